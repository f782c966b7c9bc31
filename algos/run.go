package algos

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"
	"time"

	"github.com/tourbench/tourbench/problems"
)

// Run is an algorithm's link to the harness during one run.
type Run struct {
	// Rand is the only source of randomness that an algorithm may use.
	Rand *rand.Rand

	evaluations int64
	asked       int64 // evaluations at the last call of Done
	idle        int   // calls of Done since evaluations last grew
	limit       int64 // on evaluations
	best        int64 // the cost to beat
	watch       watch
	outcome     Outcome
}

// Count adds n evaluations. One evaluation is one candidate move or solution
// priced. Counting a whole scan at once is fine.
func (r *Run) Count(n int) { r.evaluations += int64(n) }

// Done reports whether the budget is spent; once true, it stays true. It costs
// a few nanoseconds. Ask at least every millisecond or so, but not before the
// first construction is finished and offered.
func (r *Run) Done() bool {
	if r.outcome.StoppedBy != "" {
		return true
	}
	// A run stops only at the first call that sees a given count. That makes
	// the count a unique place in the run, at which a replay can stop too.
	if r.evaluations == r.asked {
		const patience = 16 // a loop that counts nothing must still end
		if r.idle++; r.idle < patience {
			return false
		}
		r.evaluations++
	}
	r.asked, r.idle = r.evaluations, 0
	if r.evaluations >= r.limit {
		return r.stop(ByEvaluations)
	}
	if r.watch.skip--; r.watch.skip > 0 {
		return false
	}
	return r.stop(r.watch.expired())
}

func (r *Run) stop(reason string) bool {
	if reason == "" {
		return false
	}
	r.outcome.StoppedBy, r.outcome.Evaluations = reason, r.evaluations
	r.outcome.BeforeSearch = r.watch.held && reason != ByTarget
	return true
}

// Loop yields 0, 1, 2 … until the run is done, or for the given number of
// iterations if that is above 0.
func (r *Run) Loop(iterations int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; (iterations <= 0 || i < iterations) && !r.Done(); i++ {
			if !yield(i) {
				return
			}
		}
	}
}

// Improves reports whether a feasible solution of this cost would be the best
// of the run. Ask before building a solution only to offer it.
func (r *Run) Improves(cost int64) bool { return cost < r.best }

// Offer reports a feasible tour and its cost. The tour is copied if it is the
// best so far. After the run is done, an offer counts only if nothing was
// evaluated since, or if it is the first.
func (r *Run) Offer(cost int64, tour []int) {
	if cost < r.best {
		r.OfferSolution(cost, problems.Solution{Tour: tour})
	}
}

// OfferSolution is Offer for a solution that is more than a tour.
func (r *Run) OfferSolution(cost int64, s problems.Solution) {
	if cost >= r.best || r.late() {
		return
	}
	o := &r.outcome
	r.best, o.Feasible, o.Cost, o.Violation = cost, true, cost, 0
	point := Point{Seconds: r.keep(s).Seconds(), Evaluations: r.evaluations, Cost: cost}
	if o.StoppedBy != "" {
		point.Evaluations = o.Evaluations
	} else if target := r.watch.budget.Target; target != nil && cost <= *target {
		r.stop(ByTarget)
	}
	o.Trace = append(o.Trace, point)
}

// OfferInfeasible reports a solution that breaks a constraint, with the size
// of the violation as the problem's checker measures it. Until a feasible one
// is offered, the run keeps the first with the least violation.
func (r *Run) OfferInfeasible(violation int64, s problems.Solution) {
	o := &r.outcome
	if o.Feasible || o.Solution.Tour != nil && violation >= o.Violation || r.late() {
		return
	}
	o.Violation = violation
	r.keep(s)
}

func (r *Run) late() bool {
	o := &r.outcome
	return o.StoppedBy != "" && r.evaluations > o.Evaluations && o.Solution.Tour != nil
}

// keep copies s into the outcome, and returns the CPU time so far.
func (r *Run) keep(s problems.Solution) time.Duration {
	kept := &r.outcome.Solution
	kept.Tour, kept.Cars = append(kept.Tour[:0], s.Tour...), append(kept.Cars[:0], s.Cars...)
	return r.watch.improved()
}

// HoldStall keeps the budget's stall from running until StartStall. It is for
// a method that prepares for long before its search. Reports warn of runs that
// end in between.
func (r *Run) HoldStall() { r.watch.held = true }

// StartStall starts the time without improvement from now.
func (r *Run) StartStall() {
	r.watch.held = false
	r.watch.improved()
}

// Prove reports that no feasible solution costs less than bound. A run whose
// cost meets its bound is optimal, and its method should return.
func (r *Run) Prove(bound int64) {
	if o := &r.outcome; o.Bound == nil || bound > *o.Bound {
		o.Bound = new(bound)
	}
}

// ProveInfeasible reports that the instance has no feasible solution.
func (r *Run) ProveInfeasible() { r.Prove(math.MaxInt64) }

// Delegate has work done by another process, such as an integer-programming
// solver. Work is told how much of the budget's time is left (0 if there is no
// limit), must end when ctx does, and returns the CPU time that the process
// took. A run that delegates is checked again instead of replayed.
func (r *Run) Delegate(work func(ctx context.Context, left time.Duration) time.Duration) {
	r.outcome.Delegated = true
	r.watch.delegated += work(r.watch.ctx, r.watch.left())
	r.watch.skip, r.watch.safe = 0, 0
	r.evaluations++
}

// Fail ends the run as failed, for a cause outside the algorithm.
func (r *Run) Fail(err error) {
	r.outcome.Err = err
	r.stop(ByFailure)
}
