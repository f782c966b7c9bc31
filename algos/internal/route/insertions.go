package route

import "math"

// remembered is how many new edges are kept: a power of two. A vertex that has
// missed more than that is priced against the whole tour again.
const remembered = 64

type edge struct{ u, v int32 }

// insertion is the cheapest edge for a vertex as of some time.
type insertion struct {
	edge
	delta int64
	seen  int64 // the cache's clock at that time
}

// insertions caches each vertex's cheapest edge. While that edge is in the
// tour, only those added since can beat it.
type insertions struct {
	best   []insertion
	recent [remembered]edge // by clock, modulo its length
	clock  int64            // edges added so far; it starts too late for any zero insertion to count
}

func newInsertions(n int) insertions {
	return insertions{best: make([]insertion, n), clock: remembered + 1}
}

func (c *insertions) copyFrom(from *insertions) {
	copy(c.best, from.best)
	c.recent, c.clock = from.recent, from.clock
}

func (r *Route) added(u, v int) {
	c := &r.cache
	c.recent[c.clock&(remembered-1)] = edge{int32(u), int32(v)}
	c.clock++
}

// Cheapest returns the best place for Insert of a vertex that is not visited,
// and its delta. It takes constant time on average if few moves were made
// since it was last asked about v. Which of equal places it gives depends on
// those moves.
func (r *Route) Cheapest(v int) (after int, delta int64) {
	if len(r.order) == 0 {
		return None, 0
	}
	delta = r.CheapestDelta(v)
	best := r.cache.best[v]
	if r.Next(int(best.u)) == int(best.v) {
		return int(best.u), delta
	}
	return int(best.v), delta
}

// CheapestDelta is Cheapest without the place, and a little faster.
func (r *Route) CheapestDelta(v int) int64 {
	c := &r.cache
	best := &c.best[v]
	if c.clock-best.seen > int64(min(remembered, len(r.order))) || !r.Adjacent(int(best.u), int(best.v)) {
		return r.scan(v)
	}
	for ; best.seen < c.clock; best.seen++ {
		e := c.recent[best.seen&(remembered-1)]
		a, b := int(e.u), int(e.v)
		if delta := r.cost.At(a, v) + r.cost.At(b, v) - r.cost.At(a, b); delta < best.delta && r.Adjacent(a, b) {
			best.edge, best.delta = e, delta
		}
	}
	return best.delta
}

// scan prices v against every edge, and caches the result.
func (r *Route) scan(v int) int64 {
	if len(r.order) == 0 {
		return 0
	}
	row, leg := r.cost.Row(v), r.leg[:len(r.order)]
	at, least, next := 0, int64(math.MaxInt64), int64(row[r.order[0]])
	for i := len(r.order) - 1; i >= 0; i-- {
		here := int64(row[r.order[i]])
		if delta := here + next - int64(leg[i]); delta < least {
			at, least = i, delta
		}
		next = here
	}
	r.cache.best[v] = insertion{edge{int32(r.order[at]), int32(r.order[r.after(at)])}, least, r.cache.clock}
	return least
}
