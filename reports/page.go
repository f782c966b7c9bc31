package reports

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/grid"
	"github.com/tourbench/tourbench/reports/internal/page"
	"github.com/tourbench/tourbench/reports/internal/tables"
	"github.com/tourbench/tourbench/spec"
)

// The top of the page is for a glance.
const (
	mostPlaces = 15
	mostFaults = 20
)

func (r *report) writePage() error {
	p, s := &r.page, r.Spec
	p.Title, p.Description, p.Facts = cmp.Or(s.Title, s.Name), s.Description, r.facts()
	p.SpecFile, p.Spec, p.Build = filepath.Base(s.File), s.Source, r.Build
	if len(r.summary.Algorithms) > 1 {
		p.Leader = tables.Leader(r.summary, r.summary.Ranking(nil, nil))
		p.Ranking = &page.Table{Table: tables.Build(s, r.summary, spec.Table{Kind: "ranking"})}
		// The usual ranking table need not stand on the page twice.
		if i := slices.IndexFunc(p.Tables, func(t page.Table) bool { return t.Name == "ranking" }); len(s.Tables) == 0 && len(p.Ranking.Rows) <= mostPlaces {
			p.Ranking.Files = p.Tables[i].Files
			p.Tables = slices.Delete(p.Tables, i, i+1)
		}
		keepFirst(p.Ranking.Table, mostPlaces)
	}
	if faults := r.faults(); len(faults.Rows) > 0 {
		p.Faults = faults
	}
	p.Origin = []*grid.Table{r.algorithms()}
	if len(r.Machines) > 0 {
		p.Origin = append(p.Origin, r.machines())
	}
	return r.stage.Write("report.html", p.Write)
}

func keepFirst(t *grid.Table, most int) {
	if len(t.Rows) > most {
		t.Notes = slices.Insert(t.Notes, 0, fmt.Sprintf("The first %d of %d.", most, len(t.Rows)))
		t.Rows = t.Rows[:most]
	}
}

func (r *report) facts() []string {
	s := r.summary
	stored, _ := r.tally(func(o *analysis.Outcome) int { return len(o.Runs) })
	runs := text.Count(stored, "run", "runs")
	if missing, _ := r.tally(func(o *analysis.Outcome) int { return o.Missing }); missing > 0 {
		runs = fmt.Sprintf("%d of %d runs", stored, stored+missing)
	}
	facts := []string{
		"Problem: " + r.Spec.Problem.Name, "profile: " + cmp.Or(r.Spec.Profile, "default"),
		text.Count(len(s.Instances), "instance", "instances"), text.Count(len(s.Algorithms), "algorithm", "algorithms"), runs,
	}
	if s.Maximise {
		facts = append(facts, "higher costs are better")
	}
	return facts
}

func textRow(texts ...string) []grid.Cell {
	row := make([]grid.Cell, len(texts))
	for i, s := range texts {
		row[i] = grid.Text(s)
	}
	return row
}

// faults lists the runs that are invalid, have failed or are missing.
func (r *report) faults() *grid.Table {
	t := &grid.Table{Title: "Runs without a result", Columns: []grid.Column{
		{Head: "Algorithm"}, {Head: "Instance"}, {Head: "Runs"}, {Head: "First cause", Wrap: 60},
	}}
	var missing [][]grid.Cell // they come last, since they need no mending
	for _, o := range r.summary.Outcomes {
		var counts []string
		for k, n := range []int{o.Invalid, o.Failed, o.Missing} {
			if n > 0 {
				counts = append(counts, strconv.Itoa(n)+" "+[]string{"invalid", "failed", "missing"}[k])
			}
		}
		if len(counts) == 0 {
			continue
		}
		row := textRow(r.summary.Algorithms[o.Algorithm].Label, r.summary.Instances[o.Instance].Name, strings.Join(counts, ", "), "")
		first := slices.IndexFunc(o.Runs, func(run analysis.Run) bool { return run.Status == analysis.Invalid || run.Status == analysis.Failed })
		if first < 0 {
			missing = append(missing, row)
			continue
		}
		row[3].Text = fmt.Sprintf("run %s: %.500s", o.Runs[first].ID, o.Runs[first].Message)
		t.Rows = append(t.Rows, row)
	}
	t.Rows = append(t.Rows, missing...)
	keepFirst(t, mostFaults)
	return t
}

func (r *report) algorithms() *grid.Table {
	t := &grid.Table{Title: "Algorithms", Columns: []grid.Column{
		{Head: "Algorithm"}, {Head: "Method"}, {Head: "Parameters", Wrap: 60}, {Head: "Budget", Wrap: 40},
	}}
	budgets := make([][]string, len(r.summary.Algorithms))
	for _, cell := range r.summary.Cells {
		if budget := wordBudget(cell.Budget); !slices.Contains(budgets[cell.Algorithm], budget) {
			budgets[cell.Algorithm] = append(budgets[cell.Algorithm], budget)
		}
	}
	for a, algorithm := range r.summary.Algorithms {
		budget := tables.List(budgets[a])
		if algorithm.Imported {
			budget = "not known: imported"
		}
		t.Rows = append(t.Rows, textRow(algorithm.Label, algorithm.Name, strings.ReplaceAll(algorithm.Params.String(), ",", ", "), budget))
	}
	return t
}

func wordBudget(b analysis.Budget) string {
	var limits []string
	if b.Time > 0 {
		limits = append(limits, b.Time.String())
	}
	if b.Evaluations > 0 {
		limits = append(limits, fmt.Sprintf("%d evaluations", b.Evaluations))
	}
	if b.Stall > 0 {
		limits = append(limits, b.Stall.String()+" without improvement")
	}
	if b.Target != nil {
		limits = append(limits, "the target")
	}
	return cmp.Or(strings.Join(limits, " or "), "none: it ends by itself")
}

func (r *report) machines() *grid.Table {
	t := &grid.Table{Title: "Machines", Notes: []string{"Times in this report are the CPU time of each run."}, Columns: []grid.Column{
		{Head: "Host"}, {Head: "Processor"}, {Head: "Build"}, {Head: "First run (UTC)"}, {Head: "Last run (UTC)"}, {Head: "Runs", Numeric: true},
	}}
	for _, m := range slices.SortedFunc(slices.Values(r.Machines), func(a, b Machine) int {
		return cmp.Or(a.First.Compare(b.First), cmp.Compare(a.Host, b.Host), cmp.Compare(a.Build, b.Build), cmp.Compare(a.Processor, b.Processor))
	}) {
		row := textRow(m.Host, m.Processor, m.Build, m.First.UTC().Format(time.DateTime), m.Last.UTC().Format(time.DateTime))
		t.Rows = append(t.Rows, append(row, grid.Number(float64(m.Runs), text.FormatNumber)))
	}
	return t
}
