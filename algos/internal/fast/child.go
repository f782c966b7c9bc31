package fast

import (
	"math"
	"slices"
)

// child is a parent tour with the edges of one cycle swapped and the subtours
// joined up again: the edge assembly crossover of Nagata and Kobayashi. Making
// one takes time in proportion to the cycle and the smaller subtours.
type child struct {
	*graph
	run    *meter
	parent *tour
	before []ends // the parent's edges
	ends   []ends

	growth  int64   // in cost over the parent
	changed []int32 // the vertices whose ends may differ from the parent's
	dirty   []bool

	// The subtours are disjoint sets over the vertices of the cycle.
	cuts   []int32 // the parent's positions of those vertices, sorted
	leader []int32
	size   []int32
	roots  []int32
	ring   []int32 // the subtour being joined
	inRing []bool
}

func newChild(run *meter, g *graph, parent *tour) *child {
	n := len(g.arcs)
	list := func() []int32 { return make([]int32, 0, n) }
	return &child{
		graph: g, run: run, parent: parent, before: make([]ends, n), ends: make([]ends, n),
		changed: list(), dirty: make([]bool, n), cuts: list(), leader: make([]int32, n), size: make([]int32, n),
		roots: list(), ring: list(), inRing: make([]bool, n),
	}
}

// reset makes the child equal to its parent.
func (c *child) reset() {
	for _, v := range c.changed {
		c.ends[v], c.dirty[v] = c.before[v], false
	}
	c.changed, c.growth = c.changed[:0], 0
}

// price is the cost of an edge, or the penalty for a loop.
func (c *child) price(u, v int32) int64 {
	if u == v {
		return c.in.penalty[v]
	}
	return c.in.between(u, v)
}

// swap removes the edges at the even places of a cycle and adds the others.
func (c *child) swap(cycle []int32) {
	for i := 0; i < len(cycle); i += 2 {
		u, v := cycle[i], cycle[i+1]
		c.growth -= c.price(u, v)
		c.ends[u].remove(v)
		c.ends[v].remove(u)
	}
	u := cycle[len(cycle)-1]
	for i := 0; i < len(cycle); i += 2 {
		v := cycle[i]
		c.growth += c.price(u, v)
		c.ends[u].add(v)
		c.ends[v].add(u)
		u = cycle[i+1]
	}
	for _, v := range cycle {
		if !c.dirty[v] {
			c.dirty[v], c.changed = true, append(c.changed, v)
		}
	}
	c.run.Count(len(cycle))
}

func (c *child) visits(v int32) bool { return c.ends[v][0] != v }

// prize is what the child collects.
func (c *child) prize() int64 {
	prize := c.parent.prize
	for _, v := range c.changed {
		if c.visits(v) && !c.parent.visits(v) {
			prize += c.in.prize[v]
		} else if !c.visits(v) && c.parent.visits(v) {
			prize -= c.in.prize[v]
		}
	}
	return prize
}

// assemble makes the child of a cycle, and reports whether it is a tour.
func (c *child) assemble(cycle []int32) bool {
	c.reset()
	c.swap(cycle)
	if !slices.ContainsFunc(cycle, c.parent.visits) {
		return false // the cycle is a whole other tour
	}
	c.findSubtours()
	for len(c.roots) > 1 {
		smallest := 0
		for i, root := range c.roots {
			if c.size[root] < c.size[c.roots[smallest]] {
				smallest = i
			}
		}
		root := c.roots[smallest]
		c.roots = slices.Delete(c.roots, smallest, smallest+1)
		other := c.join(root)
		if other == absent {
			return false
		}
		c.unite(c.subtour(other), root)
	}
	return len(c.roots) == 1
}

func (c *child) findSubtours() {
	t := c.parent
	c.cuts = c.cuts[:0]
	for _, v := range c.changed {
		c.leader[v], c.size[v] = v, 1
		if t.visits(v) {
			c.cuts = append(c.cuts, t.pos[v])
		}
	}
	slices.Sort(c.cuts)
	for i, from := range c.cuts {
		to := c.cuts[(i+1)%len(c.cuts)]
		if between := t.wrap(to - from - 1); between > 0 { // an untouched stretch of the parent
			c.size[c.root(t.order[from])] += between
			c.unite(t.order[from], t.order[to])
		}
	}
	for _, v := range c.changed {
		for _, u := range c.ends[v] {
			if c.dirty[u] {
				c.unite(v, u)
			}
		}
	}
	c.roots = c.roots[:0]
	for _, v := range c.changed {
		if c.leader[v] == v && c.visits(v) {
			c.roots = append(c.roots, v)
		}
	}
}

func (c *child) root(v int32) int32 {
	for c.leader[v] != v {
		c.leader[v] = c.leader[c.leader[v]]
		v = c.leader[v]
	}
	return v
}

// unite merges the sets of u and v under the root of u.
func (c *child) unite(u, v int32) {
	if u, v = c.root(u), c.root(v); u != v {
		c.leader[v] = u
		c.size[u] += c.size[v]
	}
}

// subtour returns a vertex of the cycle that is on the same subtour as v.
func (c *child) subtour(v int32) int32 {
	t := c.parent
	if !t.visits(v) {
		return v
	}
	i, _ := slices.BinarySearch(c.cuts, t.pos[v])
	return t.order[c.cuts[i%len(c.cuts)]]
}

// trace appends the vertices of the subtour through start, in order.
func trace(order []int32, edges []ends, start int32) []int32 {
	for from, v := edges[start][0], start; ; {
		order = append(order, v)
		if from, v = v, edges[v].other(from); v == start {
			return order
		}
	}
}

// join makes the cheapest 2-opt move between the subtour through start and
// another. It returns a vertex of the other, or absent if no arc leads to one.
func (c *child) join(start int32) int32 {
	in := c.in
	c.ring = trace(c.ring[:0], c.ends, start)
	for _, v := range c.ring {
		c.inRing[v] = true
	}
	move, least, priced := [4]int32{2: absent}, int64(math.MaxInt64), 0
	for _, a := range c.ring {
		priced += len(c.arcs[a])
		for _, arc := range c.arcs[a] {
			u := arc.to
			if c.inRing[u] || !c.visits(u) {
				continue
			}
			priced += 4
			for _, b := range c.ends[a] {
				half := in.between(a, u) - in.between(a, b)
				for _, v := range c.ends[u] {
					if cost := half + in.between(b, v) - in.between(u, v); cost < least && !in.isFixed(a, b) && !in.isFixed(u, v) {
						move, least = [4]int32{a, b, v, u}, cost
					}
				}
			}
		}
	}
	for _, v := range c.ring {
		c.inRing[v] = false
	}
	c.run.Count(priced)
	if move[2] != absent {
		c.swap(move[:])
	}
	return move[2]
}
