// Package tsphd is the travelling salesman problem with heterogeneous demands:
// a vehicle leaves an origin with every city's goods, and each arc costs a
// fixed amount plus a rate for each unit that is still on board.
package tsphd

import (
	"slices"

	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/digest"
	"github.com/tourbench/tourbench/problems/internal/rules"
)

// MaxCities is the largest n whose n³ costs are within limits.Cells.
const MaxCities = 736

// Instance is an instance of the problem. The dearest arcs out of each city,
// fully loaded, must sum to less than limits.TotalCost.
type Instance struct {
	Origin int
	Demand []int64         // 0 for the origin
	Fixed  problems.Matrix // 0 where there is no arc

	rates    []int32 // by arc, then by city
	warnings []string
}

// New returns an instance of n cities with no arcs and no demands.
func New(n, origin int) *Instance {
	return &Instance{Origin: origin, Demand: make([]int64, n), Fixed: problems.NewMatrix(n), rates: make([]int32, n*n*n)}
}

// Size is the number of cities, the origin included.
func (in *Instance) Size() int { return len(in.Demand) }

// Rates holds, for each city, the variable cost of carrying one unit of its
// demand from i to j. It is part of the instance, not a copy. It is 0 for the
// origin, and throughout where there is no arc.
func (in *Instance) Rates(i, j int) []int32 {
	n := len(in.Demand)
	return in.rates[(i*n+j)*n:][:n:n]
}

// Check prices a tour. It may be written from any city, and is driven from the
// origin in the order given. The violation of an infeasible one is the number
// of its arcs that do not exist.
func (in *Instance) Check(s problems.Solution) (int64, error) {
	n := in.Size()
	if err := rules.VisitsAll(s.Tour, n); err != nil || n == 1 {
		return 0, err
	}
	start := slices.Index(s.Tour, in.Origin)
	tour := slices.Concat(s.Tour[start:], s.Tour[:start])
	var cost int64
	var missing [][2]int
	for p, from := range tour {
		to := tour[(p+1)%n]
		if in.Fixed.At(from, to) == 0 {
			missing = append(missing, [2]int{from + 1, to + 1})
		}
		cost += in.Fixed.At(from, to)
		for _, waiting := range tour[p+1:] {
			cost += in.Demand[waiting] * int64(in.Rates(from, to)[waiting])
		}
	}
	switch len(missing) {
	case 0:
		return cost, nil
	case 1:
		return 0, problems.Infeasiblef(1, "the tour uses a missing arc, from city %d to %d", missing[0][0], missing[0][1])
	}
	return 0, problems.Infeasiblef(int64(len(missing)), "the tour uses %d missing arcs, the first from city %d to %d",
		len(missing), missing[0][0], missing[0][1])
}

// Digest hashes the origin, the demands, and the costs of the arcs that exist.
func (in *Instance) Digest() string {
	h := digest.New("tsphd")
	digest.Add(h, in.Origin)
	digest.Add(h, in.Demand...)
	digest.AddMatrix(h, in.Fixed)
	for i := range in.Size() {
		for j, fixed := range in.Fixed.Row(i) {
			if fixed != 0 {
				digest.Add(h, in.Rates(i, j)...)
			}
		}
	}
	return h.String()
}

// Describe gives what was odd about the file.
func (in *Instance) Describe() problems.Description {
	return problems.Description{Warnings: in.warnings}
}
