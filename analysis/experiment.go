// Package analysis turns runs into numbers. Its functions are pure: they read
// no files, hold no SQL and know no particular problem.
package analysis

import (
	"time"

	"github.com/tourbench/tourbench/internal/params"
)

// Experiment is the runs that a spec asks for, as far as they are stored.
type Experiment struct {
	Maximise   bool // higher costs are better; only a custom problem has this
	Instances  []Instance
	Algorithms []Algorithm
	// Cells has an entry for each pair of instance and algorithm that the spec
	// asks for, by instance and then by algorithm.
	Cells []Cell
}

// Instance is an instance of an Experiment.
type Instance struct {
	Name    string
	Group   string        // "" if it is in none
	Dataset string        // the public set that it came from, or ""
	Options params.Values // defaults included, and "n" where the size is known
	// Generated says that it was made by a recipe, so that no paper has figures for it.
	Generated bool
	// Reference is what was known before the runs, or nil.
	Reference *Reference
	Points    []Point // the position of each vertex, or nil
}

// Point is the position of a vertex.
type Point struct{ X, Y float64 }

// Reference is the cost that deviations are measured from.
type Reference struct {
	Cost float64
	Kind ReferenceKind
}

// ReferenceKind says how far a reference can be trusted.
type ReferenceKind string

// The kinds of reference, from the strongest.
const (
	Optimum   ReferenceKind = "optimum"
	BestKnown ReferenceKind = "best-known"
	BestFound ReferenceKind = "best-found"
)

// Algorithm is one variant of an algorithm.
type Algorithm struct {
	Label    string
	Name     string        // of the method; the entry's label for a program
	Entry    int           // variants swept from one entry of the spec share it
	Params   params.Values // defaults included
	Swept    []string      // the names of the parameters that its entry sweeps
	Imported bool          // its runs were made elsewhere: unchecked, and without traces
}

// Cell holds the replicates of one algorithm on one instance.
type Cell struct {
	Instance, Algorithm int // indexes into the Experiment
	Planned             int // replicates asked for; those not in Runs are missing
	Budget              Budget
	Runs                []Run // by replicate
}

// Budget is what the runs of a Cell were allowed. A zero is no limit.
type Budget struct {
	Time, Stall time.Duration
	Evaluations int64
	Target      *float64 // runs were stopped on reaching this cost
}

// Status is the verdict on a run.
type Status string

// The verdicts.
const (
	OK         Status = "ok"
	Infeasible Status = "infeasible"
	Invalid    Status = "invalid"
	Failed     Status = "failed"
)

// Run is what analysis needs of a stored run. A number that is not known is NaN.
type Run struct {
	ID            string
	Replicate     int
	Status        Status
	StoppedBy     string
	Cost          float64 // NaN unless the Status is OK
	Violation     float64 // NaN unless the Status is Infeasible
	Bound         float64 // a proven lower bound
	Optimal       bool    // the run proved its cost optimal
	Seconds       float64 // CPU time
	SecondsToBest float64
	Evaluations   int64  // 0 if not counted
	BeforeSearch  bool   // the budget ended it before its method's search began
	Message       string // why it is invalid or failed
	Processor     string // the model of CPU that timed it, or ""
	Trace         []Improvement
	// Tour and Cars count from 1. To save memory, only the run with the best
	// cost in its Cell has them.
	Tour, Cars []int
}

// Improvement is a point of a trace.
type Improvement struct {
	Seconds     float64
	Evaluations int64
	Cost        float64
}
