package analysis

import (
	"cmp"
	"math"
	"slices"
)

// Summary is an Experiment with its references settled and its cells summed up.
type Summary struct {
	*Experiment
	// References has an entry for each instance. Where nothing is known and no
	// run is feasible, its Cost is NaN and its Kind is "".
	References []Reference
	Outcomes   []Outcome // one for each of the Cells, in their order
	Records    []Record
	// Contradictions are the runs that beat a proven optimum or bound.
	Contradictions []string
	first          []int  // the cells of instance i are first[i] to first[i+1]
	among          []bool // the algorithms that the references come from; nil for all
}

// Outcome sums up a Cell. Costs are those of its feasible runs, and times
// those of its feasible and infeasible runs. A number that does not exist is NaN.
type Outcome struct {
	*Cell
	Feasible, Infeasible, Invalid, Failed, Missing int
	Hits                                           int // runs that reached the reference
	Best, Mean, Median, Worst, SD                  float64
	BestDev, MeanDev                               float64 // in percent
	Violation                                      float64 // the mean over the infeasible runs
	Seconds, SecondsToBest, Evaluations            float64 // means
}

// Summarise settles the references and sums up each cell.
func Summarise(e *Experiment) *Summary {
	s := &Summary{
		Experiment: e,
		References: make([]Reference, len(e.Instances)),
		Outcomes:   make([]Outcome, len(e.Cells)),
		first:      make([]int, len(e.Instances)+1),
	}
	for i := range e.Instances {
		from := s.first[i]
		to := from
		for to < len(e.Cells) && e.Cells[to].Instance == i {
			to++
		}
		s.first[i+1] = to
		s.References[i] = s.settle(i, e.Cells[from:to])
		for c := from; c < to; c++ {
			s.Outcomes[c] = e.outcome(&e.Cells[c], s.References[i].Cost)
		}
	}
	return s
}

// Among returns a Summary whose references are the best costs that some of the
// algorithms found, whatever else is known.
func (s *Summary) Among(algorithms []int) *Summary {
	found := &Summary{
		Experiment: s.Experiment,
		References: make([]Reference, len(s.Instances)),
		Outcomes:   make([]Outcome, len(s.Cells)),
		first:      s.first,
		among:      make([]bool, len(s.Algorithms)),
	}
	for _, a := range algorithms {
		found.among[a] = true
	}
	for i := range s.Instances {
		best := Reference{Cost: math.NaN()}
		for _, o := range s.On(i) {
			if found.among[o.Algorithm] && o.Feasible > 0 && (best.Kind == "" || s.Better(o.Best, best.Cost)) {
				best = Reference{o.Best, BestFound}
			}
		}
		found.References[i] = best
		for c := s.first[i]; c < s.first[i+1]; c++ {
			found.Outcomes[c] = s.outcome(&s.Cells[c], best.Cost)
		}
	}
	return found
}

// On returns the outcomes on an instance, by algorithm.
func (s *Summary) On(instance int) []Outcome {
	return s.Outcomes[s.first[instance]:s.first[instance+1]]
}

// Outcome returns the outcome of an algorithm on an instance, or nil if the
// spec does not ask for it.
func (s *Summary) Outcome(instance, algorithm int) *Outcome {
	on := s.On(instance)
	if algorithm < len(on) && on[algorithm].Algorithm == algorithm {
		return &on[algorithm]
	}
	if i, ok := slices.BinarySearchFunc(on, algorithm, func(o Outcome, a int) int { return cmp.Compare(o.Algorithm, a) }); ok {
		return &on[i]
	}
	return nil
}

// isResult tells a run that says something of its algorithm from a fault.
func (s Status) isResult() bool { return s == OK || s == Infeasible }

// Results counts the runs that ended properly, feasible or not. A nil Outcome
// has none.
func (o *Outcome) Results() int {
	if o == nil {
		return 0
	}
	return o.Feasible + o.Infeasible
}

// Bound is the tightest bound that one of the runs proved, or NaN.
func (e *Experiment) Bound(cell *Cell) float64 {
	if _, bound := e.evidence([]Cell{*cell}); bound.run != nil {
		return bound.cost
	}
	return math.NaN()
}

func (e *Experiment) outcome(cell *Cell, reference float64) Outcome {
	nan := math.NaN()
	o := Outcome{Cell: cell, Missing: max(0, cell.Planned-len(cell.Runs)), Best: nan, Mean: nan, Median: nan, Worst: nan, SD: nan}
	var violation, seconds, toBest, evaluations average
	costs := make([]float64, 0, len(cell.Runs))
	for i := range cell.Runs {
		run := &cell.Runs[i]
		switch run.Status {
		case OK:
			o.Feasible++
			costs = append(costs, run.Cost)
			toBest.add(run.SecondsToBest)
			if e.Reaches(run.Cost, reference) {
				o.Hits++
			}
		case Infeasible:
			o.Infeasible++
			violation.add(run.Violation)
		case Invalid:
			o.Invalid++
		case Failed:
			o.Failed++
		}
		if run.Status.isResult() {
			seconds.add(run.Seconds)
			if run.Evaluations > 0 {
				evaluations.add(float64(run.Evaluations))
			}
		}
	}
	o.Violation, o.Seconds, o.SecondsToBest, o.Evaluations = violation.mean(), seconds.mean(), toBest.mean(), evaluations.mean()
	if n := len(costs); n > 0 {
		slices.Sort(costs) // so that the order of the runs cannot change a sum
		o.Best, o.Worst, o.Median = costs[0], costs[n-1], (costs[(n-1)/2]+costs[n/2])/2
		if e.Maximise {
			o.Best, o.Worst = o.Worst, o.Best
		}
		o.Mean, o.SD = meanAndSD(costs)
	}
	o.BestDev, o.MeanDev = e.Deviation(o.Best, reference), e.Deviation(o.Mean, reference)
	return o
}

// meanAndSD takes sorted values. It works on their excess over the first, so
// that equal values have exactly that mean and large ones keep their digits.
func meanAndSD(sorted []float64) (mean, sd float64) {
	n, least := float64(len(sorted)), sorted[0]
	var sum, squares float64
	for _, v := range sorted {
		sum += v - least
	}
	for _, v := range sorted {
		d := v - least - sum/n
		squares += float64(d * d)
	}
	return least + sum/n, math.Sqrt(squares / (n - 1))
}

// average is a running mean that skips NaN. The mean of nothing is NaN.
type average struct {
	sum float64
	n   int
}

func (a *average) add(v float64) {
	if !math.IsNaN(v) {
		a.sum += v
		a.n++
	}
}

func (a average) mean() float64 { return a.sum / float64(a.n) }
