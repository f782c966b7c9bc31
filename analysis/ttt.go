package analysis

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/tourbench/tourbench/analysis/internal/stats"
	"github.com/tourbench/tourbench/internal/text"
)

// Axis is the measure of a run's effort.
type Axis string

// The measures of effort.
const (
	Time        Axis = "time" // CPU seconds
	Evaluations Axis = "evaluations"
)

func (a Axis) at(point Improvement) float64 {
	if a == Evaluations {
		return float64(point.Evaluations)
	}
	return point.Seconds
}

func (a Axis) end(run *Run) float64 {
	return a.at(Improvement{Seconds: run.Seconds, Evaluations: run.Evaluations})
}

// Times is the effort that the runs of one algorithm took to reach a target.
// Both slices are in ascending order.
type Times struct {
	Hits []float64
	// Misses holds, for each run that missed, the effort at which it was cut
	// off, and so censored. It is +Inf for a run that ended by itself, which
	// more time would not have helped.
	Misses []float64
	ended  float64 // the effort of the runs that missed and ended by themselves
}

// TimesTo reads the effort to reach a target from the traces of a cell,
// leaving out invalid and failed runs. Its error says why the runs cannot
// answer.
func (e *Experiment) TimesTo(cell *Cell, target float64, axis Axis) (Times, error) {
	runs, err := e.traced(cell, axis)
	if err != nil {
		return Times{}, err
	}
	var t Times
	for _, run := range runs {
		hit := slices.IndexFunc(run.Trace, func(p Improvement) bool { return e.Reaches(p.Cost, target) })
		switch looser := cell.Budget.Target; {
		case hit >= 0:
			t.Hits = append(t.Hits, axis.at(run.Trace[hit]))
		case looser != nil && e.Reaches(run.Cost, *looser):
			return Times{}, fmt.Errorf("its runs were stopped at the looser target %s, so they cannot answer for %s",
				text.FormatNumber(*looser), text.FormatNumber(target))
		case endedByItself(run, cell.Budget):
			t.Misses, t.ended = append(t.Misses, math.Inf(1)), t.ended+axis.end(run)
		default:
			t.Misses = append(t.Misses, axis.end(run))
		}
	}
	slices.Sort(t.Hits)
	slices.Sort(t.Misses)
	return t, nil
}

// Untraced says why the traces of a cell cannot tell its progress along an
// axis. It is nil if they can.
func (e *Experiment) Untraced(cell *Cell, axis Axis) error {
	_, err := e.traced(cell, axis)
	return err
}

// traced returns the runs of a cell that ended properly, if their traces tell
// their progress along the axis.
func (e *Experiment) traced(cell *Cell, axis Axis) ([]*Run, error) {
	if e.Algorithms[cell.Algorithm].Imported {
		return nil, errors.New("imported runs have no traces")
	}
	runs := make([]*Run, 0, len(cell.Runs))
	for i := range cell.Runs {
		switch run := &cell.Runs[i]; {
		case !run.Status.isResult():
		case run.Status == OK && len(run.Trace) == 0:
			return nil, errors.New("its runs have no traces")
		case axis == Evaluations && run.Evaluations == 0:
			return nil, errors.New("it does not count evaluations")
		default:
			runs = append(runs, run)
		}
	}
	if len(runs) == 0 {
		return nil, errors.New("it has no finished run")
	}
	return runs, nil
}

// endedByItself tells a method that had no more to do from a program that was
// told its time limit and kept to it.
func endedByItself(run *Run, budget Budget) bool {
	return run.StoppedBy == "finished" && (budget.Time == 0 || run.Seconds < 0.9*budget.Time.Seconds())
}

// N counts the runs, hits and misses alike.
func (t Times) N() int { return len(t.Hits) + len(t.Misses) }

// Median is the effort by which half of the runs had reached the target. It is
// +Inf unless more than half did.
func (t Times) Median() float64 {
	return stats.Quantile(slices.Concat(t.Hits, slices.Repeat([]float64{math.Inf(1)}, len(t.Misses))), 0.5)
}

// Expected is the expected running time of an algorithm that starts again
// after each miss: the effort of all runs, over the hits. It is +Inf without a hit.
func (t Times) Expected() float64 {
	if len(t.Hits) == 0 {
		return math.Inf(1)
	}
	cut := t.Misses[:atMost(t.Misses, math.MaxFloat64)]
	return (floats.Sum(t.Hits) + floats.Sum(cut) + t.ended) / float64(len(t.Hits))
}

// kaplanMeier estimates, at each hit, the chance of having reached the target
// had no run been cut off. It exceeds the plain share of runs only after a
// miss that was cut off early.
func (t Times) kaplanMeier() []float64 {
	reached := make([]float64, len(t.Hits))
	left := 1.0
	for k, hit := range t.Hits {
		running := t.N() - k - sort.SearchFloat64s(t.Misses, hit)
		left *= 1 - 1/float64(running)
		reached[k] = 1 - left
	}
	return reached
}

// Faster gives the probability that a run of a reaches the target before a run
// of b: the share of such pairs, a tie counting half. A pair is undecided, and
// counts half too, if both runs missed or one was cut off before the other's
// hit. Both results are NaN if either side has no runs.
func Faster(a, b Times) (pFirst, undecided float64) {
	pairs := float64(a.N()) * float64(b.N())
	wins, ties := a.beats(b)
	losses, _ := b.beats(a)
	return (pairs + wins - losses) / (2 * pairs), (pairs - wins - losses - ties) / pairs
}

func (t Times) beats(other Times) (wins, ties float64) {
	for _, hit := range t.Hits {
		notLater := atMost(other.Hits, hit)
		wins += float64(other.N() - notLater - sort.SearchFloat64s(other.Misses, hit))
		ties += float64(notLater - sort.SearchFloat64s(other.Hits, hit))
	}
	return wins, ties
}

// atMost counts the values of a sorted slice that do not exceed limit.
func atMost(sorted []float64, limit float64) int {
	return sort.Search(len(sorted), func(i int) bool { return sorted[i] > limit })
}
