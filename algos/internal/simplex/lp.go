// Package simplex solves the linear programs of a branch and cut: those whose
// variables and rows all have finite bounds, and that change a little between
// solves. Any basis of such a program can be made dual feasible, so the dual
// simplex method always goes on from the last one.
//
// Products are wrapped in float64(), which keeps a compiler from fusing them
// with sums. So every processor takes the same pivots.
package simplex

import (
	"math"
	"slices"
)

// Entry is a factor in a row or a column, with the index of the other.
type Entry struct {
	Index  int
	Factor float64
}

// variable is a column, or the activity of a row: its column is -1 in that row.
type variable struct {
	cost, nudge    float64 // the method minimises their sum, which breaks ties
	least, most    float64
	value, reduced float64
	basic          bool
	entries        []Entry
}

// LP is a program to be minimised.
type LP struct {
	columns, rows []*variable
	basis         []*variable
	inverse       [][]float64 // of the basis: by place in it, then by row
	norms         []float64   // of each row of inverse, squared
	duals         []float64
	precision     float64

	candidates []candidate
	pivotRow   []Entry
	sums       []float64
}

// New returns an empty program, whose costs may each be off by precision
// while it is being solved.
func New(precision float64) *LP { return &LP{precision: precision} }

// AddColumn adds a variable.
func (lp *LP) AddColumn(cost, least, most float64, rows []Entry) {
	_, spread := math.Modf(float64(len(lp.columns)) * math.Phi)
	nudge := lp.precision * (1 + spread) / 2
	lp.columns = append(lp.columns, &variable{cost: cost, nudge: nudge, least: least, most: most, entries: rows})
}

// AddRow requires a sum of columns, each named once, to lie from least to most.
func (lp *LP) AddRow(least, most float64, columns []Entry) {
	row := len(lp.rows)
	for _, e := range columns {
		c := lp.columns[e.Index]
		c.entries = append(c.entries, Entry{row, e.Factor})
	}
	last := make([]float64, row+1)
	last[row] = -1
	for i, b := range lp.basis {
		if n := len(b.entries); n > 0 && b.entries[n-1].Index == row {
			addMultiple(last, b.entries[n-1].Factor, lp.inverse[i])
		}
		lp.inverse[i] = append(lp.inverse[i], 0)
	}
	activity := &variable{least: least, most: most, basic: true, entries: []Entry{{row, -1}}}
	lp.rows, lp.basis, lp.inverse = append(lp.rows, activity), append(lp.basis, activity), append(lp.inverse, last)
	lp.duals = append(lp.duals, 0)
}

func addMultiple(to []float64, factor float64, from []float64) {
	to = to[:len(from)]
	for i, x := range from {
		to[i] += float64(factor * x)
	}
}

// Slack reports whether a row has no part in the last solution.
func (lp *LP) Slack(row int) bool { return lp.rows[row].basic }

// RemoveRows removes the marked rows, which must be Slack. Later rows move up.
func (lp *LP) RemoveRows(marked []bool) {
	gone := make([]bool, len(lp.basis))
	for i, b := range lp.basis {
		gone[i] = len(b.entries) == 1 && lp.rows[b.entries[0].Index] == b && marked[b.entries[0].Index]
	}
	lp.basis, lp.inverse = without(lp.basis, gone), without(lp.inverse, gone)
	for i := range lp.inverse {
		lp.inverse[i] = without(lp.inverse[i], marked)
	}
	lp.rows, lp.duals = without(lp.rows, marked), without(lp.duals, marked)
	moved := make([]int, len(marked))
	for row, r := range lp.rows {
		moved[r.entries[0].Index], r.entries[0].Index = row, row
	}
	for _, c := range lp.columns {
		c.entries = slices.DeleteFunc(c.entries, func(e Entry) bool { return marked[e.Index] })
		for i, e := range c.entries {
			c.entries[i].Index = moved[e.Index]
		}
	}
}

func without[T any](items []T, marked []bool) []T {
	kept := items[:0]
	for i, item := range items {
		if !marked[i] {
			kept = append(kept, item)
		}
	}
	return kept
}

// Range returns the bounds of a column.
func (lp *LP) Range(column int) (least, most float64) {
	return lp.columns[column].least, lp.columns[column].most
}

// SetRange sets the bounds of a column.
func (lp *LP) SetRange(column int, least, most float64) {
	lp.columns[column].least, lp.columns[column].most = least, most
}

// Values returns the last solution, each value within its range.
func (lp *LP) Values() []float64 {
	values := make([]float64, len(lp.columns))
	for j, c := range lp.columns {
		values[j] = min(max(c.value, c.least), c.most)
	}
	return values
}

// Duals returns the price of each row, in a slice that Solve reuses.
func (lp *LP) Duals() []float64 { return lp.duals }

// Rounding is more than the share of its terms' sizes by which a sum here can be off.
const Rounding = 1e-12

// Bound returns a cost that no solution is below. It is Lagrange's bound for
// the Duals, worked out afresh, so it holds however wrong or unfinished they are.
func (lp *LP) Bound() float64 { return lp.bound(lp.duals, 1) }

func (lp *LP) bound(prices []float64, costFactor float64) float64 {
	var sum, size float64
	for _, list := range [][]*variable{lp.rows, lp.columns} {
		for _, v := range list {
			reduced := float64(costFactor * v.cost)
			parts := math.Abs(reduced)
			for _, e := range v.entries {
				part := float64(prices[e.Index] * e.Factor)
				reduced, parts = reduced-part, parts+math.Abs(part)
			}
			doubt := float64(Rounding * parts)
			term := min((reduced-doubt)*v.least, (reduced+doubt)*v.least, (reduced-doubt)*v.most, (reduced+doubt)*v.most)
			sum, size = sum+term, size+math.Abs(term)
		}
	}
	if math.IsNaN(sum) {
		return math.Inf(-1)
	}
	return sum - float64(Rounding*size)
}
