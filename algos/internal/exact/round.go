package exact

import (
	"cmp"
	"slices"
)

const none = -1

// round makes a tour of the vertices that a solution visits at all. It takes
// the fixed edges, then the solution's from the most used, as far as they form
// paths; then it goes from each path to the nearest next one. A solution that
// is a tour comes back as it is.
func (p *program) round(values []float64) []int {
	var visited, used []int
	for column, value := range values {
		switch {
		case value < zero:
		case column < p.size():
			visited = append(visited, column)
		case min(values[p.edgeAt(column).from], values[p.edgeAt(column).to]) >= zero:
			used = append(used, column)
		}
	}
	slices.SortStableFunc(used, func(a, b int) int {
		first, _, _ := p.describe(a)
		second, _, _ := p.describe(b)
		return cmp.Or(cmp.Compare(values[b], values[a]), cmp.Compare(first, second))
	})
	ps := newPaths(p.instance)
	for _, column := range used {
		ps.join(p.edgeAt(column))
	}
	return ps.tour(visited)
}

// paths are vertex-disjoint paths that grow into a tour.
type paths struct {
	*instance
	sides [][2]int // by vertex: its neighbours; if directed, before and after it
	far   []int    // by end of a path: its other end
}

// newPaths returns the fixed paths, and every other vertex alone.
func newPaths(in *instance) *paths {
	ps := &paths{instance: in, sides: slices.Repeat([][2]int{{none, none}}, in.size()), far: make([]int, in.size())}
	for v := range ps.far {
		ps.far[v] = v
	}
	for _, a := range in.fixed {
		ps.join(a)
	}
	return ps
}

// free returns the side of v if it is free, or else the other if that will do.
func (ps *paths) free(v, side int) *int {
	if ps.sides[v][side] != none && !ps.directed {
		side = 1 - side
	}
	if ps.sides[v][side] != none {
		return nil
	}
	return &ps.sides[v][side]
}

// join adds an edge if it leads from the end of one path to the start of another.
func (ps *paths) join(e arc) {
	out, in := ps.free(e.from, 1), ps.free(e.to, 0)
	if out != nil && in != nil && e.from != e.to && ps.far[e.from] != e.to {
		*out, *in = e.to, e.from
		first, last := ps.far[e.from], ps.far[e.to]
		ps.far[first], ps.far[last] = last, first
	}
}

// tour strings together the paths through the given vertices. It starts at the
// first of these.
func (ps *paths) tour(vertices []int) (tour []int) {
	placed := make([]bool, ps.size())
	for len(tour) < len(vertices) {
		next := none
		for _, v := range vertices {
			if !placed[v] && ps.free(v, 0) != nil &&
				(next == none || tour != nil && ps.cost(tour[len(tour)-1], v) < ps.cost(tour[len(tour)-1], next)) {
				next = v
			}
		}
		for v := next; v != none; v = next {
			tour, placed[v], next = append(tour, v), true, none
			for _, u := range ps.sides[v] {
				if u != none && !placed[u] {
					next = u
				}
			}
		}
	}
	if len(tour) == 0 {
		return nil
	}
	first := slices.Index(tour, vertices[0])
	return slices.Concat(tour[first:], tour[:first])
}
