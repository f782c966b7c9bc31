package runner

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/results"
)

// solver is an algorithm as the runner sees it: a method or an outside program.
type solver interface {
	// prepare checks, before any run, that the algorithm can run in a cell. It
	// is called from several goroutines at once.
	prepare(c *cell, data problems.Instance) (setup, error)
}

// setup is an algorithm that is ready for the runs of one cell.
type setup struct {
	revision string
	params   params.Values // all of them, as users see them
	identity []string      // what decides its results, besides instance, budget and seed
	// solve makes one run. The data is nil if it is opaque. An error ends the
	// experiment: what goes wrong with the one run belongs in the claim.
	solve func(ctx context.Context, data problems.Instance, seed int64) (claim, error)
}

// claim is what a run reported, before it is checked.
type claim struct {
	origin       results.Origin
	stoppedBy    string
	beforeSearch bool
	cpu, wall    time.Duration
	evaluations  *int64
	trace        results.Trace     // ends with the best cost; empty if nothing feasible was found
	solution     problems.Solution // its Tour is nil if none was reported
	violation    *int64            // of an infeasible solution
	bound        *int64
	unsolvable   bool // it proved that the instance has no feasible solution
	log          string
	failure      error
}

// judge fills in a run from what it claims, pricing its solution again unless
// the data is opaque.
func (c claim) judge(r *results.Run, data problems.Instance) {
	r.Origin, r.StoppedBy, r.BeforeSearch, r.Log = c.origin, c.stoppedBy, c.beforeSearch, c.log
	r.Seconds, r.Wall, r.Evaluations = new(c.cpu.Seconds()), new(c.wall.Seconds()), c.evaluations
	r.Tour, r.Cars, r.Trace = countFrom(c.solution.Tour, 1), countFrom(c.solution.Cars, 1), c.trace
	if c.failure != nil {
		r.Status, r.Message = results.Failed, c.failure.Error()
		return
	}
	if err := c.check(data); err != nil {
		r.Status, r.Message = results.Invalid, err.Error()
		return
	}
	if r.Status = results.Infeasible; len(c.trace) > 0 {
		best := c.trace[len(c.trace)-1]
		r.Status, r.Cost, r.SecondsToBest = results.OK, &best.Cost, &best.Seconds
	} else if c.violation != nil {
		r.Violation = new(float64(*c.violation))
	}
	if c.unsolvable {
		r.Optimal, r.Message = new(false), "it proved that the instance has no feasible solution"
	} else if c.bound != nil {
		r.Bound = new(float64(*c.bound))
		r.Optimal = new(r.Cost != nil && *r.Cost == *r.Bound)
	}
}

func (c claim) check(data problems.Instance) error {
	switch {
	case data == nil:
		return nil
	case len(c.trace) == 0:
		return c.checkInfeasible(data)
	}
	cost := c.trace[len(c.trace)-1].Cost
	if c.unsolvable || c.bound != nil && float64(*c.bound) > cost {
		return fmt.Errorf("it reported a lower bound above its own cost of %s", text.FormatNumber(cost))
	}
	return checkCost(data, c.solution, cost)
}

func checkCost(data problems.Instance, s problems.Solution, reported float64) error {
	if len(s.Tour) == 0 {
		return fmt.Errorf("it reported the cost %s without a tour", text.FormatNumber(reported))
	}
	cost, err := data.Check(s)
	if err != nil {
		return fmt.Errorf("it reported the cost %s, but %w", text.FormatNumber(reported), err)
	}
	if float64(cost) != reported {
		return fmt.Errorf("it reported the cost %s, but its solution costs %d", text.FormatNumber(reported), cost)
	}
	return nil
}

func (c claim) checkInfeasible(data problems.Instance) error {
	if c.violation == nil {
		return nil
	}
	cost, err := data.Check(c.solution)
	verdict, infeasible := errors.AsType[*problems.Infeasible](err)
	switch {
	case err == nil:
		return fmt.Errorf("it reported its solution as infeasible, but it is feasible at the cost %d", cost)
	case !infeasible:
		return fmt.Errorf("it reported a violation of %d, but %w", *c.violation, err)
	case verdict.Violation != *c.violation:
		return fmt.Errorf("it reported a violation of %d, but that of its solution is %d: %w", *c.violation, verdict.Violation, err)
	}
	return nil
}

// countFrom adds first to each number: 1 on the way out, and -1 on the way in.
func countFrom(numbers []int, first int) []int {
	if len(numbers) == 0 {
		return nil
	}
	shifted := make([]int, len(numbers))
	for i, n := range numbers {
		shifted[i] = n + first
	}
	return shifted
}

// solutionOf returns the solution of a stored run.
func solutionOf(r *results.Run) problems.Solution {
	return problems.Solution{Tour: countFrom(r.Tour, -1), Cars: countFrom(r.Cars, -1)}
}
