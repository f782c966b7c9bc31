// Package problems defines what every routing problem provides: instances, a
// reader for their files, and a checker that prices a solution. Each problem
// is a package beneath this one.
//
// In Go, vertices and cars count from 0. In files, messages and output they
// count from 1.
package problems

import (
	"fmt"
	"io"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
)

// Instance is the data of one problem with its options applied. Runs share it,
// so an algorithm must not change it.
type Instance interface {
	// Size is the number of vertices.
	Size() int
	// Check prices a solution, whatever it holds, or names the rule that it
	// breaks. The error is an *Infeasible if the solution is well formed.
	Check(Solution) (cost int64, err error)
	// Digest is a hash of everything that decides the cost and feasibility of
	// solutions, and of nothing else. It is part of each run's id.
	Digest() string
	// Write writes the instance in the problem's usual file layout.
	Write(io.Writer) error
	// Describe returns what the harness shows of the instance.
	Describe() Description
}

// Description holds the facts about an instance that are not needed to solve it.
type Description struct {
	Points   []Point  // a position for each vertex, or nil
	MinPrize *int64   // nil where the problem has none
	Warnings []string // what is odd about the data, though not wrong
}

// Point is the position of a vertex.
type Point struct{ X, Y float64 }

// Solution is a closed tour. It does not repeat its first vertex.
type Solution struct {
	Tour []int
	Cars []int // the car on the leg that leaves Tour[i]; only for the car renter
}

// Infeasible is the verdict on a well-formed solution that breaks a constraint.
type Infeasible struct {
	Violation int64 // how far off it is, above 0: missing prize, arcs or cover
	Rule      string
}

func (e *Infeasible) Error() string { return e.Rule }

// Infeasiblef returns an *Infeasible.
func Infeasiblef(violation int64, format string, args ...any) error {
	return &Infeasible{Violation: violation, Rule: fmt.Sprintf(format, args...)}
}

// Problem is a problem as the harness sees it.
type Problem struct {
	Name      string
	Summary   string
	Extension string        // of the files that Instance.Write makes, with its dot
	Options   params.Schema // of instances read from files
	// Rewritten says that an outside program is given what Instance.Write makes
	// of a file, since the file itself may hold only part of the instance.
	Rewritten bool
	// Parse reads an instance. The options are checked and complete.
	Parse func(*text.File, params.Values) (Instance, error)
}

// ReadFile reads an instance. Options have the form "name=value".
func (p Problem) ReadFile(path string, options ...string) (Instance, error) {
	values, err := params.Parse(options...)
	if err != nil {
		return nil, err
	}
	if values, err = p.Options.Complete(values); err != nil {
		return nil, err
	}
	f, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return p.Parse(f, values)
}
