package reports

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/tables"
	"github.com/tourbench/tourbench/spec"
)

// warnings lists what a reader must know before trusting the figures.
func (r *report) warnings() []string {
	all := slices.Concat(r.aboutRuns(), r.Warnings, r.aboutChecks(), r.aboutTimes(), r.aboutInstances())
	if n := len(r.summary.Algorithms); n > tables.MostCompared {
		all = append(all, fmt.Sprintf("Of the %d algorithms, pairwise.csv covers the %d best ranked.", n, tables.MostCompared))
	}
	return all
}

// tally counts something in each outcome, and names the algorithms that have any.
func (r *report) tally(count func(*analysis.Outcome) int) (total int, algorithms string) {
	has := make([]bool, len(r.summary.Algorithms))
	for i := range r.summary.Outcomes {
		o := &r.summary.Outcomes[i]
		if n := count(o); n > 0 {
			total, has[o.Algorithm] = total+n, true
		}
	}
	var labels []string
	for a, algorithm := range r.summary.Algorithms {
		if has[a] {
			labels = append(labels, algorithm.Label)
		}
	}
	return total, tables.List(labels)
}

func runsThat(is func(*analysis.Run) bool) func(*analysis.Outcome) int {
	return func(o *analysis.Outcome) (n int) {
		for i := range o.Runs {
			if is(&o.Runs[i]) {
				n++
			}
		}
		return n
	}
}

func (r *report) aboutRuns() []string {
	var warnings []string
	for _, kind := range []struct {
		count func(*analysis.Outcome) int
		says  string
	}{
		{func(o *analysis.Outcome) int { return o.Invalid }, "The checker rejected %s of %s as invalid; no figure counts them."},
		{func(o *analysis.Outcome) int { return o.Failed }, "%s of %s failed; no figure counts them."},
		{func(o *analysis.Outcome) int { return o.Missing }, "The report is incomplete: it is missing %s of %s."},
		{
			runsThat(func(run *analysis.Run) bool { return run.BeforeSearch }),
			"The budget ended %s of %s before the search began, so they show only the construction.",
		},
		{
			runsThat(func(run *analysis.Run) bool { return run.StoppedBy == "wall" }),
			"The wall clock stopped %s of %s short of the budget's CPU time: the program slept or waited, or the machine was overloaded.",
		},
		{runsThat(func(run *analysis.Run) bool { return run.StoppedBy == "memory" }), "The memory limit stopped %s of %s."},
	} {
		if n, algorithms := r.tally(kind.count); n > 0 {
			warnings = append(warnings, fmt.Sprintf(kind.says, text.Count(n, "run", "runs"), algorithms))
		}
	}
	return warnings
}

func (r *report) aboutChecks() []string {
	if r.Unchecked {
		return []string{"The costs are unchecked: tourbench has no checker for this problem, and takes them as reported."}
	}
	imported := map[string]map[string][]spec.ImportedRun{}
	for _, a := range r.Spec.Algorithms {
		imported[a.Label] = a.Imported
	}
	n, algorithms := r.tally(func(o *analysis.Outcome) (n int) {
		for _, run := range imported[r.summary.Algorithms[o.Algorithm].Label][r.summary.Instances[o.Instance].Name] {
			if run.Cost != nil && run.Tour == nil {
				n++
			}
		}
		return n
	})
	if n == 0 {
		return nil
	}
	return []string{fmt.Sprintf("The costs of %s of %s are unchecked: they were imported without their solutions.", text.Count(n, "run", "runs"), algorithms)}
}

// aboutTimes warns where times that stand side by side are not from one kind of processor.
func (r *report) aboutTimes() []string {
	processors := map[string]int{}
	for _, o := range r.summary.Outcomes {
		for i := range o.Runs {
			if run := &o.Runs[i]; run.Processor != "" && !r.summary.Algorithms[o.Algorithm].Imported {
				processors[run.Processor]++
			}
		}
	}
	if len(processors) == 0 {
		for _, m := range r.Machines {
			if m.Processor != "" {
				processors[m.Processor] += m.Runs
			}
		}
	}
	var warnings, names []string
	for _, name := range slices.Sorted(maps.Keys(processors)) {
		names = append(names, fmt.Sprintf("%s (%s)", name, text.Count(processors[name], "run", "runs")))
	}
	if len(names) > 1 {
		warnings = append(warnings, "The times come from different processors, so neither they nor the costs under a time limit compare fairly: "+tables.List(names)+".")
	}
	timed := runsThat(func(run *analysis.Run) bool { return run.Seconds > 0 })
	n, algorithms := r.tally(func(o *analysis.Outcome) int {
		if !r.summary.Algorithms[o.Algorithm].Imported {
			return 0
		}
		return timed(o)
	})
	if n > 0 && slices.ContainsFunc(r.summary.Algorithms, func(a analysis.Algorithm) bool { return !a.Imported }) {
		warnings = append(warnings, "The times of "+algorithms+" were measured elsewhere, perhaps on another processor.")
	}
	return warnings
}

func (r *report) aboutInstances() []string {
	s := r.summary
	var warnings, zero, unsolved []string
	answered := 0
	for i, in := range s.Instances {
		feasible, results := 0, 0
		for _, o := range s.On(i) {
			feasible, results = feasible+o.Feasible, results+o.Results()
		}
		if results > 0 {
			answered++
		}
		if results > 0 && feasible == 0 {
			unsolved = append(unsolved, in.Name)
		} else if feasible > 0 && s.References[i].Cost == 0 {
			zero = append(zero, in.Name)
		}
	}
	if len(unsolved) > 0 {
		warnings = append(warnings, "No run is feasible on "+tables.List(unsolved)+".")
	}
	if len(zero) > 0 {
		warnings = append(warnings, "The reference is 0 on "+tables.List(zero)+", so other costs there have no deviation in percent.")
	}
	if len(s.Algorithms) > 1 && answered > 0 && answered < analysis.LeastInstances {
		warnings = append(warnings, fmt.Sprintf("Too few instances for a test across them: Wilcoxon's needs %d, and the runs are on %d.", analysis.LeastInstances, answered))
	}
	return warnings
}
