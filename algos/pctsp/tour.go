package pctsp

import (
	"math"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/route"
	"github.com/tourbench/tourbench/problems/pctsp"
)

// tour is a route from the depot, with its prize and penalties kept up to date.
type tour struct {
	run     *algos.Run
	in      *pctsp.Instance
	route   *route.Route
	out     []int // the vertices that are not visited, in no order
	slot    []int // the index in out of each of them
	prize   int64
	penalty int64
}

// newTour returns a tour that is yet to be set.
func newTour(run *algos.Run, in *pctsp.Instance) *tour {
	n := in.Size()
	return &tour{run: run, in: in, route: route.New(in.Cost), out: make([]int, 0, n), slot: make([]int, n)}
}

// set takes an order that starts at the depot.
func (t *tour) set(order []int) {
	t.route.Set(order)
	t.out, t.prize, t.penalty = t.out[:0], 0, 0
	for v := range t.in.Size() {
		if t.route.Has(v) {
			t.prize += t.in.Prize[v]
		} else {
			t.slot[v], t.out = len(t.out), append(t.out, v)
			t.penalty += t.in.Penalty[v]
		}
	}
}

// customers returns the visited vertices after the depot.
func (t *tour) customers() []int { return t.route.Order()[1:] }

func (t *tour) clone() *tour {
	n := t.in.Size()
	c := &tour{run: t.run, in: t.in, route: t.route.Clone(), out: make([]int, 0, n), slot: make([]int, n)}
	c.copyFrom(t)
	return c
}

func (t *tour) copyFrom(from *tour) {
	t.route.CopyFrom(from.route)
	t.out, t.prize, t.penalty = append(t.out[:0], from.out...), from.prize, from.penalty
	for i, v := range t.out {
		t.slot[v] = i
	}
}

// value is the paper's equation 4.1, with a weight on the missing prize that
// outweighs any cost.
type value struct{ missing, cost int64 }

func (a value) less(b value) bool {
	return a.missing < b.missing || a.missing == b.missing && a.cost < b.cost
}

func (t *tour) value() value {
	return value{missing: max(0, t.in.MinPrize-t.prize), cost: t.route.Length() + t.penalty}
}

// spare is the prize above the minimum; below 0, the tour is infeasible.
func (t *tour) spare() int64 { return t.prize - t.in.MinPrize }

// add visits v at its cheapest place.
func (t *tour) add(v int) {
	after, _ := t.route.Cheapest(v)
	t.route.Insert(v, after)
	last := t.out[len(t.out)-1]
	t.out[t.slot[v]], t.slot[last] = last, t.slot[v]
	t.out = t.out[:len(t.out)-1]
	t.prize, t.penalty = t.prize+t.in.Prize[v], t.penalty-t.in.Penalty[v]
}

func (t *tour) drop(v int) {
	t.route.Remove(v)
	t.slot[v], t.out = len(t.out), append(t.out, v)
	t.prize, t.penalty = t.prize-t.in.Prize[v], t.penalty+t.in.Penalty[v]
}

// addSaving is what add takes off the cost (equation 3.1).
func (t *tour) addSaving(v int) int64 { return t.in.Penalty[v] - t.route.CheapestDelta(v) }

// dropSaving is what drop takes off the cost (equation 3.2).
func (t *tour) dropSaving(v int) int64 { return -t.route.RemoveDelta(v) - t.in.Penalty[v] }

// bestAdd returns the vertex with the greatest addSaving, or route.None.
func (t *tour) bestAdd() (best int, saving int64) {
	best, saving = route.None, math.MinInt64
	for _, v := range t.out {
		if g := t.addSaving(v); g > saving {
			best, saving = v, g
		}
	}
	t.run.Count(len(t.out))
	return best, saving
}

// bestDrop returns the vertex with the greatest dropSaving among those with at
// most the given prize, or route.None.
func (t *tour) bestDrop(prize int64) (best int, saving int64) {
	best, saving = route.None, math.MinInt64
	customers := t.customers()
	for _, v := range customers {
		if g := t.dropSaving(v); g > saving && t.in.Prize[v] <= prize {
			best, saving = v, g
		}
	}
	t.run.Count(len(customers))
	return best, saving
}

// offer reports the tour, which must be feasible.
func (t *tour) offer() { t.run.Offer(t.value().cost, t.route.Order()) }
