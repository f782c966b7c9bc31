package tables

import (
	"fmt"
	"math"
	"slices"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/reports/internal/grid"
)

const (
	// mostPaired is the number of algorithms above which a comparison sets the
	// others against the best ranked, and no longer each against each.
	mostPaired = 12
	// MostCompared bounds the algorithms in a comparison, and in the list of all pairs.
	MostCompared = 300
)

// BestRanked keeps the MostCompared algorithms that rank best, in the order given.
func BestRanked(s *analysis.Summary, instances, algorithms []int) []int {
	if len(algorithms) <= MostCompared {
		return algorithms
	}
	var best []int
	for _, place := range s.Ranking(instances, algorithms).Places {
		best = append(best, place.Algorithm)
	}
	best = append(best, algorithms...) // in case too few have ranks
	kept := map[int]bool{}
	for k := 0; len(kept) < MostCompared; k++ {
		kept[best[k]] = true
	}
	return slices.DeleteFunc(slices.Clone(algorithms), func(a int) bool { return !kept[a] })
}

func (v *view) pairs() [][2]*entrant {
	algorithms := BestRanked(v.Summary, v.instances, v.algorithms)
	base := v.baseline
	if base == nil && len(algorithms) > mostPaired {
		base = v.own(algorithms[0])
		if places := v.Ranking(v.instances, algorithms).Places; len(places) > 0 {
			base = v.own(places[0].Algorithm)
		}
	}
	var pairs [][2]*entrant
	for k, a := range algorithms {
		if base == nil {
			for _, b := range algorithms[k+1:] {
				pairs = append(pairs, [2]*entrant{v.own(a), v.own(b)})
			}
		} else if a != base.algorithm {
			pairs = append(pairs, [2]*entrant{v.own(a), base})
		}
	}
	return pairs
}

var comparisonColumns = []grid.Column{
	{Head: "Algorithm", Key: "a", Ditto: true, Wrap: 24},
	{Head: "Against", Key: "b", Wrap: 24},
	{Key: "instances", Numeric: true},
	{Head: "W/T/L", Numeric: true},
	{Key: "wins", Numeric: true},
	{Key: "ties", Numeric: true},
	{Key: "losses", Numeric: true},
	{Head: "Diff. (%)", Key: "difference", Numeric: true},
	{Head: "95% CI", Numeric: true},
	{Key: "difference_low", Numeric: true},
	{Key: "difference_high", Numeric: true},
	{Head: "Time ratio", Key: "time_ratio", Numeric: true},
	{Head: "A", Key: "vargha_delaney", Numeric: true},
	{Head: "p", Key: "p", Numeric: true},
	{Head: "Holm's p", Key: "p_holm", Numeric: true},
}

func (v *view) comparison(seed uint64) *grid.Table {
	t := &grid.Table{Title: "Comparison of the algorithms in pairs", Stub: len(v.entry.Rows) + 2}
	for _, key := range v.entry.Rows {
		column := keyColumn(key)
		column.Ditto = true
		t.Columns = append(t.Columns, column)
	}
	t.Columns = append(t.Columns, comparisonColumns...)
	parts := v.partInstances(v.entry.Rows)
	instances, pairs := members(parts, v.instances), v.pairs()
	var family []*analysis.Comparison
	tooFew := false
	for _, part := range (axis{v.entry.Rows, parts, partition{facts: make([][]string, 1)}}).sorted(func(int) bool { return true }) {
		for _, pair := range pairs {
			c, cells := v.comparePair(instances[part], pair, seed)
			if c.Instances == 0 {
				continue
			}
			var row []grid.Cell
			for k, key := range v.entry.Rows {
				row = append(row, factCell(key, parts.facts[part][k]))
			}
			t.Rows, family, tooFew = append(t.Rows, append(row, cells...)), append(family, &c), tooFew || c.TooFew
		}
	}
	analysis.Correct(family)
	for r, c := range family {
		holm := grid.Number(c.Holm, pValue)
		if holm.Bold = c.Significant(); holm.Bold {
			t.BoldMeans = "Bold: significant at 0.05."
		}
		t.Rows[r] = append(t.Rows[r], grid.Number(c.P, pValue), holm)
	}
	t.Notes = v.comparisonNotes(pairs, tooFew)
	return t
}

// comparePair gives all cells of a row but its keys and its p-values.
func (v *view) comparePair(instances []int, pair [2]*entrant, seed uint64) (analysis.Comparison, []grid.Cell) {
	a, b := v.column(pair[0], instances), v.column(pair[1], instances)
	c := v.Compare(a, b, analysis.ByMeanCost)
	if pair[1].published != nil && c.Instances < analysis.LeastInstances { // a printed mean is no sample of runs
		c.P, c.TooFew = math.NaN(), true
	}
	effect := v.Effect(a, b, analysis.ByMeanCost, seed)
	against := *v
	against.baseline = pair[1]
	ratio := against.pool(measureNamed("time_ratio"), instances, pair[:1], nil).value
	percent := v.percentage()
	return c, []grid.Cell{
		grid.Text(pair[0].label), grid.Text(pair[1].label), count(c.Instances),
		{Text: fmt.Sprintf("%d/%d/%d", c.Wins, c.Ties, c.Losses), Value: float64(c.Wins - c.Losses)},
		count(c.Wins), count(c.Ties), count(c.Losses),
		grid.Number(effect.Difference, percent),
		grid.Number(effect.Low, func(float64) string { return interval(effect, percent) }),
		{Value: effect.Low}, {Value: effect.High},
		grid.Number(ratio, significant), grid.Number(effect.A, fixed(2)),
	}
}

func interval(e analysis.Effect, format func(float64) string) string {
	return "[" + format(e.Low) + ", " + format(e.High) + "]"
}

func (v *view) comparisonNotes(pairs [][2]*entrant, tooFew bool) []string {
	notes := []string{
		"W/T/L: instances won, tied and lost by mean cost.",
		"Diff.: the mean difference in percent of the reference, negative if the first is better, with its bootstrap interval.",
		"Time ratio: the geometric mean of the first's time over the second's.",
		"A: Vargha and Delaney's chance that a run of the first is the better.",
		"p: two-sided, by Wilcoxon's signed-rank test across instances, or by Mann-Whitney on a single one; Holm's correction is over this table.",
	}
	if tooFew {
		notes = append(notes, fmt.Sprintf("A p-value needs %d instances, or enough runs on a single one.", analysis.LeastInstances))
	}
	if v.hasInfeasible() {
		notes = append(notes, "A greater share of feasible runs wins, whatever the costs; Diff. is over the instances where the shares are equal.")
	}
	if v.baseline == nil && len(v.algorithms) > mostPaired {
		notes = append(notes, "With so many algorithms, each is set against the best ranked, "+pairs[0][1].label+", which was chosen by these same runs.")
	}
	if len(v.algorithms) > MostCompared {
		notes = append(notes, fmt.Sprintf("Only the %d best ranked are shown.", MostCompared))
	}
	return notes
}
