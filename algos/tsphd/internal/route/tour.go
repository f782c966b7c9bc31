package route

// Tour is a tour with the running sums that price any move on it in O(n), and
// rule most moves out in O(1). Arc p leaves position p.
type Tour struct {
	Order    []int // from the origin; change it only through Set and Apply
	Position []int // of each city

	g        *Graph
	cost     int64
	load     []int64 // demand of the positions before p
	forward  sums
	backward sums // of the same arcs, each driven the other way
	scratch  []int
}

// sums run over the arcs before p. A rate is split into the arc's base and an
// excess, so that only arcs whose rates differ need a row of sums of their own.
type sums struct {
	empty  []int64 // cost with nothing on board
	loaded []int64 // cost with all the positions that lie ahead on board
	base   []int64 // base rates
	row    []int   // where in excess the row for p starts
	excess []int64 // column q: the excess cost of carrying the positions before q
}

// NewTour returns room for a tour. Call Set before anything else.
func NewTour(g *Graph) *Tour {
	n := g.N
	t := &Tour{g: g, Order: make([]int, n), Position: make([]int, n), load: make([]int64, n+1), scratch: make([]int, 0, n)}
	for _, s := range []*sums{&t.forward, &t.backward} {
		*s = sums{make([]int64, n), make([]int64, n+1), make([]int64, n), make([]int, n), make([]int64, n*(n+1))}
	}
	return t
}

// Cost is the cost of the tour, ghost arcs included.
func (t *Tour) Cost() int64 { return t.cost }

// Set makes t a copy of the given tour.
func (t *Tour) Set(order []int) {
	copy(t.Order, order)
	t.update(0)
}

// update renews the sums after a change from position first on.
func (t *Tour) update(first int) {
	n := t.g.N
	for p := first; p < n; p++ {
		city := t.Order[p]
		t.Position[city], t.load[p+1] = p, t.load[p]+t.g.Demand[city]
	}
	for p := range n - 1 {
		t.extend(&t.forward, p, t.Order[p], t.Order[p+1], p+1, n)
		t.extend(&t.backward, p, t.Order[p+1], t.Order[p], 0, p+1)
	}
	t.cost = t.forward.loaded[n-1] + t.g.Empty(t.Order[n-1], t.Order[0])
	t.forward.loaded[n] = t.cost
}

// extend adds arc p, from i to j with positions lo to hi ahead, to the sums.
func (t *Tour) extend(s *sums, p, i, j, lo, hi int) {
	b, empty := t.g.base(i, j), t.g.Empty(i, j)
	s.empty[p+1], s.base[p+1], s.row[p+1] = s.empty[p]+empty, s.base[p]+int64(b.rate), s.row[p]
	if n := t.g.N; !b.uniform {
		s.row[p+1] += n + 1
		above, row := s.excess[s.row[p]+1:][:n], s.excess[s.row[p+1]+1:][:n]
		rates, demand := t.g.Rates(i, j), t.g.Demand
		var sum int64
		for q, city := range t.Order[:n] {
			// The term of city i may wrap around, but it cancels in every use.
			sum += demand[city] * int64(rates[city]-b.rate)
			row[q] = above[q] + sum
		}
	}
	s.loaded[p+1] = s.loaded[p] + empty + t.carry(s, p, p+1, lo, hi)
}

// carry is the cost of taking positions lo to hi over the arcs first to last,
// each without its upper end.
func (t *Tour) carry(s *sums, first, last, lo, hi int) int64 {
	cost := (s.base[last] - s.base[first]) * (t.load[hi] - t.load[lo])
	if top, bottom := s.row[first], s.row[last]; top != bottom {
		cost += s.excess[bottom+hi] - s.excess[bottom+lo] - s.excess[top+hi] + s.excess[top+lo]
	}
	return cost
}
