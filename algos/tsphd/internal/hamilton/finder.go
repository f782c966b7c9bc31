// Package hamilton finds tours without ghost arcs, whatever they cost, or proves
// that there are none.
package hamilton

import (
	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
)

// Finder searches one graph of at least three cities, without allocating.
type Finder struct {
	s          *search
	g          *route.Graph
	split      bool // city c is an entrance c and an exit c+N, which are joined
	impossible bool
	settled    int // length of the trail once the graph alone has been thought through
	freed      []bool
	region     []int
}

// New returns the finders for a graph. The first one ignores directions, which
// lets it deduce the most. If some arcs are one-way, its tours may go against
// them, and there is a second that keeps to the directions.
func New(run *algos.Run, g *route.Graph) []*Finder {
	n, oneWay := g.N, false
	finders := []*Finder{{s: newSearch(run, n, func(i, j int) bool {
		oneWay = oneWay || g.Has(i, j) != g.Has(j, i)
		return g.Has(i, j) || g.Has(j, i)
	})}}
	if oneWay {
		finders = append(finders, &Finder{split: true, s: newSearch(run, 2*n, func(entrance, exit int) bool {
			return entrance < n && exit >= n && (exit-n == entrance || g.Has(exit-n, entrance))
		})})
	}
	for _, f := range finders {
		f.g, f.freed, f.region = g, make([]bool, n), make([]int, 0, n)
		for city := 0; f.split && city < n; city++ {
			f.s.take(f.s.edge(city, city+n))
		}
		f.impossible = !f.s.settle()
		f.settled = len(f.s.trail)
	}
	return finders
}

// Impossible reports whether the finder has proved that no tour is feasible.
func (f *Finder) Impossible() bool { return f.impossible }

// Usable reports false for an arc that cannot be part of a feasible tour.
func (f *Finder) Usable(i, j int) bool { return f.g.Has(i, j) && f.s.state[f.edge(i, j)] != barred }

func (f *Finder) edge(i, j int) int32 {
	if f.split {
		i += f.g.N
	}
	return f.s.edge(i, j)
}

// Find writes a random tour, unless it meets the given number of dead ends first.
func (f *Finder) Find(tour []int, deadEnds int) bool {
	if f.impossible {
		return false
	}
	found := f.complete(tour, deadEnds)
	f.impossible = !found && f.s.fails > 0
	return found
}

// Rewire changes a feasible tour into another, if it finds one soon. It may
// change only the arcs at the size cities that are fewest hops from a random one.
func (f *Finder) Rewire(tour []int, size int) bool {
	s, n := f.s, f.g.N
	p := s.run.Rand.IntN(n)
	dropped := f.edge(tour[p], tour[(p+1)%n])
	if s.run.Count(1); s.state[dropped] == taken {
		return false
	}
	f.free(tour[p], size)
	s.bar(dropped)
	for q, city := range tour {
		if next := tour[(q+1)%n]; !f.freed[city] && !f.freed[next] {
			s.take(f.edge(city, next))
		}
	}
	const deadEnds = 20
	return f.complete(tour, deadEnds)
}

// free marks a region around a city, grown from random places on its border.
func (f *Finder) free(city, size int) {
	clear(f.freed)
	f.freed[city], f.region = true, append(f.region[:0], city)
	for x := 0; x < len(f.region) && len(f.region) < size; x++ {
		y := x + f.s.run.Rand.IntN(len(f.region)-x)
		f.region[x], f.region[y] = f.region[y], f.region[x]
		for v := f.region[x]; v < len(f.s.edges); v += f.g.N {
			for _, e := range f.s.edges[v] {
				if next := int(f.s.other(e, int32(v))) % f.g.N; f.s.state[e] != barred && !f.freed[next] {
					f.freed[next], f.region = true, append(f.region, next)
				}
			}
		}
	}
}

func (f *Finder) complete(tour []int, deadEnds int) bool {
	s := f.s
	defer s.undo(f.settled)
	if s.fails = deadEnds; !s.complete() {
		return false
	}
	at, from := int32(f.g.Origin), int32(-1)
	for p := range tour {
		tour[p] = int(at)
		if f.split {
			at, from = at+int32(f.g.N), at
		}
		at, from = s.next(at, from), at
	}
	return true
}
