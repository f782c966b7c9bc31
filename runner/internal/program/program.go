// Package program runs one outside solver: it reads what the solver reports,
// counts the CPU time of all its processes, and stops them at their limits.
package program

import (
	"fmt"
	"regexp"
	"time"

	"github.com/tourbench/tourbench/problems"
)

// Job is one run of a program.
type Job struct {
	Path   string   // of the executable, absolute
	Args   []string // the first is the program's name
	Dir    string
	Format Format
	Limits Limits

	Maximise bool
	Cars     bool // a solution has cars besides its tour
	// Fits reports whether a solution is feasible and has that cost. It is nil
	// where costs are taken on trust and need no tour.
	Fits func(s problems.Solution, cost float64) bool
}

// Format says how a program reports. The zero value is tourbench's own lines,
// which also stand in for any pattern that is nil.
type Format struct {
	Cost, Tour, Cars *regexp.Regexp // the first group that matches holds the value
	FromZero         bool           // vertices and cars count from 0
}

// String tells formats apart. It is part of a run's id.
func (f Format) String() string {
	var parts []string
	for _, pattern := range []*regexp.Regexp{f.Cost, f.Tour, f.Cars} {
		if parts = append(parts, ""); pattern != nil {
			parts[len(parts)-1] = pattern.String()
		}
	}
	return fmt.Sprintf("%x %t", parts, f.FromZero)
}

// foreign reports whether the program was not written for tourbench. It may
// then print a cost before its tour, and to standard error.
func (f Format) foreign() bool { return f.Cost != nil || f.Tour != nil || f.Cars != nil }

// Limits say when a program is stopped. A zero is no limit.
type Limits struct {
	Time   time.Duration // CPU time
	Stall  time.Duration // CPU time without improvement
	Target *float64
	Memory int64 // resident bytes
}

// What stops a program, besides what stops any algorithm.
const (
	ByWall   = "wall"
	ByMemory = "memory"
)

// Point is an improvement.
type Point struct {
	Seconds     float64
	Evaluations int64
	Cost        float64
}

// Result is what a program reported in time.
type Result struct {
	// Trace ends with the best cost. It is empty if the program found nothing.
	Trace []Point
	// Solution came with the best cost, which it need not fit. Its Tour is nil
	// if there was none.
	Solution    problems.Solution
	Evaluations int64 // 0 unless the program said
	CPU, Wall   time.Duration
	StoppedBy   string
	Log         string // the end of its other output
	// Err says that the program crashed, or reported nothing: neither a cost
	// nor that it found no solution.
	Err error
}
