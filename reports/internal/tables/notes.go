package tables

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/grid"
)

const partialNote = partialMark + "From only some of the instances."

// explain writes the notes that make a pivot readable on its own.
func (p *pivot) explain(t *grid.Table, columns []int) {
	add := func(holds bool, note string) {
		if holds && note != "" {
			t.Notes = append(t.Notes, note)
		}
	}
	add(true, p.runsNote())
	add(p.needsReference() || slices.Contains(p.show, referenceKey), p.referenceNote())
	for m, measure := range p.measures {
		add(slices.ContainsFunc(columns, func(c int) bool { return c%len(p.measures) == m }), measure.means)
	}
	rival := "the best"
	if p.baseline != nil {
		rival = p.baseline.label
		add(p.shows("gain", "best_gain", "time_ratio", "wins", "ties", "losses"), "The baseline is "+rival+".")
	}
	if p.used.tested {
		test := "Mann-Whitney on one instance, Wilcoxon on 6 or more; Holm's p ≤ 0.05"
		add(p.baseline == nil, fmt.Sprintf("*Significantly worse than %s (%s).", rival, test))
		add(p.baseline != nil, fmt.Sprintf("*Significantly worse, +significantly better than %s (%s).", rival, test))
	}
	add(p.used.noneFeasible, "i: no run is feasible, and the figure is the mean violation.")
	add(p.used.someInfeasible, "(7/10): from the 7 feasible runs of 10.")
	add(!p.used.someInfeasible && p.hasInfeasible(), "Costs are those of the feasible runs.")
	if n := p.unsolvedByAll(); n > 0 && len(p.instances) > n {
		add(true, "No run is feasible on "+text.Count(n, "instance", "instances")+", which no mean or sum of costs includes.")
	}
	add(p.used.partial, partialNote)
	var plain, withPercentages []string
	for _, e := range p.used.published {
		if p.showsPrintedPercentages(e) {
			withPercentages = append(withPercentages, e.label)
		} else {
			plain = append(plain, e.label)
		}
	}
	add(len(plain) > 0, List(plain)+": as published.")
	add(len(withPercentages) > 0, List(withPercentages)+": as published, with percentages from the paper's own reference.")
	if p.used.bold {
		t.BoldMeans = "Bold: the best on the same instances."
	}
}

// unsolvedByAll counts the instances that have results, but no feasible one.
func (v *view) unsolvedByAll() (n int) {
	for k := range v.instances {
		if feasible, results := v.feasibleRuns(v.instances[k:k+1], v.entrants[:len(v.algorithms)]); feasible == 0 && results > 0 {
			n++
		}
	}
	return n
}

// runsNote says how many runs a figure rests on, and how many it lacks.
func (v *view) runsNote() string {
	var planned []int
	lacking := 0
	for o := range v.outcomes {
		if !slices.Contains(planned, o.Planned) {
			planned = append(planned, o.Planned)
		}
		lacking += o.Missing + o.Failed + o.Invalid
	}
	if len(planned) == 0 {
		return ""
	}
	note := text.Count(slices.Max(planned), "run", "runs") + " of each algorithm on each instance"
	if len(planned) > 1 {
		note = fmt.Sprintf("%d to %s", slices.Min(planned), note)
	}
	if lacking > 0 {
		note += fmt.Sprintf(", less %d in all that are missing, failed or invalid", lacking)
	}
	return note + "."
}

func (v *view) referenceNote() string {
	kinds := v.referenceKinds(v.instances)
	var parts []string
	for _, kind := range []analysis.ReferenceKind{analysis.Optimum, analysis.BestKnown, analysis.BestFound} {
		switch {
		case kinds[kind] == 0:
		case v.entry.Reference == "found":
			parts = append(parts, "the best cost that the algorithms of this table found")
		case len(kinds) == 1:
			parts = append(parts, referenceWords[kind][1])
		default:
			parts = append(parts, referenceWords[kind][1]+" on "+text.Count(kinds[kind], "instance", "instances"))
		}
	}
	if len(parts) == 0 {
		return ""
	}
	return "The reference is " + strings.Join(parts, ", ") + "."
}

func (p *pivot) showsPrintedPercentages(e *entrant) bool {
	for _, figures := range slices.AppendSeq(slices.Collect(maps.Values(e.published.ByInstance)), maps.Values(e.published.ByGroup)) {
		for name := range figures {
			if slices.Contains([]string{"best_dev", "mean_dev", "success", "alone", "hit_rate"}, name) && p.shows(name) {
				return true
			}
		}
	}
	return false
}
