// Package genius prices the generalised insertion (GENI) and removal
// (unstringing) of Gendreau, Hertz and Laporte, "New insertion and
// postoptimization procedures for the traveling salesman problem".
//
// Each is a plain insertion or removal and a few flips. Vertices are named as
// in the paper: i1 is the one after i and i0 the one before, in the direction
// under study. Both directions are tried.
package genius

import (
	"cmp"
	"math"
	"slices"

	"github.com/tourbench/tourbench/algos/internal/route"
	"github.com/tourbench/tourbench/problems"
)

// Finder searches the p-neighbourhoods: the p vertices of the tour nearest to
// a vertex, the lower number winning a tie. Costs must be symmetric.
type Finder struct {
	cost     problems.Matrix
	p        int
	vertices []int     // that a tour may visit
	nearest  [][]int32 // of those, by cost; filled as far as needed
	around   []neighbourhood

	tour    *route.Route
	without int // a vertex of the tour to take as removed, or route.None
	query   int64
}

// stop is a vertex of a p-neighbourhood. Its arrays are by direction: 0 is the
// tour's own.
type stop struct {
	vertex, pos int
	cost        int64    // from the centre
	beside      [2]int   // the next vertex
	trade       [2]int64 // cost, less that of the edge to the next vertex
}

type neighbourhood struct {
	stops []stop
	least [2]int64 // trade
	query int64    // that it was made for
}

// NewFinder returns a Finder for tours over some of the vertices.
func NewFinder(cost problems.Matrix, vertices []int, p int) *Finder {
	n := cost.Size()
	return &Finder{cost: cost, p: p, vertices: vertices, nearest: make([][]int32, n), around: make([]neighbourhood, n)}
}

func (f *Finder) begin(tour *route.Route, without int) {
	f.tour, f.without = tour, without
	f.query++
}

// near returns the p-neighbourhood of a vertex.
func (f *Finder) near(centre int) *neighbourhood {
	hood := &f.around[centre]
	if hood.query != f.query {
		f.fill(hood, centre)
	}
	return hood
}

func (f *Finder) fill(hood *neighbourhood, centre int) {
	hood.query, hood.stops, hood.least = f.query, hood.stops[:0], [2]int64{math.MaxInt32, math.MaxInt32}
	row := f.cost.Row(centre)
	for rank := 0; len(hood.stops) < f.p && rank < len(f.vertices); rank++ {
		if rank == len(f.nearest[centre]) {
			f.extend(centre)
		}
		v := int(f.nearest[centre][rank])
		if v == centre || v == f.without || !f.tour.Has(v) {
			continue
		}
		next, prev := f.tour.Next(v), f.tour.Prev(v)
		if next == f.without {
			next = f.tour.Next(next)
		}
		if prev == f.without {
			prev = f.tour.Prev(prev)
		}
		cost := int64(row[v])
		ahead, behind := cost-f.cost.At(v, next), cost-f.cost.At(v, prev)
		hood.stops = append(hood.stops, stop{v, f.tour.Pos(v), cost, [2]int{next, prev}, [2]int64{ahead, behind}})
		hood.least[0], hood.least[1] = min(hood.least[0], ahead), min(hood.least[1], behind)
	}
}

// extend lengthens the list of a vertex's nearest others.
func (f *Finder) extend(centre int) {
	row, all := f.cost.Row(centre), make([]int32, len(f.vertices))
	for i, v := range f.vertices {
		all[i] = int32(v)
	}
	slices.SortFunc(all, func(u, v int32) int { return cmp.Or(cmp.Compare(row[u], row[v]), cmp.Compare(u, v)) })
	f.nearest[centre] = slices.Clone(all[:min(len(all), 256+4*len(f.nearest[centre]))])
}

// compass measures how far along the tour a position lies from an origin.
type compass struct{ origin, sign, length int }

func (f *Finder) compass(origin, direction int) compass {
	return compass{origin, 1 - 2*direction, f.tour.Len()}
}

// to is from 1 to the tour's length, which stands for the origin itself.
func (c compass) to(pos int) int {
	steps := (pos - c.origin) * c.sign
	if steps <= 0 {
		steps += c.length
	}
	return steps
}

func flip(before, first, last int) route.Flip {
	return route.Flip{Before: before, First: first, Last: last}
}
