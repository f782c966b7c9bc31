package program

import (
	"fmt"
	"slices"
	"time"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
)

// ledger pairs the costs that a program reports with its tours, and keeps the
// best.
//
// In tourbench's own lines a cost belongs to the tour before it. A foreign
// program may print them in either order, or many costs and one tour at the
// end, so there a tour belongs to the cost before it if the checker agrees, and
// to the next one otherwise.
type ledger struct {
	job   *Job
	trace []Point
	best  problems.Solution // that came with the trace's last cost
	fits  bool              // best has that cost

	sound    problems.Solution // the last that fitted its cost
	soundLen int               // of the trace up to it

	open        problems.Solution // waits for its cost
	unpaired    *float64          // the last cost, if it waits for its tour
	evaluations int64
	infeasible  bool
	dropped     string // the first improvement that the checker refused
}

// improves reports whether a cost is the best so far.
func (l *ledger) improves(cost float64) bool {
	if len(l.trace) == 0 {
		return true
	}
	return cost != l.cost() && cost > l.cost() == l.job.Maximise
}

func (l *ledger) cost() float64 { return l.trace[len(l.trace)-1].Cost }

// answered reports whether the run would have a result if it were stopped now.
func (l *ledger) answered() bool { return l.soundLen > 0 || l.best.Tour != nil }

// enter takes a statement made after so much CPU time.
func (l *ledger) enter(s statement, cpu time.Duration) {
	l.evaluations, l.infeasible = max(l.evaluations, s.evaluations), l.infeasible || s.infeasible
	if s.tour != nil {
		l.open.Tour = s.tour
	}
	if s.cars != nil && l.job.Cars {
		l.open.Cars = s.cars
	}
	switch {
	case s.cost != nil:
		l.enterCost(*s.cost, cpu)
	case l.job.Format.foreign() && l.complete() && (s.tour != nil || s.cars != nil):
		l.lookBack()
	}
}

func (l *ledger) complete() bool { return l.open.Tour != nil && (l.open.Cars != nil || !l.job.Cars) }

func (l *ledger) openFits(cost float64) bool { return l.job.Fits == nil || l.job.Fits(l.open, cost) }

func (l *ledger) enterCost(cost float64, cpu time.Duration) {
	if l.improves(cost) {
		l.extend(Point{Seconds: cpu.Seconds(), Evaluations: l.evaluations, Cost: cost})
	}
	foreign := l.job.Format.foreign()
	if cost == l.cost() && !l.fits && (!foreign || l.complete() || l.job.Fits == nil) {
		l.back(l.openFits(cost))
	}
	if l.unpaired = &cost; foreign && l.complete() {
		l.open, l.unpaired = problems.Solution{}, nil
	}
}

// lookBack gives the open solution to an earlier cost, if it has that cost.
func (l *ledger) lookBack() {
	waits := l.unpaired != nil
	switch {
	case len(l.trace) > 0 && (!l.fits || waits && *l.unpaired == l.cost()) && l.openFits(l.cost()):
		l.back(true)
	case !waits || !l.openFits(*l.unpaired):
		return
	}
	l.open, l.unpaired = problems.Solution{}, nil
}

// back makes the open solution that of the best cost.
func (l *ledger) back(fits bool) {
	if l.best, l.fits = l.open, fits; fits {
		l.sound, l.soundLen = l.open, len(l.trace)
	}
}

func (l *ledger) extend(p Point) {
	// Past this many, points are kept 0.1% apart in time, which bounds the trace.
	const dense = 10_000
	switch n := len(l.trace); {
	case l.best.Tour != nil && !l.fits:
		if l.dropped == "" {
			l.dropped = fmt.Sprintf("the cost %s is left out of the trace: the checker refused its tour", text.FormatNumber(l.cost()))
		}
		l.trace = l.trace[:n-1]
	case n > dense && l.soundLen != n-1 && p.Seconds <= 1.001*l.trace[n-3].Seconds:
		if l.trace = slices.Delete(l.trace, n-2, n-1); l.soundLen == n {
			l.soundLen--
		}
	}
	l.trace, l.best, l.fits = append(l.trace, p), problems.Solution{}, false
}

// reached reports whether the best cost meets the target, and no tour is due.
func (l *ledger) reached() bool {
	target := l.job.Limits.Target
	return target != nil && len(l.trace) > 0 && !l.improves(*target) && (l.fits || !l.job.Format.foreign())
}

// close returns the trace and the solution of its last cost. If a foreign
// program was stopped, the costs whose tours it had yet to print do not count.
func (l *ledger) close(stopped bool) ([]Point, problems.Solution) {
	switch {
	case l.fits || l.best.Tour != nil || !l.job.Format.foreign():
		return l.trace, l.best
	case l.complete() || !stopped:
		return l.trace, l.open
	}
	return l.trace[:l.soundLen], l.sound
}
