package analysis

import (
	"fmt"
	"math"

	"github.com/tourbench/tourbench/internal/text"
)

// Record is a run that is better than its instance's best-known cost.
type Record struct {
	Instance, Algorithm int
	Run                 *Run
	Previous            float64
}

// Better reports whether cost a is better than cost b. Costs with a fraction
// must differ by more than one part in 10⁹, which a sum's rounding does not.
func (e *Experiment) Better(a, b float64) bool {
	if e.Maximise {
		a, b = b, a
	}
	return a < b && !same(a, b)
}

// Reaches reports whether a cost is as good as a target. NaN reaches nothing.
func (e *Experiment) Reaches(cost, target float64) bool {
	return same(cost, target) || e.Better(cost, target)
}

func same(a, b float64) bool {
	if a == math.Trunc(a) && b == math.Trunc(b) || math.IsInf(a, 0) || math.IsInf(b, 0) {
		return a == b
	}
	return math.Abs(a-b) <= min(1e-9*max(math.Abs(a), math.Abs(b)), 1e-3)
}

// Deviation is how much worse a cost is than a reference, in percent of the
// reference's size. From a reference of 0 only a cost of 0 has a deviation.
func (e *Experiment) Deviation(cost, reference float64) float64 {
	switch {
	case same(cost, reference):
		return 0
	case reference == 0:
		return math.NaN()
	case e.Maximise:
		return 100 * (reference - cost) / math.Abs(reference)
	}
	return 100 * (cost - reference) / math.Abs(reference)
}

// witness is a cost together with the run that vouches for it.
type witness struct {
	cost      float64
	algorithm int
	run       *Run
}

// evidence finds an instance's best run, and its tightest proven bound. A
// proof of optimality is a bound at the run's own cost.
func (e *Experiment) evidence(cells []Cell) (best, bound witness) {
	for _, cell := range cells {
		for i := range cell.Runs {
			run := &cell.Runs[i]
			if run.Status == OK && (best.run == nil || e.Better(run.Cost, best.cost)) {
				best = witness{run.Cost, cell.Algorithm, run}
			}
			proven := run.Bound
			if run.Status == OK && run.Optimal {
				proven = run.Cost
			}
			if run.Status.isResult() && !math.IsNaN(proven) && (bound.run == nil || e.Better(bound.cost, proven)) {
				bound = witness{proven, cell.Algorithm, run}
			}
		}
	}
	return best, bound
}

// settle chooses an instance's reference, and notes records and contradictions.
func (s *Summary) settle(instance int, cells []Cell) Reference {
	best, bound := s.evidence(cells)
	known := s.Instances[instance].Reference
	contradict := func(format string, args ...any) {
		s.Contradictions = append(s.Contradictions, s.Instances[instance].Name+": "+fmt.Sprintf(format, args...))
	}
	reference := Reference{Cost: math.NaN()}
	if known != nil {
		reference = *known
	} else if best.run != nil {
		reference = Reference{best.cost, BestFound}
	}
	lowest := reference.Cost
	if known != nil && best.run != nil && s.Better(best.cost, known.Cost) {
		lowest = best.cost
		if known.Kind == Optimum {
			contradict("%s has cost %s, which beats the proven optimum %s; the reference or the run is wrong",
				s.name(best), text.FormatNumber(best.cost), text.FormatNumber(known.Cost))
			return reference
		}
		s.Records = append(s.Records, Record{instance, best.algorithm, best.run, known.Cost})
	}
	switch {
	case bound.run == nil:
	case best.run != nil && s.Better(best.cost, bound.cost):
		contradict("%s has cost %s, which beats the %s that %s proved; the proof is wrong",
			s.name(best), text.FormatNumber(best.cost), bound.proof(), s.name(bound))
	case s.Better(lowest, bound.cost):
		contradict("the reference %s beats the %s that %s proved; the reference or the proof is wrong",
			text.FormatNumber(lowest), bound.proof(), s.name(bound))
	case same(lowest, bound.cost):
		return Reference{lowest, Optimum}
	}
	return reference
}

func (s *Summary) name(w witness) string {
	if w.run.ID == "" {
		return "a run of " + s.Algorithms[w.algorithm].Label
	}
	return fmt.Sprintf("run %s of %s", w.run.ID, s.Algorithms[w.algorithm].Label)
}

func (w witness) proof() string {
	if w.run.Optimal {
		return "optimum " + text.FormatNumber(w.cost)
	}
	return "bound " + text.FormatNumber(w.cost)
}
