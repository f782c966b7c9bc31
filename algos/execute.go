package algos

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/tourbench/tourbench/problems"
)

// Budget says when a run stops: at the first limit met. A zero is no limit.
type Budget struct {
	Time        time.Duration // CPU time
	Evaluations int64
	Stall       time.Duration // CPU time without improvement
	Target      *int64        // a cost that is good enough
}

// Limited reports whether the budget ends every run, whatever it finds.
func (b Budget) Limited() bool { return b.Time > 0 || b.Evaluations > 0 || b.Stall > 0 }

// What stopped a run.
const (
	ByTime        = "time"
	ByEvaluations = "evaluations"
	ByStall       = "stall"
	ByTarget      = "target"
	ByItself      = "finished" // its iterations, or a proof
	ByFailure     = "failure"
	ByInterrupt   = "interrupt"
)

// Point is a feasible improvement.
type Point struct {
	Seconds     float64
	Evaluations int64
	Cost        int64
}

// Outcome is what a run reported. None of it has been checked.
type Outcome struct {
	Solution     problems.Solution // its Tour is nil if nothing was offered
	Feasible     bool
	Cost         int64  // if Feasible
	Violation    int64  // if not
	Bound        *int64 // proven; math.MaxInt64 if no solution exists
	Trace        []Point
	Evaluations  int64
	CPU, Wall    time.Duration
	StoppedBy    string
	BeforeSearch bool  // stopped between HoldStall and StartStall
	Delegated    bool  // another process did part of the work
	Err          error // a panic, or what was given to Fail
}

// Execute makes one run on an instance that the algorithm accepts. A panic in
// the algorithm is returned in the Outcome.
func (c Configured) Execute(ctx context.Context, instance problems.Instance, seed int64, budget Budget) Outcome {
	r := &Run{Rand: newRand(seed), best: math.MaxInt64, limit: math.MaxInt64}
	if budget.Evaluations > 0 {
		r.limit = budget.Evaluations
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	r.watch = watch{ctx: ctx, budget: budget, started: time.Now(), startCPU: threadCPU()}
	func() {
		defer func() {
			if cause := recover(); cause != nil {
				r.Fail(fmt.Errorf("panic: %v\n%s", cause, debug.Stack()))
			}
		}()
		c.solve(r, instance)
	}()
	if r.outcome.StoppedBy == "" {
		r.outcome.StoppedBy, r.outcome.Evaluations = ByItself, r.evaluations
	}
	if r.outcome.Delegated && ctx.Err() != nil {
		r.outcome.StoppedBy = ByInterrupt // the other process was cut short
	}
	r.outcome.CPU, r.outcome.Wall = r.watch.cpu(), time.Since(r.watch.started)
	return r.outcome
}

// newRand spreads a small seed over the generator's whole state.
func newRand(seed int64) *rand.Rand {
	spread := rand.NewPCG(uint64(seed), 0x9e3779b97f4a7c15)
	return rand.New(rand.NewPCG(spread.Uint64(), spread.Uint64()))
}
