// Package tables works out and words the tables that a spec asks for.
package tables

import (
	"cmp"
	"slices"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/grid"
	"github.com/tourbench/tourbench/spec"
)

// Entries lists the spec's tables, or the usual ones if it has none.
func Entries(s *spec.Spec, e *analysis.Experiment) []spec.Table {
	if len(s.Tables) > 0 {
		return s.Tables
	}
	kinds := []string{"deviation", "overview"}
	if len(e.Algorithms) > 1 {
		kinds = append(kinds, "ranking", "comparison")
	}
	entries := make([]spec.Table, len(kinds))
	for i, kind := range kinds {
		entries[i] = spec.Table{Kind: kind, Name: kind}
	}
	return entries
}

// Check reports a table that no runs could fill.
func Check(s *spec.Spec, summary *analysis.Summary, entry spec.Table) error {
	if entry.Kind == "published" {
		return nil
	}
	v := newView(s, summary, entry)
	switch {
	case len(v.instances) == 0:
		return entry.At.Pos().Errorf("none of this table's algorithms runs on any of its instances")
	case entry.Kind == "comparison" && len(v.pairs()) == 0:
		return entry.At.Pos().Errorf("a comparison needs two algorithms, or one and a baseline")
	}
	return nil
}

// Build works out a table.
func Build(s *spec.Spec, summary *analysis.Summary, entry spec.Table) *grid.Table {
	var t *grid.Table
	switch entry.Kind {
	case "published":
		t = asPublished(entry)
	case "ranking":
		t = newView(s, summary, entry).ranking()
	case "comparison":
		t = newView(s, summary, entry).comparison(uint64(s.Seed))
	default:
		t = newPivot(newView(s, summary, entry)).table()
	}
	t.Name, t.Title = entry.Name, cmp.Or(entry.Title, t.Title)
	if entry.Note != "" {
		t.Notes = slices.Insert(t.Notes, 0, entry.Note)
	}
	return t
}

// inScope lists the instances that a scope keeps.
func inScope(e *analysis.Experiment, scope spec.Scope) []int {
	var kept []int
	for i, in := range e.Instances {
		if scope.Holds(in.Name, in.Group) {
			kept = append(kept, i)
		}
	}
	return kept
}

// labelled lists the algorithms that fit some patterns, in the patterns' order.
func labelled(e *analysis.Experiment, patterns []string) []int {
	var found []int
	taken := make([]bool, len(e.Algorithms))
	for _, pattern := range patterns {
		for a, algorithm := range e.Algorithms {
			if !taken[a] && text.Match(pattern, algorithm.Label) {
				found, taken[a] = append(found, a), true
			}
		}
	}
	return found
}

func labels(e *analysis.Experiment, algorithms []int) []string {
	all := make([]string, len(algorithms))
	for k, a := range algorithms {
		all[k] = e.Algorithms[a].Label
	}
	return all
}

// asPublished shows a CSV file as it is.
func asPublished(entry spec.Table) *grid.Table {
	t := &grid.Table{Title: "Published figures", Stub: 1, Notes: []string{"These figures are as published; they were not measured here."}}
	t.Rows = make([][]grid.Cell, len(entry.Content.Rows))
	for _, name := range entry.Content.Columns {
		if name == "" {
			continue
		}
		numeric := !slices.ContainsFunc(entry.Content.Rows, func(row text.Row) bool {
			_, err := row.Number(name)
			return err != nil && row.Text(name) != ""
		})
		t.Columns = append(t.Columns, grid.Column{Head: heading(name), Key: name, Numeric: numeric})
		for r, row := range entry.Content.Rows {
			cell := grid.Text(row.Text(name))
			if value, err := row.Number(name); numeric && err == nil {
				cell.Value = value
			} else if numeric {
				cell.Text = grid.Absent
			}
			t.Rows[r] = append(t.Rows[r], cell)
		}
	}
	return t
}
