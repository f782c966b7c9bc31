package fast

import (
	"math"

	"github.com/tourbench/tourbench/algos/internal/queue"
)

// The most steps of a chain, and the most ways in which one step is tried.
const (
	maxDepth   = 30
	maxBreadth = 5
)

// chain is a Lin-Kernighan search that can also add and drop vertices.
//
// It cuts an edge at a vertex, the anchor, which leaves a path from the anchor
// to a free end. Each step changes that end, as long as the reduced cost saved
// so far stays positive, until closing the path gives a better feasible tour.
// The tour's order is not touched before then: a vertex's rank on the path is
// found by passing its first rank through the reversals made so far.
type chain struct {
	*graph
	style  *style
	tour   *tour
	locked []bool       // vertices that may be neither added nor dropped
	awake  *queue.Queue // gets the vertices whose edges changed

	anchor    int32
	direction int32  // +1 if ranks first rose with the tour's indices, else -1
	last      int32  // the rank of the free end
	rewards   int64  // of the vertices added, less those dropped
	closing   int64  // no way back to the anchor costs less
	cut       []bool // by vertex: its edge to the next on the tour is gone
	added     []bool
	flips     []span
	steps     []step
	options   [maxDepth][]step // each as long as the style allows, in store
	store     [maxDepth][maxBreadth]step
	priced    int // steps since the search last counted them
}

type stepKind uint8

const (
	// rotate joins the end to a vertex and cuts the edge after it: 2-opt.
	rotate stepKind = iota
	// spliceAfter and spliceBefore join the end to a vertex and cut the edge
	// before it, which sheds a cycle; then they enter that cycle at another
	// vertex and cut the edge after or before that one: 3-opt.
	spliceAfter
	spliceBefore
	extend  // visits a vertex that was left out
	retract // leaves the end out
)

// step is one change of the path.
type step struct {
	kind     stepKind
	end      int32    // the new free end
	p, q     int32    // the ranks of the vertices joined
	cuts     [2]int32 // the edges cut, as indices into chain.cut
	gain     int64    // of the chain so far, in reduced cost
	improves bool     // closing here costs less than the tour
}

func newChain(g *graph, style *style, t *tour, locked []bool, awake *queue.Queue) *chain {
	return &chain{
		graph: g, style: style, tour: t, locked: locked, awake: awake,
		cut: make([]bool, len(locked)), added: make([]bool, len(locked)),
		flips: make([]span, 0, 3*maxDepth), steps: make([]step, 0, maxDepth),
	}
}

// improve makes the first improving chain that starts by cutting the edge
// between two neighbours, if it finds one. The tour must be feasible.
func (c *chain) improve(anchor, end int32) bool {
	t := c.tour
	c.anchor, c.last, c.direction = anchor, t.size()-1, 1
	edge := end
	if t.next(end) != anchor {
		c.direction, edge = -1, anchor
	}
	if !c.canCut(edge) {
		return false
	}
	c.cut[edge], c.closing = true, c.arcs[anchor][0].cost
	found := c.deepen(end, c.reduced(anchor, end))
	c.cut[edge] = false
	if found {
		c.commit()
	}
	return found
}

// deepen searches on from the given end. It leaves the path as it was, and
// the steps of an improvement in c.steps.
func (c *chain) deepen(end int32, gain int64) bool {
	depth := len(c.steps)
	c.findOptions(depth, end, gain)
	for i := range c.options[depth] {
		s := &c.options[depth][i]
		flips := len(c.flips)
		c.steps = append(c.steps, *s)
		c.take(s, end)
		found := s.improves && c.tour.uncovered == 0 || depth+1 < c.style.depth && c.deepen(s.end, s.gain)
		c.takeBack(s, end)
		c.flips = c.flips[:flips]
		if found {
			return true
		}
		c.steps = c.steps[:depth]
	}
	return false
}

func (c *chain) take(s *step, end int32) {
	switch s.kind {
	case extend:
		c.tour.collect(s.end)
		c.added[s.end], c.last, c.rewards = true, c.last+1, c.rewards+c.reward[s.end]
		return
	case retract:
		c.tour.forgo(end)
		c.last, c.rewards = c.last-1, c.rewards-c.reward[end]
	default:
		c.flips = s.appendFlips(c.flips, c.last)
	}
	c.cut[s.cuts[0]], c.cut[s.cuts[1]] = true, true
}

func (c *chain) takeBack(s *step, end int32) {
	switch s.kind {
	case extend:
		c.tour.forgo(s.end)
		c.added[s.end], c.last, c.rewards = false, c.last-1, c.rewards-c.reward[s.end]
		return
	case retract:
		c.tour.collect(end)
		c.last, c.rewards = c.last+1, c.rewards+c.reward[end]
	}
	c.cut[s.cuts[0]], c.cut[s.cuts[1]] = false, false
}

// appendFlips adds the reversals that make a rotation or a splice.
func (s *step) appendFlips(flips []span, last int32) []span {
	switch s.kind {
	case spliceAfter:
		return append(flips, span{s.p, s.q}, span{s.q + 1, last})
	case spliceBefore:
		return append(flips, span{s.p, s.q - 1}, span{s.q, last}, span{s.p, last})
	default:
		return append(flips, span{s.p + 1, last})
	}
}

// locate returns the rank of a vertex of the tour, and whether the path runs
// through it in the tour's direction.
func (c *chain) locate(v int32) (rank int32, forward bool) {
	t := c.tour
	rank = (t.pos[v] - t.pos[c.anchor]) * c.direction
	rank += t.size() & (rank >> 31)
	turns := c.direction >> 31
	for _, f := range c.flips {
		inside := ^((rank - f.lo) | (f.hi - rank)) >> 31 // all ones or none: a branch would be unpredictable
		rank += (f.lo + f.hi - 2*rank) & inside
		turns ^= inside
	}
	return rank, turns == 0
}

// beside returns a neighbour of v on the tour, and the edge to it.
func (c *chain) beside(v int32, forward bool) (neighbour, edge int32) {
	if forward {
		return c.tour.next(v), v
	}
	neighbour = c.tour.prev(v)
	return neighbour, neighbour
}

func (c *chain) canCut(edge int32) bool {
	return !c.cut[edge] && (c.in.fixed == nil || !c.in.fixed[edge].has(c.tour.next(edge)))
}

// findOptions fills c.options[depth] with the best steps from the end. Only
// the tour's own edges are cut, and none of them is put back.
func (c *chain) findOptions(depth int, end int32, gain int64) {
	t := c.tour
	breadth := 1
	if depth < len(c.style.breadth) {
		breadth = c.style.breadth[depth]
	}
	c.options[depth] = c.store[depth][:0:breadth]
	c.priced++
	next, prev := int32(absent), int32(absent)
	if t.visits(end) {
		next, prev = t.next(end), t.prev(end)
		if !c.in.required[end] && !c.locked[end] && end != c.anchor && t.uncovered == 0 && gain > c.skip(end) {
			back, edge := next, end
			if c.cut[edge] {
				back, edge = prev, prev
			}
			if !c.cut[edge] {
				s := step{kind: retract, end: back, cuts: [2]int32{edge, edge}, gain: gain - c.skip(end) + c.reduced(end, back)}
				c.consider(depth, s, -c.in.prize[end], -c.reward[end])
			}
		}
	}
	for _, a := range c.arcs[end] {
		v, left := a.to, gain-a.cost
		if left <= 0 {
			break
		}
		if !t.visits(v) {
			if !c.added[v] && !c.locked[v] {
				c.consider(depth, step{kind: extend, end: v, gain: left + c.skip(v)}, c.in.prize[v], c.reward[v])
			}
			continue
		}
		if v == next || v == prev || t.uncovered > 0 { // lost cover must be made good at once
			continue
		}
		p, forward := c.locate(v)
		if after, edge := c.beside(v, forward); c.canCut(edge) {
			c.consider(depth, step{kind: rotate, end: after, p: p, cuts: [2]int32{edge, edge}, gain: left + c.reduced(v, after)}, 0, 0)
		}
		if before, edge := c.beside(v, !forward); c.canCut(edge) && depth < c.style.spliceDepth {
			c.findSplices(depth, before, edge, p, left+c.reduced(v, before))
		}
	}
}

// findSplices considers the ways from end into the cycle of the ranks from p on.
func (c *chain) findSplices(depth int, end, cut, p int32, gain int64) {
	t := c.tour
	next, prev := t.next(end), t.prev(end)
	for _, a := range c.arcs[end] {
		v, left := a.to, gain-a.cost
		if left <= 0 {
			break
		}
		if !t.visits(v) || v == next || v == prev {
			continue
		}
		q, forward := c.locate(v)
		if q < p {
			continue
		}
		if after, edge := c.beside(v, forward); c.canCut(edge) {
			c.consider(depth, step{kind: spliceAfter, end: after, p: p, q: q, cuts: [2]int32{cut, edge}, gain: left + c.reduced(v, after)}, 0, 0)
		}
		if before, edge := c.beside(v, !forward); c.canCut(edge) {
			c.consider(depth, step{kind: spliceBefore, end: before, p: p, q: q, cuts: [2]int32{cut, edge}, gain: left + c.reduced(v, before)}, 0, 0)
		}
	}
}

// consider keeps a step if it is among the best. Prize and reward are what it adds.
func (c *chain) consider(depth int, s step, prize, reward int64) {
	c.priced++
	// The cost of closing is looked up last: on a large instance it is not in the cache.
	net := s.gain - c.rewards - reward
	s.improves = net > c.closing && c.tour.prize+prize >= c.in.minPrize && net > c.reduced(c.anchor, s.end)
	list := c.options[depth]
	i := len(list)
	if i < cap(list) {
		list = list[:i+1]
		c.options[depth] = list
	} else if i--; s.merit() <= list[i].merit() {
		return
	}
	for ; i > 0 && s.merit() > list[i-1].merit(); i-- {
		list[i] = list[i-1]
	}
	list[i] = s
}

func (s *step) merit() int64 {
	if s.improves {
		return math.MaxInt64
	}
	return s.gain
}

// commit makes the steps on the tour, closing it after each.
func (c *chain) commit() {
	t := c.tour
	at := func(rank int32) int32 { return t.wrap(t.pos[c.anchor] + rank*c.direction) }
	c.awake.Push(c.anchor)
	for _, s := range c.steps {
		last := t.size() - 1
		end := t.order[at(last)]
		c.awake.Push(end)
		c.awake.Push(s.end)
		switch {
		case s.kind == retract:
			t.remove(end)
		case s.kind == extend && c.direction > 0:
			t.insert(s.end, end)
		case s.kind == extend:
			t.insert(s.end, c.anchor)
		default:
			for _, f := range s.appendFlips(c.flips, last) {
				c.awake.Push(t.order[at(f.lo-1)])
				c.awake.Push(t.order[at(f.lo)])
				c.awake.Push(t.order[at(f.hi)])
				c.direction = t.flip(c.anchor, c.direction, f)
			}
		}
	}
	c.steps = c.steps[:0]
}
