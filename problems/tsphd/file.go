package tsphd

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/layout"
)

// Problem reads the layout in figure 8 of Vieira (2006): the number of cities
// and the origin, the demands, the fixed costs, and a matrix of variable costs
// for each city but the origin.
var Problem = problems.Problem{
	Name:      "tsphd",
	Summary:   "travelling salesman with heterogeneous demands",
	Extension: ".txt",
	Options:   params.Of[struct{}]("tsphd", "option"),
	Parse: func(f *text.File, _ params.Values) (problems.Instance, error) {
		in, err := parse(text.NewScanner(f))
		if err != nil {
			return nil, err
		}
		if in.mayOverflow() {
			return nil, text.Pos{File: f.Name}.Errorf(
				"a tour's cost could reach the limit of %d; scale the demands or the variable costs down", int64(limits.TotalCost))
		}
		return in, nil
	},
}

func parse(s *text.Scanner) (*Instance, error) {
	header, err := layout.Row(s, "the first line (cities and origin)", 2)
	if err != nil {
		return nil, err
	}
	n, origin := int(header[0]), int(header[1])-1
	switch {
	case n == 0:
		return nil, s.Errorf("there must be at least one city")
	case n > MaxCities:
		return nil, s.Errorf("%d cities are above the limit of %d", n, MaxCities)
	case origin < 0 || origin >= n:
		return nil, s.Errorf("the origin is %d, but the cities are 1 to %d", origin+1, n)
	}
	in := &Instance{Origin: origin}
	if in.Demand, err = layout.Row(s, "the row of demands", n); err != nil {
		return nil, err
	}
	if in.Demand[origin] != 0 {
		in.warnings = append(in.warnings, fmt.Sprintf("the origin, city %d, has a demand of %d, which is never carried; cities count from 1",
			origin+1, in.Demand[origin]))
		in.Demand[origin] = 0
	}
	if in.Fixed, err = layout.Matrix(s, "the fixed costs", n); err != nil {
		return nil, err
	}
	if err := in.readRates(s); err != nil {
		return nil, err
	}
	in.warnOfDeadEnd()
	return in, s.End("the last matrix")
}

func (in *Instance) readRates(s *text.Scanner) error {
	// A file that is too short is still read, to say where it ends.
	n := in.Size()
	if n*n*(n-1) <= s.MostWords() {
		in.rates = make([]int32, n*n*n)
	}
	for city := range n {
		if city == in.Origin {
			continue
		}
		m, err := layout.Matrix(s, fmt.Sprintf("city %d's variable costs", city+1), n)
		if err != nil {
			return err
		}
		for i := 0; i < n && in.rates != nil; i++ {
			for j, rate := range m.Row(i) {
				if in.Fixed.At(i, j) != 0 {
					in.Rates(i, j)[city] = rate
				}
			}
		}
	}
	return nil
}

func (in *Instance) warnOfDeadEnd() {
	n := in.Size()
	for i := 0; i < n && n > 1; i++ {
		entered := false
		for j := range n {
			entered = entered || in.Fixed.At(j, i) != 0
		}
		if !entered || slices.Max(in.Fixed.Row(i)) == 0 {
			in.warnings = append(in.warnings, fmt.Sprintf("city %d lacks an arc in or out, so no tour is feasible; a fixed cost of 0 means no arc", i+1))
			return
		}
	}
}

// mayOverflow reports whether the dearest arcs out of each city, fully loaded,
// sum to limits.TotalCost.
func (in *Instance) mayOverflow() bool {
	var total int64
	for i := range in.Size() {
		var dearest int64
		for j := range in.Size() {
			cost := in.Fixed.At(i, j)
			for city, rate := range in.Rates(i, j) {
				cost = min(cost+in.Demand[city]*int64(rate), limits.TotalCost)
			}
			dearest = max(dearest, cost)
		}
		total += dearest
	}
	return total >= limits.TotalCost
}

// Write writes the layout that Problem reads.
func (in *Instance) Write(w io.Writer) error {
	out := bufio.NewWriter(w)
	layout.WriteRow(out, in.Size(), in.Origin+1)
	layout.WriteRow[int](out)
	layout.WriteRow(out, in.Demand...)
	layout.WriteRow[int](out)
	layout.WriteMatrix(out, in.Fixed)
	row := make([]int32, in.Size())
	for city := range in.Size() {
		if city == in.Origin {
			continue
		}
		layout.WriteRow[int](out)
		for i := range row {
			for j := range row {
				row[j] = in.Rates(i, j)[city]
			}
			layout.WriteRow(out, row...)
		}
	}
	return out.Flush()
}
