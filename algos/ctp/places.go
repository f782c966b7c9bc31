package ctp

import (
	"math"
	"slices"

	"github.com/tourbench/tourbench/algos/internal/route"
	"github.com/tourbench/tourbench/problems"
)

type edge struct{ from, to int }

// detour is the cost of passing through v on the way.
func (e edge) detour(cost problems.Matrix, v int) int64 {
	return cost.At(v, e.from) + cost.At(v, e.to) - cost.At(e.from, e.to)
}

type place struct {
	edge
	delta int64
}

// shortlist holds the cheapest places of a vertex, in order. Every edge of the
// tour that is not on it, and does not touch the vertex, costs at least rest.
type shortlist struct {
	places [6]place
	count  int
	rest   int64
}

// places finds the cheapest edge for a vertex when some edges are barred,
// which the route's own cache of a single edge cannot.
type places struct {
	cost  problems.Matrix
	tour  *route.Route
	lists []shortlist
	known []edge  // the two neighbours of each vertex at the last refresh
	legs  []int64 // by position
	live  []int   // the vertices that have a list
}

// unknown is the rest of a vertex that has no list.
const unknown = math.MinInt64

func newPlaces(cost problems.Matrix, tour *route.Route) *places {
	n := cost.Size()
	return &places{
		cost: cost, tour: tour,
		lists: slices.Repeat([]shortlist{{rest: unknown}}, n), known: slices.Repeat([]edge{{route.None, route.None}}, n),
	}
}

// refresh must be called after the tour changes. It forgets the lists that a
// new edge belongs on.
func (p *places) refresh() {
	p.legs = p.legs[:0]
	for _, u := range p.tour.Order() {
		v := p.tour.Next(u)
		leg := p.cost.At(u, v)
		if p.legs = append(p.legs, leg); p.known[u].from == v || p.known[u].to == v {
			continue
		}
		fromU, fromV, kept := p.cost.Row(u), p.cost.Row(v), p.live[:0]
		for _, w := range p.live {
			if list := &p.lists[w]; int64(fromU[w])+int64(fromV[w])-leg < list.rest {
				list.count, list.rest = 0, unknown
			} else {
				kept = append(kept, w)
			}
		}
		p.live = kept
	}
	for v := range p.known {
		if p.known[v] = (edge{route.None, route.None}); p.tour.Has(v) {
			p.known[v] = edge{p.tour.Prev(v), p.tour.Next(v)}
		}
	}
}

// cheapest finds the best place for v that costs less than limit, on an edge
// that does not leave a vertex in cut. The edges at v must be among those cut.
func (p *places) cheapest(v int, cut []int, limit int64) (best place, found bool) {
	list := &p.lists[v]
	if list.rest == unknown {
		p.fill(v)
		p.live = append(p.live, v)
	}
	for _, at := range list.places[:list.count] {
		if at.delta >= limit {
			return best, false
		}
		if !p.tour.Adjacent(at.from, at.to) {
			continue
		}
		if p.tour.Next(at.from) != at.to {
			at.from, at.to = at.to, at.from
		}
		if !slices.Contains(cut, at.from) {
			return at, true
		}
	}
	if list.rest >= limit {
		return best, false
	}
	for _, u := range p.tour.Order() { // the list was too short
		e := edge{u, p.tour.Next(u)}
		if delta := e.detour(p.cost, v); delta < limit && !slices.Contains(cut, u) {
			best, found, limit = place{e, delta}, true, delta
		}
	}
	p.fill(v)
	return best, found
}

func (p *places) fill(v int) {
	list, order, row := &p.lists[v], p.tour.Order(), p.cost.Row(v)
	list.count, list.rest = 0, math.MaxInt64
	to := order[0]
	for i, from := range slices.Backward(order) {
		if delta := int64(row[from]) + int64(row[to]) - p.legs[i]; delta < list.rest && from != v && to != v {
			list.enter(place{edge{from, to}, delta})
		}
		to = from
	}
}

func (l *shortlist) enter(at place) {
	l.count = min(l.count+1, len(l.places))
	i := l.count - 1
	for ; i > 0 && l.places[i-1].delta > at.delta; i-- {
		l.places[i] = l.places[i-1]
	}
	if l.places[i] = at; l.count == len(l.places) {
		l.rest = l.places[l.count-1].delta
	}
}
