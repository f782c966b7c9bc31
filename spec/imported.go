package spec

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/text"
)

// ImportedRun is a row of a file of runs made elsewhere.
type ImportedRun struct {
	Pos        text.Pos
	Replicate  int
	Cost       *float64 // nil if the run found no feasible solution
	Seconds    *float64
	Tour, Cars []int // counted from 1; nil if not given
}

// importedVariants returns a variant for each algorithm in the entry's file.
// If the spec has no instances of its own, those in the file are added.
func (s *Spec) importedVariants(e algorithmEntry, addInstances bool) ([]Algorithm, error) {
	required := []string{"instance", "cost", "algorithm"}
	if e.Label != "" {
		required = required[:2]
	}
	table, err := s.readTable(e.At.Of("results"), e.Results, required...)
	if err != nil {
		return nil, err
	}
	known := map[string]bool{}
	for _, in := range s.Instances {
		known[in.Name] = true
	}
	var variants []Algorithm
	variantOf, respell, seen := map[string]int{}, s.respeller(), spellings{}
	for _, row := range table.Rows {
		instance, name := respell(row.Text("instance")), escape.Uncell(row.Text("algorithm"))
		switch {
		case instance == "":
			return nil, row.Pos.Errorf("instance is empty")
		case name == "" && table.Has("algorithm"):
			return nil, row.Pos.Errorf("algorithm is empty")
		case e.Only != nil && !slices.ContainsFunc(e.Only, func(pattern string) bool { return text.Match(pattern, instance) }):
			continue
		case !known[instance] && !addInstances:
			return nil, row.Pos.Errorf("the spec has no instance %s%s To import some instances only, name them under `only`.",
				text.Quote(instance), text.Suggest(instance, s.instanceNames()))
		case !known[instance]:
			if err := seen.note(row.Pos, "instance", instance); err != nil {
				return nil, err
			}
			known[instance] = true
			s.Instances = append(s.Instances, Instance{Name: instance, Group: escape.Uncell(row.Text("group")), Pos: row.Pos})
		}
		run, err := readImportedRun(row)
		if err != nil {
			return nil, err
		}
		if _, ok := variantOf[name]; !ok {
			if err := seen.note(row.Pos, "algorithm", name); err != nil {
				return nil, err
			}
			variantOf[name] = len(variants)
			variants = append(variants, Algorithm{Name: cmp.Or(name, e.Label), Label: name, Imported: map[string][]ImportedRun{}})
		}
		runs := variants[variantOf[name]].Imported
		runs[instance] = append(runs[instance], run)
	}
	if len(variants) == 0 {
		return nil, e.At.Of("results").Errorf("%s has no runs to import", e.Results)
	}
	for i := range variants {
		a := &variants[i]
		if len(variants) == 1 {
			a.Label = cmp.Or(e.Label, a.Label)
		} else if e.Label != "" {
			a.Label = e.Label + "[" + a.Label + "]"
		}
		for _, in := range s.Instances {
			if err := numberReplicates(a.Imported[in.Name]); err != nil {
				return nil, err
			}
		}
	}
	return variants, nil
}

// spellings holds the first spelling of each name in a file of runs.
type spellings map[[2]string]string

// note refuses a second spelling, which may or may not be a second name.
func (s spellings) note(pos text.Pos, column, name string) error {
	key := [2]string{column, strings.ToLower(name)}
	if first, twice := s[key]; twice {
		return pos.Errorf("the %ss %s and %s differ only in letter case; spell one name one way, and give two different names", column, text.Quote(first), text.Quote(name))
	}
	s[key] = name
	return nil
}

func readImportedRun(row text.Row) (run ImportedRun, err error) {
	run.Pos = row.Pos
	switch status := text.Fold(row.Text("status")); {
	case status == "failed" || status == "invalid":
		return run, row.Pos.Errorf("the run's status is %s, so it has no result to import; remove the row", status)
	case status != "infeasible" && text.Fold(row.Text("cost")) != "infeasible":
		if row.Text("cost") == "" {
			return run, row.Pos.Errorf("cost is empty; write infeasible for a run that found no solution")
		}
		if run.Cost, err = number(row, "cost", -limits.TotalCost); err != nil {
			return run, err
		}
	}
	if run.Seconds, err = number(row, "seconds", 0); err != nil {
		return run, err
	}
	for _, column := range []string{"replicate", "run"} {
		if cell := row.Text(column); cell != "" {
			replicate, err := number(row, column, 0)
			if err != nil {
				return run, err
			}
			if *replicate != math.Trunc(*replicate) {
				return run, row.Pos.Errorf("%s: %s is not a whole number", column, cell)
			}
			run.Replicate = int(*replicate) + 1 // until numberReplicates, 0 means not given
		}
	}
	if run.Tour, err = numberList(row, "tour"); err != nil {
		return run, err
	}
	run.Cars, err = numberList(row, "cars")
	return run, err
}

// number reads a cell that may be empty.
func number(row text.Row, column string, least float64) (*float64, error) {
	if row.Text(column) == "" {
		return nil, nil
	}
	v, err := row.Number(column)
	if err == nil && (v < least || v > limits.TotalCost) {
		err = row.Pos.Errorf("%s: %s is not between %s and %d", column, row.Text(column), text.FormatNumber(least), limits.TotalCost)
	}
	return &v, err
}

func numberList(row text.Row, column string) ([]int, error) {
	var list []int
	for word := range strings.FieldsSeq(row.Text(column)) {
		v, err := text.ParseInt(word, 1, limits.Vertices)
		if err != nil {
			return nil, row.Pos.Errorf("%s: %w", column, err)
		}
		list = append(list, int(v))
	}
	return list, nil
}

// numberReplicates orders the runs of one algorithm on one instance by the
// file's own numbers, or numbers them from 1 if it gives none.
func numberReplicates(runs []ImportedRun) error {
	for i := range runs {
		if (runs[i].Replicate == 0) != (runs[0].Replicate == 0) {
			return runs[i].Pos.Errorf("of this row and line %d, only one has a run number", runs[0].Pos.Line)
		}
	}
	slices.SortStableFunc(runs, func(a, b ImportedRun) int { return cmp.Compare(a.Replicate, b.Replicate) })
	for i := range runs {
		if runs[i].Replicate--; runs[i].Replicate < 0 {
			runs[i].Replicate = i + 1
		}
		if i > 0 && runs[i].Replicate == runs[i-1].Replicate {
			return runs[i].Pos.Errorf("duplicate run: line %d has the same instance, algorithm and run number", runs[i-1].Pos.Line)
		}
	}
	return nil
}
