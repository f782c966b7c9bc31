package tsplib

import (
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
)

// format is an EDGE_WEIGHT_FORMAT: the parts of each row that it lists. The
// columns of one triangle are the rows of the other.
type format struct {
	name                   string
	lower, diagonal, upper bool
}

var formats = []format{
	{"FULL_MATRIX", true, true, true},
	{"UPPER_ROW", false, false, true},
	{"LOWER_ROW", true, false, false},
	{"UPPER_DIAG_ROW", false, true, true},
	{"LOWER_DIAG_ROW", true, true, false},
	{"UPPER_COL", true, false, false},
	{"LOWER_COL", false, false, true},
	{"UPPER_DIAG_COL", true, true, false},
	{"LOWER_DIAG_COL", false, true, true},
}

// span gives the first column that row i lists, and the one after its last.
func (f format) span(i, n int) (from, to int) {
	from, to = i+1, i
	if f.diagonal {
		from, to = i, i+1
	}
	if f.lower {
		from = 0
	}
	if f.upper {
		to = n
	}
	return from, to
}

func (f format) count(n int) (numbers int) {
	for i := range n {
		from, to := f.span(i, n)
		numbers += to - from
	}
	return numbers
}

// explicit reads the costs of EDGE_WEIGHT_SECTION, whose rows may wrap anywhere.
func (f *File) explicit(n int) (m problems.Matrix, err error) {
	layout, err := choose(f, "EDGE_WEIGHT_FORMAT", formats, func(f format) string { return f.name })
	if err != nil {
		return m, err
	}
	s, err := f.Section("EDGE_WEIGHT_SECTION")
	if err != nil {
		return m, err
	}
	// A section that is too short is still read, to say where it ends.
	want, read := layout.count(n), 0
	if want <= s.MostWords() {
		m = problems.NewMatrix(n)
	}
	for i := range n {
		for j, to := layout.span(i, n); j < to; j, read = j+1, read+1 {
			if !s.More() {
				return m, s.Errorf("EDGE_WEIGHT_SECTION ends after %d numbers, but a %s of %d vertices has %d", read, layout.name, n, want)
			}
			var cost int64
			if i == j {
				_, err = text.ParseFloat(s.Word())
			} else {
				cost, err = text.ParseInt(s.Word(), 0, limits.Cost)
			}
			if err != nil {
				return m, s.Errorf("the cost from vertex %d to %d: %w", i+1, j+1, err)
			}
			if m.Size() > 0 {
				m.Set(i, j, cost)
				if layout.lower != layout.upper {
					m.Set(j, i, cost)
				}
			}
		}
	}
	return m, s.End("the last cost of the " + layout.name)
}

// choose returns the row of a table that a keyword names.
func choose[T any](f *File, key string, table []T, name func(T) string) (row T, err error) {
	var names []string
	for _, candidate := range table {
		names = append(names, name(candidate))
	}
	chosen, err := f.Choice(key, names...)
	for i := range names {
		if names[i] == chosen {
			row = table[i]
		}
	}
	return row, err
}
