package tables

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tourbench/tourbench/reports/internal/grid"
)

// fixed prints so many decimal places, and no minus before a zero.
func fixed(decimals int) func(float64) string {
	return func(v float64) string {
		if math.Abs(v) >= 1e16 {
			return strconv.FormatFloat(v, 'e', 2, 64)
		}
		s := strconv.FormatFloat(v, 'f', decimals, 64)
		if strings.Trim(s, "-0.") == "" {
			return strings.TrimPrefix(s, "-")
		}
		return s
	}
}

// significant prints three significant digits, and all before the point.
func significant(v float64) string { return fixed(decimalsFor(v, 3, 9))(v) }

// decimalsFor gives the places that show so many significant digits of a value.
func decimalsFor(v float64, digits, most int) int {
	if v == 0 {
		return digits - 1
	}
	return min(most, max(0, digits-1-int(math.Floor(math.Log10(math.Abs(v))))))
}

// fits reports whether a value has no more than so many decimal places.
func fits(v float64, decimals int) bool {
	scaled := v * math.Pow10(decimals)
	return math.IsNaN(v) || math.Abs(scaled-math.Round(scaled)) <= 1e-13*math.Abs(scaled)
}

func count(n int) grid.Cell { return grid.Number(float64(n), fixed(0)) }

func abbreviated(v float64) string {
	for _, suffix := range []string{"", "k", "M", "G"} {
		if v < 999.5 && suffix != "" {
			return significant(v) + suffix
		} else if v < 999.5 {
			return fixed(0)(v)
		}
		v /= 1000
	}
	return significant(v) + "T"
}

func pValue(p float64) string {
	switch {
	case p < 0.001:
		return "<0.001"
	case fixed(3)(p) == "0.050": // which side of the level it is on must show
		return fixed(4)(p)
	}
	return fixed(3)(p)
}

// pEquals words a p-value for a sentence.
func pEquals(p float64) string {
	if bound, below := strings.CutPrefix(pValue(p), "<"); below {
		return "p < " + bound
	}
	return "p = " + pValue(p)
}

func (v *view) percentage() func(float64) string {
	if v.entry.Digits != nil {
		return fixed(*v.entry.Digits)
	}
	return fixed(2)
}

// costDecimals gives the places that the costs have, up to six significant digits.
func (v *view) costDecimals() int {
	decimals := 0
	for o := range v.outcomes {
		for _, cost := range []float64{o.Best, o.Worst} {
			for !fits(cost, decimals) && decimals < max(2, decimalsFor(cost, 6, 12)) {
				decimals++
			}
		}
	}
	return decimals
}

// word gives the figures their text. A measure has one format throughout,
// except that times suit the size of their own column.
func (p *pivot) word(sheets []*sheet, columns []int) {
	decimals := p.costDecimals()
	for m, measure := range p.measures {
		own := slices.DeleteFunc(slices.Clone(columns), func(c int) bool { return c%len(p.measures) != m })
		size := max(1, len(own))
		if measure.unit == inSeconds {
			size = 1
		}
		for together := range slices.Chunk(own, size) {
			body := sheets[0].values(together)
			for _, s := range sheets {
				format := p.format(measure, body, s.values(together), decimals)
				for _, row := range s.cells {
					for _, c := range together {
						if cell := &row[c]; !math.IsNaN(cell.Value) {
							cell.Text = format(cell.Value)
						} else if cell.Mark == "" && s.total != asSum {
							cell.Text = grid.Absent
						}
					}
				}
			}
		}
	}
}

// values lists the figures in some columns, in ascending order.
func (s *sheet) values(columns []int) []float64 {
	var values []float64
	for _, row := range s.cells {
		for _, c := range columns {
			if !math.IsNaN(row[c].Value) {
				values = append(values, row[c].Value)
			}
		}
	}
	slices.Sort(values)
	return values
}

// format suits the values of one sheet, and keeps them in line with the body's.
func (p *pivot) format(m *measure, body, values []float64, costDecimals int) func(float64) string {
	oneMore := func(decimals int) int {
		return decimals + int(oneIf(slices.ContainsFunc(slices.Concat(body, values), func(v float64) bool { return !fits(v, decimals) })))
	}
	switch m.unit {
	case inCost:
		return fixed(oneMore(costDecimals))
	case inMeanCost:
		return fixed(costDecimals + 1)
	case inDeviation:
		return p.percentage()
	case inRate:
		return fixed(1)
	case inCount:
		return fixed(oneMore(0))
	case inEvaluations:
		return abbreviated
	case inSeconds:
		if len(body) > 0 {
			decimals := max(decimalsFor(body[len(body)/4], 2, 5), decimalsFor(body[len(body)-1], 3, 4))
			return func(v float64) string { return fixed(max(1, min(decimals, decimalsFor(cmp.Or(v, 1), 5, 5))))(v) }
		}
	}
	return fixed(2)
}

// List joins names for a sentence, leaving out all but the first few.
func List(names []string) string {
	const most = 5
	if len(names) > most {
		names = append(names[:most-1:most-1], fmt.Sprintf("%d more", len(names)-most+1))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}
