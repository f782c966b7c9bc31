// Package route is a closed tour over some of an instance's vertices, with the
// moves that the papers' methods share. Costs must be symmetric.
//
// Each move X has an XDelta that says, without making it, by how much the
// length would grow. Moves name vertices, not positions. Nothing here counts
// evaluations, and no move allocates. A tour of one vertex has length 0, and
// one of two goes there and back.
package route

import (
	"slices"

	"github.com/tourbench/tourbench/problems"
)

// None stands for no vertex, and for the position of one that is not visited.
const None = -1

// Route is a tour. Its first vertex stays first until a move takes it away.
type Route struct {
	cost   problems.Matrix
	near   *neighbours // shared with clones
	order  []int
	leg    []int32 // leg[i] is the cost from order[i] to the next vertex
	pos    []int
	length int64
	cache  insertions
}

// New returns an empty route. Make further ones with Clone: they share the
// lists of neighbours, and so belong to one goroutine.
func New(cost problems.Matrix) *Route { return empty(cost, newNeighbours(cost)) }

func empty(cost problems.Matrix, near *neighbours) *Route {
	n := cost.Size()
	return &Route{
		cost: cost, near: near, cache: newInsertions(n),
		order: make([]int, 0, n), leg: make([]int32, 0, n), pos: slices.Repeat([]int{None}, n),
	}
}

// Clone allocates a copy.
func (r *Route) Clone() *Route {
	clone := empty(r.cost, r.near)
	clone.CopyFrom(r)
	return clone
}

// CopyFrom makes r equal to a route of the same instance, cached insertions included.
func (r *Route) CopyFrom(from *Route) {
	r.order, r.leg, r.length = append(r.order[:0], from.order...), append(r.leg[:0], from.leg...), from.length
	copy(r.pos, from.pos)
	r.cache.copyFrom(&from.cache)
}

// Set replaces the tour by a copy of order, which may be empty but must not be
// r.Order(). Cached insertions survive where few edges change.
func (r *Route) Set(order []int) {
	r.leg, r.length = r.leg[:len(order)], 0
	for i, v := range order {
		w := order[0]
		if i+1 < len(order) {
			w = order[i+1]
		}
		if !r.Adjacent(v, w) {
			r.added(v, w)
		}
		r.leg[i] = int32(r.cost.At(v, w))
		r.length += int64(r.leg[i])
	}
	for _, v := range r.order {
		r.pos[v] = None
	}
	r.order = append(r.order[:0], order...)
	r.locate(0, len(order))
}

// Order returns the vertices in order. The slice is the route's own: do not
// change it, or keep it across a move.
func (r *Route) Order() []int { return r.order }

// Len is the number of vertices visited.
func (r *Route) Len() int { return len(r.order) }

// Length is the travel cost.
func (r *Route) Length() int64 { return r.length }

// Has reports whether v is visited.
func (r *Route) Has(v int) bool { return r.pos[v] != None }

// Pos is the index of v in Order, or None.
func (r *Route) Pos(v int) int { return r.pos[v] }

// Next is the vertex after v, which must be visited.
func (r *Route) Next(v int) int { return r.order[r.after(r.pos[v])] }

// Prev is the vertex before v, which must be visited.
func (r *Route) Prev(v int) int { return r.order[r.before(r.pos[v])] }

// Adjacent reports whether the tour has an edge between u and v.
func (r *Route) Adjacent(u, v int) bool {
	i, j := r.pos[u], r.pos[v]
	gap := max(i-j, j-i)
	return i|j >= 0 && (gap == 1 || gap == len(r.order)-1)
}

func (r *Route) after(i int) int {
	if i+1 == len(r.order) {
		return 0
	}
	return i + 1
}

func (r *Route) before(i int) int {
	if i == 0 {
		return len(r.order) - 1
	}
	return i - 1
}

// locate records the positions of order[from:to].
func (r *Route) locate(from, to int) {
	pos := r.pos
	for i, v := range r.order[from:to] {
		pos[v] = from + i
	}
}

// join prices the leg that leaves position i, whose edge is new.
func (r *Route) join(i int) {
	u, v := r.order[i], r.order[r.after(i)]
	cost := r.cost.At(u, v)
	r.length += cost - int64(r.leg[i])
	r.leg[i] = int32(cost)
	r.added(u, v)
}
