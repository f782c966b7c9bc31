package cover

import (
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/route"
)

// Tour is a route with its cover and prize. Change its order with the route's
// moves, and its vertices only with Visit and Leave.
type Tour struct {
	*route.Route
	// Tally counts the mandatory vertices from the start, visited yet or not.
	Tally Tally

	m        *Model
	optional []int // the visited ones come first
	place    []int // of a vertex in optional
	visited  int
}

// NewTour returns an empty tour.
func NewTour(m *Model) *Tour {
	t := &Tour{
		Route: route.New(m.Cost), Tally: NewTally(m.beyondMandatory()),
		m: m, optional: slices.Clone(m.Optional), place: make([]int, m.Size()),
	}
	for _, v := range m.Mandatory {
		t.Tally.Add(v)
	}
	for i, v := range t.optional {
		t.place[v] = i
	}
	return t
}

// Clone allocates a copy.
func (t *Tour) Clone() *Tour {
	c := *t
	c.Route, c.Tally.times = t.Route.Clone(), slices.Clone(t.Tally.times)
	c.optional, c.place = slices.Clone(t.optional), slices.Clone(t.place)
	return &c
}

// CopyFrom makes t equal to a tour that is a clone of the same one.
func (t *Tour) CopyFrom(from *Tour) {
	t.Route.CopyFrom(from.Route)
	t.Tally.copyFrom(&from.Tally)
	copy(t.optional, from.optional)
	copy(t.place, from.place)
	t.visited = from.visited
}

// Clear empties the tour.
func (t *Tour) Clear() {
	for _, v := range t.Inside() {
		t.Tally.Remove(v)
	}
	t.visited = 0
	t.Set(nil)
}

// Inside lists the optional vertices that are visited. Visit and Leave change the slice.
func (t *Tour) Inside() []int { return t.optional[:t.visited] }

// Outside lists the optional vertices that are not.
func (t *Tour) Outside() []int { return t.optional[t.visited:] }

// Visit inserts v after a visited vertex, or after route.None if there is none.
func (t *Tour) Visit(v, after int) {
	t.Insert(v, after)
	if t.m.IsOptional(v) {
		t.Tally.Add(v)
		t.moveTo(v, t.visited)
		t.visited++
	}
}

// VisitCheapest inserts v where it costs least.
func (t *Tour) VisitCheapest(v int) {
	after, _ := t.Cheapest(v)
	t.Visit(v, after)
}

// Leave removes v, and joins its neighbours.
func (t *Tour) Leave(v int) {
	t.Remove(v)
	if t.m.IsOptional(v) {
		t.Tally.Remove(v)
		t.visited--
		t.moveTo(v, t.visited)
	}
}

func (t *Tour) moveTo(v, i int) {
	u, j := t.optional[i], t.place[v]
	t.optional[i], t.place[v] = v, i
	t.optional[j], t.place[u] = u, j
}

// Feasible reports whether the tour is a solution.
func (t *Tour) Feasible() bool { return t.Tally.Feasible() && t.Len() == len(t.m.Mandatory)+t.visited }

// Spare reports whether a feasible tour stays so without the visited vertex v.
func (t *Tour) Spare(v int) bool {
	return t.m.IsOptional(v) && t.Len() > 1 && t.Tally.ViolationAfter(v, route.None) == 0
}

// Offer reports the tour to the run if it is feasible.
func (t *Tour) Offer(run *algos.Run) {
	if t.Feasible() {
		run.Offer(t.Length(), t.Order())
	}
}
