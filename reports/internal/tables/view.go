package tables

import (
	"math"
	"slices"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec"
)

// view is the part of an experiment that one table is about.
type view struct {
	*analysis.Summary
	entry      spec.Table
	instances  []int
	algorithms []int
	entrants   []*entrant // the algorithms, then the published figures
	baseline   *entrant   // or nil
	groupSizes map[string]int
	standings  map[int]standings // by instance, as they are needed
}

// entrant is an algorithm, or the figures that were published for one.
type entrant struct {
	label     string
	algorithm int
	published *spec.Published
	outcomes  map[int]*analysis.Outcome // that stand for the published figures
}

func newView(s *spec.Spec, summary *analysis.Summary, entry spec.Table) *view {
	v := &view{Summary: summary, entry: entry, groupSizes: map[string]int{}, standings: map[int]standings{}}
	v.choose()
	if entry.Reference == "found" {
		v.Summary = summary.Among(v.algorithms)
	}
	for _, in := range v.Instances {
		v.groupSizes[in.Group]++
	}
	for _, a := range v.algorithms {
		v.entrants = append(v.entrants, v.own(a))
	}
	if a := slices.IndexFunc(v.Algorithms, func(a analysis.Algorithm) bool { return a.Label == entry.Baseline }); a >= 0 {
		v.baseline = v.own(a)
	}
	for i := range s.Published {
		e := v.fromPrint(&s.Published[i])
		if !entry.At.Has("published") || slices.ContainsFunc(entry.Published, func(pattern string) bool { return text.Match(pattern, e.label) }) {
			v.entrants = append(v.entrants, e)
		}
		if e.label == entry.Baseline {
			v.baseline = e
		}
	}
	return v
}

// choose keeps the entry's algorithms and instances, as far as they meet.
func (v *view) choose() {
	patterns := v.entry.Algorithms
	if len(patterns) == 0 {
		patterns = []string{"*"}
	}
	v.algorithms = labelled(v.Experiment, patterns)
	chosen, used := make([]bool, len(v.Algorithms)), make([]bool, len(v.Algorithms))
	for _, a := range v.algorithms {
		chosen[a] = true
	}
	for _, i := range inScope(v.Experiment, v.entry.Scope) {
		met := false
		for _, o := range v.On(i) {
			used[o.Algorithm], met = true, met || chosen[o.Algorithm]
		}
		if met {
			v.instances = append(v.instances, i)
		}
	}
	v.algorithms = slices.DeleteFunc(v.algorithms, func(a int) bool { return !used[a] })
}

func (v *view) own(algorithm int) *entrant {
	return &entrant{label: v.Algorithms[algorithm].Label, algorithm: algorithm}
}

func (v *view) fromPrint(p *spec.Published) *entrant {
	e := &entrant{label: p.Label, algorithm: -1, published: p, outcomes: map[int]*analysis.Outcome{}}
	for _, i := range v.instances {
		figures := p.ByInstance[v.Instances[i].Name]
		if figures == nil {
			continue
		}
		reference := v.References[i].Cost
		o := analysis.Figure(i, figure(figures, "mean"))
		o.Best, o.Seconds = figure(figures, "best"), figure(figures, "seconds")
		o.BestDev, o.MeanDev = v.Deviation(o.Best, reference), v.Deviation(o.Mean, reference)
		if v.Reaches(o.Best, reference) {
			o.Hits = 1
		}
		e.outcomes[i] = o
	}
	return e
}

func figure(figures spec.Figures, measure string) float64 {
	if value, ok := figures[measure]; ok {
		return value
	}
	return math.NaN()
}

// outcome is nil where the entrant does not run, or has no figures.
func (v *view) outcome(instance int, e *entrant) *analysis.Outcome {
	if e.published != nil {
		return e.outcomes[instance]
	}
	return v.Outcome(instance, e.algorithm)
}

func (v *view) column(e *entrant, instances []int) []*analysis.Outcome {
	column := make([]*analysis.Outcome, len(instances))
	for k, i := range instances {
		column[k] = v.outcome(i, e)
	}
	return column
}

// outcomes visits those of the table's algorithms on its instances.
func (v *view) outcomes(yield func(*analysis.Outcome) bool) {
	for _, i := range v.instances {
		for _, a := range v.algorithms {
			if o := v.Outcome(i, a); o != nil && !yield(o) {
				return
			}
		}
	}
}

func (v *view) anyOutcome(is func(*analysis.Outcome) bool) bool {
	for o := range v.outcomes {
		if is(o) {
			return true
		}
	}
	return false
}

func (v *view) hasInfeasible() bool {
	return v.anyOutcome(func(o *analysis.Outcome) bool { return o.Infeasible > 0 })
}

// standings sets the table's algorithms that have results on an instance
// against each other.
type standings struct {
	algorithms []int // in ascending order
	ranks      []float64
	alone      int // the only one with the best cost, or -1
}

func (v *view) standingsOn(instance int) standings {
	if s, ok := v.standings[instance]; ok {
		return s
	}
	s := standings{alone: -1}
	best := math.NaN()
	for _, a := range v.algorithms {
		o := v.Outcome(instance, a)
		if o.Results() == 0 {
			continue
		}
		s.algorithms = append(s.algorithms, a)
		if o.Feasible > 0 && (math.IsNaN(best) || v.Better(o.Best, best)) {
			best, s.alone = o.Best, a
		} else if v.Reaches(o.Best, best) {
			s.alone = -1
		}
	}
	slices.Sort(s.algorithms)
	s.ranks = v.Ranks(instance, s.algorithms)
	v.standings[instance] = s
	return s
}
