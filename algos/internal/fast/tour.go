package fast

// absent is the position of a vertex that is not on the tour, and no vertex.
const absent = -1

// tour is a cycle through some of the vertices, with its running totals.
type tour struct {
	in        *instance
	order     []int32
	pos       []int32 // by vertex: its index in order, or absent
	cost      int64   // length and penalties
	prize     int64
	covered   []int32 // by target: how many visited vertices cover it
	uncovered int
}

func newTour(in *instance) *tour {
	t := &tour{
		in: in, order: make([]int32, 0, len(in.vertices)),
		pos: make([]int32, in.cost.Size()), covered: make([]int32, len(in.coverers)),
	}
	t.set(nil)
	return t
}

// set makes the tour visit the given vertices, which may be t.order itself.
func (t *tour) set(order []int32) {
	t.arrange(order)
	t.cost = 0
	for v, i := range t.pos {
		if i == absent {
			t.cost += t.in.penalty[v]
		} else {
			t.cost += t.in.between(int32(v), t.next(int32(v)))
		}
	}
}

// arrange is set for a caller that knows the cost, which is dear to look up.
func (t *tour) arrange(order []int32) {
	t.order = append(t.order[:0], order...)
	t.prize, t.uncovered = 0, len(t.covered)
	clear(t.covered)
	for v := range t.pos {
		t.pos[v] = absent
	}
	for i, v := range t.order {
		t.pos[v] = int32(i)
		t.collect(v)
	}
}

// place swaps v with the vertex at index i, and leaves the cost stale.
func (t *tour) place(i int, v int32) {
	u, j := t.order[i], t.pos[v]
	t.order[i], t.order[j] = v, u
	t.pos[v], t.pos[u] = int32(i), j
}

func (t *tour) copyFrom(from *tour) {
	t.order = append(t.order[:0], from.order...)
	copy(t.pos, from.pos)
	copy(t.covered, from.covered)
	t.cost, t.prize, t.uncovered = from.cost, from.prize, from.uncovered
}

func (t *tour) size() int32 { return int32(len(t.order)) }

func (t *tour) visits(v int32) bool { return t.pos[v] != absent }

func (t *tour) feasible() bool { return t.uncovered == 0 && t.prize >= t.in.minPrize }

func (t *tour) next(v int32) int32 {
	if i := int(t.pos[v]) + 1; i < len(t.order) {
		return t.order[i]
	}
	return t.order[0]
}

func (t *tour) prev(v int32) int32 {
	if i := t.pos[v]; i > 0 {
		return t.order[i-1]
	}
	return t.order[len(t.order)-1]
}

// ends returns the neighbours of v, or a loop if it is left out.
func (t *tour) ends(v int32) ends {
	if !t.visits(v) {
		return ends{v, v}
	}
	return ends{t.prev(v), t.next(v)}
}

// joins reports whether u and v are neighbours on the tour.
func (t *tour) joins(u, v int32) bool { return t.visits(u) && (t.next(u) == v || t.prev(u) == v) }

// wrap brings an index that is less than one lap out back into the tour.
func (t *tour) wrap(i int32) int32 {
	if i < 0 {
		return i + t.size()
	}
	if i >= t.size() {
		return i - t.size()
	}
	return i
}

// collect counts the prize and cover of v, and forgo takes them back.
func (t *tour) collect(v int32) {
	t.prize += t.in.prize[v]
	for _, w := range t.in.covers[v] {
		if t.covered[w]++; t.covered[w] == 1 {
			t.uncovered--
		}
	}
}

func (t *tour) forgo(v int32) {
	t.prize -= t.in.prize[v]
	for _, w := range t.in.covers[v] {
		if t.covered[w]--; t.covered[w] == 0 {
			t.uncovered++
		}
	}
}

// coveredBy counts the targets of v that exactly `by` visited vertices cover.
func (t *tour) coveredBy(v, by int32) (targets int) {
	for _, w := range t.in.covers[v] {
		if t.covered[w] == by {
			targets++
		}
	}
	return targets
}

// detour is what it costs to visit v between a and b rather than leave it out.
func (t *tour) detour(a, v, b int32) int64 {
	return t.in.between(v, a) + t.in.between(v, b) - t.in.between(a, b) - t.in.penalty[v]
}

// insert puts v after a.
func (t *tour) insert(v, a int32) {
	t.cost += t.detour(a, v, t.next(a))
	t.collect(v)
	i := t.pos[a] + 1
	t.order = append(t.order, v)
	copy(t.order[i+1:], t.order[i:])
	t.order[i] = v
	t.renumber(i)
}

// remove takes v out of a tour of two vertices or more.
func (t *tour) remove(v int32) {
	t.cost -= t.detour(t.prev(v), v, t.next(v))
	t.forgo(v)
	i := t.pos[v]
	t.order = append(t.order[:i], t.order[i+1:]...)
	t.pos[v] = absent
	t.renumber(i)
}

func (t *tour) renumber(from int32) {
	for i, v := range t.order[from:] {
		t.pos[v] = from + int32(i)
	}
}

// span is the ranks from lo to hi, counted along a tour from an anchor at 0.
type span struct{ lo, hi int32 }

// flip reverses a span that leaves out the anchor. Direction is +1 if ranks
// rise with the indices, else -1. If the rest of the tour is shorter, flip
// reverses that, which mirrors the cycle; so it returns the new direction.
func (t *tour) flip(anchor, direction int32, f span) int32 {
	i, count := t.wrap(t.pos[anchor]+min(direction*f.lo, direction*f.hi)), f.hi-f.lo+1
	j := t.wrap(i + count - 1)
	before, after := t.wrap(i-1), t.wrap(j+1)
	a, b, c, d := t.order[before], t.order[i], t.order[j], t.order[after]
	t.cost += t.in.between(a, c) + t.in.between(b, d) - t.in.between(a, b) - t.in.between(c, d)
	if 2*count > t.size() {
		i, j, count, direction = after, before, t.size()-count, -direction
	}
	order, pos := t.order, t.pos
	for swaps := count / 2; swaps > 0; {
		straight := min(swaps, t.size()-i, j+1) // before either end wraps
		for range straight {
			u, v := order[i], order[j]
			order[i], order[j], pos[u], pos[v] = v, u, j, i
			i, j = i+1, j-1
		}
		i, j, swaps = t.wrap(i), t.wrap(j), swaps-straight
	}
	return direction
}
