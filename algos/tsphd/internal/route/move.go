package route

import "slices"

// Move rearranges the positions from lo up to hi as two or three pieces, or
// reverses them as one. It never moves the origin, so lo is at least 1.
type Move struct {
	lo, hi int
	count  int
	pieces [3]piece // in their new order
}

// piece is a stretch of the tour, from position head to position tail. It is
// reversed if its head is the greater.
type piece struct{ head, tail int }

func (p piece) span() (lo, hi int) { return min(p.head, p.tail), max(p.head, p.tail) + 1 }

// Reverse is 2-opt: it reverses the positions from i up to k.
func Reverse(i, k int) Move { return Move{i, k, 1, [3]piece{{k - 1, i}}} }

// Swap exchanges the cities at the positions i < j.
func Swap(i, j int) Move {
	if j == i+1 {
		return Reverse(i, j+1)
	}
	return Move{i, j + 1, 3, [3]piece{{j, j}, {i + 1, j - 1}, {i, i}}}
}

// Reconnection says how 3-opt joins two adjacent pieces again.
type Reconnection int

// A Reconnection is a sum of these.
const (
	Exchange Reconnection = 1 << iota
	ReverseFirst
	ReverseSecond
)

// Reconnect is 3-opt on the pieces from i up to j and from j up to k.
func Reconnect(i, j, k int, how Reconnection) Move {
	first, second := piece{i, j - 1}, piece{j, k - 1}
	if how&ReverseFirst != 0 {
		first = piece{j - 1, i}
	}
	if how&ReverseSecond != 0 {
		second = piece{k - 1, j}
	}
	if how&Exchange != 0 {
		first, second = second, first
	}
	return Move{i, k, 2, [3]piece{first, second}}
}

// Delta is the change in cost that a move would make, if that is below limit.
// Otherwise it is some number from limit up to that change.
func (t *Tour) Delta(m *Move, limit int64) int64 {
	g, n, pieces := t.g, t.g.N, m.pieces[:m.count]
	before, after := t.Order[m.lo-1], t.Order[0]
	if m.hi < n {
		after = t.Order[m.hi]
	}

	// The empty vehicle first: in a sparse graph, ghost arcs settle most moves.
	delta, from := t.forward.loaded[m.lo-1]-t.forward.loaded[m.hi], before
	for _, p := range pieces {
		delta += g.Empty(from, t.Order[p.head])
		if p.head <= p.tail {
			delta += t.forward.empty[p.tail] - t.forward.empty[p.head]
		} else {
			delta += t.backward.empty[p.head] - t.backward.empty[p.tail]
		}
		from = t.Order[p.tail]
	}
	if delta += g.Empty(from, after); delta >= limit {
		return delta
	}

	// Then the load inside the pieces, and on the new arcs at their base rates.
	uniform, load := true, t.load[n]-t.load[m.lo]
	from = before
	for x, p := range pieces {
		b := g.base(from, t.Order[p.head])
		delta += int64(b.rate)*load + t.carryInside(p, pieces[x+1:], m.hi)
		lo, hi := p.span()
		uniform, load, from = uniform && b.uniform, load-(t.load[hi]-t.load[lo]), t.Order[p.tail]
	}
	last := g.base(from, after)
	if delta += int64(last.rate) * load; delta >= limit || uniform && last.uniform {
		return delta
	}

	// Only what is left takes O(n): the excess on the new arcs.
	from = before
	for x, p := range pieces {
		if delta += t.excess(from, t.Order[p.head], pieces[x:], m.hi); delta >= limit {
			return delta
		}
		from = t.Order[p.tail]
	}
	return delta + t.excess(from, after, nil, m.hi)
}

// carryInside is the variable cost of the arcs inside a piece, which is followed
// by the later pieces and then by the positions from rest on.
func (t *Tour) carryInside(p piece, later []piece, rest int) int64 {
	if p.head == p.tail {
		return 0
	}
	lo, hi := p.span()
	s, beyondLo, beyondHi := &t.forward, hi, t.g.N
	if p.head > p.tail {
		s, beyondLo, beyondHi = &t.backward, 0, lo
	}
	cost := (s.loaded[hi-1] - s.loaded[lo]) - (s.empty[hi-1] - s.empty[lo])
	cost += t.carry(s, lo, hi-1, rest, t.g.N) - t.carry(s, lo, hi-1, beyondLo, beyondHi)
	for _, q := range later {
		first, last := q.span()
		cost += t.carry(s, lo, hi-1, first, last)
	}
	return cost
}

// excess is what an arc costs above its base rate, with the given pieces and the
// positions from rest on still to be served.
func (t *Tour) excess(i, j int, ahead []piece, rest int) int64 {
	b := t.g.base(i, j)
	if b.uniform {
		return 0
	}
	cost, load := t.g.Carry(i, j, t.Order[rest:]), t.load[t.g.N]-t.load[rest]
	for _, p := range ahead {
		lo, hi := p.span()
		cost, load = cost+t.g.Carry(i, j, t.Order[lo:hi]), load+t.load[hi]-t.load[lo]
	}
	return cost - int64(b.rate)*load
}

// Apply makes a move.
func (t *Tour) Apply(m *Move) {
	window := t.scratch
	for _, p := range m.pieces[:m.count] {
		lo, hi := p.span()
		if window = append(window, t.Order[lo:hi]...); p.head > p.tail {
			slices.Reverse(window[len(window)-(hi-lo):])
		}
	}
	copy(t.Order[m.lo:], window)
	t.update(m.lo)
}

// Ends calls visit with the cities at both ends of each arc that a move removes.
func (t *Tour) Ends(m *Move, visit func(city int)) {
	visit(t.Order[m.lo-1])
	for _, p := range m.pieces[:m.count] {
		visit(t.Order[p.head])
		visit(t.Order[p.tail])
	}
	visit(t.Order[m.hi%t.g.N])
}
