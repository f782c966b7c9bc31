package priority

import "github.com/tourbench/tourbench/algos"

// To swap the priorities of cities is to swap their positions in the tour,
// while each leg keeps its car.

// TwoSwap swaps pairs of cities until no swap gains, or the run is done.
func (d *Decoder) TwoSwap(run *algos.Run) {
	d.prepare()
	for p, idle := 1, 0; idle < d.n-2 && !run.Done(); p = p%(d.n-2) + 1 {
		idle++
		if q, delta := d.bestSwap(p); delta < 0 {
			d.rotate(delta, p, q)
			idle = 0
		}
		run.Count(d.n - 1 - p)
	}
}

// ThreeSwap rearranges triples of cities until none gains, or the run is done.
// Three of a triple's five rearrangements are swaps of a pair.
func (d *Decoder) ThreeSwap(run *algos.Run) {
	d.TwoSwap(run)
	for p, idle := 1, 0; idle < d.n-3 && !run.Done(); p = p%(d.n-3) + 1 {
		idle++
		d.price(d.first, p)
		for q := p + 1; q < d.n-1 && !run.Done(); q++ {
			if second, third, delta := d.bestRotation(p, q); delta < 0 {
				d.rotate(delta, p, second, third)
				d.price(d.first, p)
				idle = 0
			}
			run.Count(2 * (d.n - 1 - q))
		}
		if idle == 0 {
			d.TwoSwap(run)
		}
	}
}

// bestSwap returns the position after p whose swap with p gains most.
func (d *Decoder) bestSwap(p int) (best int, least int64) {
	d.price(d.first, p)
	for q := p + 1; q < d.n; q++ {
		delta := d.first.take[q] + d.first.give[q]
		if d.linked(p, q) {
			delta = d.rotationDelta(p, q)
		}
		if delta < least {
			best, least = q, delta
		}
	}
	return best, least
}

// bestRotation returns the rotation of p, q and a position after q that gains
// most. It needs p < q, and the trades of p in d.first.
func (d *Decoder) bestRotation(p, q int) (second, third int, least int64) {
	d.price(d.other, q)
	ofP, ofQ := d.first, d.other
	always, a, b, c := d.linked(p, q), q+1, d.until[p], d.until[q]
	takeQ, giveQ := ofP.take[q], ofP.give[q]
	for r := q + 1; r < d.n; r++ {
		forth, back := takeQ+ofQ.take[r]+ofP.give[r], ofP.take[r]+ofQ.give[r]+giveQ
		if always || r == a || r == b || r == c {
			forth, back = d.rotationDelta(p, q, r), d.rotationDelta(p, r, q)
		}
		if forth < least {
			second, third, least = q, r, forth
		}
		if back < least {
			second, third, least = r, q, back
		}
	}
	return second, third, least
}

// trades holds what changes when one position trades cities with each later
// one. Such changes add up only among positions that are not linked.
type trades struct {
	take []int64 // at this position, if it takes the other's city
	give []int64 // at the other, if it is given this one's
}

func newTrades(n int) trades { return trades{make([]int64, n), make([]int64, n)} }

// price fills in the trades of position p.
func (d *Decoder) price(t trades, p int) {
	tour, city, now := d.tour, d.tour[p], d.touching[p]
	before, after := d.in.Travel[d.car[p-1]].Row(tour[p-1]), d.in.Travel[d.car[p]].Row(tour[p+1])
	for _, r := range d.rentals {
		row := d.in.Travel[r.car].Row(city)
		for q := max(p, r.from) + 1; q < r.to; q++ {
			t.take[q] = int64(before[tour[q]]) + int64(after[tour[q]]) - now
			t.give[q] = int64(row[tour[q-1]]) + int64(row[tour[q+1]]) - d.touching[q]
		}
		if q := r.to; p < q && q < d.n {
			t.take[q], t.give[q] = d.costAt(p, tour[q])-now, d.costAt(q, city)-d.touching[q]
		}
	}
	if d.until[p] >= 0 {
		for q := p + 1; q < d.n; q++ {
			t.take[q] = d.costAt(p, tour[q]) - now
		}
	}
}

// prepare sets up the tables that price swaps in the solution last decoded.
func (d *Decoder) prepare() {
	for p := range d.since {
		d.since[p], d.until[p] = -1, -1
	}
	for _, r := range d.rentals {
		d.until[r.from], d.since[r.to] = r.to, r.from
	}
	for p := 1; p < d.n; p++ {
		d.touching[p] = d.costAt(p, d.tour[p])
	}
}

// costAt is the sum of the costs and fees that would touch a city at position p.
func (d *Decoder) costAt(p, city int) int64 {
	old, next := d.car[p-1], d.car[p]
	cost := d.in.Travel[old].At(d.tour[p-1], city) + d.in.Travel[next].At(d.tour[p+1], city)
	if old != next {
		cost += d.in.Fee[old].At(d.tour[d.since[p]], city) + d.in.Fee[next].At(city, d.tour[d.until[p]])
	}
	return cost
}

// linked reports whether a leg or a fee joins position p to a later one, q.
func (d *Decoder) linked(p, q int) bool { return q == p+1 || q == d.until[p] }

// shared is the sum of the costs and fees that join two of the positions.
func (d *Decoder) shared(positions []int) (cost int64) {
	for _, p := range positions {
		for _, q := range positions {
			if q == p+1 {
				cost += d.in.Travel[d.car[p]].At(d.tour[p], d.tour[q])
			}
			if q == d.until[p] {
				cost += d.in.Fee[d.car[p]].At(d.tour[p], d.tour[q])
			}
		}
	}
	return cost
}

// rotationDelta prices the move that gives each position the city of the next,
// and the last that of the first.
func (d *Decoder) rotationDelta(positions ...int) int64 {
	delta := d.shared(positions)
	d.shift(positions)
	for _, p := range positions {
		delta += d.costAt(p, d.tour[p]) - d.touching[p]
	}
	delta -= d.shared(positions)
	for range len(positions) - 1 {
		d.shift(positions)
	}
	return delta
}

func (d *Decoder) shift(positions []int) {
	for i, p := range positions[1:] {
		before := positions[i]
		d.tour[before], d.tour[p] = d.tour[p], d.tour[before]
	}
}

// rotate makes the move that rotationDelta prices.
func (d *Decoder) rotate(delta int64, positions ...int) {
	d.shift(positions)
	d.Cost += delta
	for _, p := range positions {
		for _, q := range [...]int{p - 1, p, p + 1, d.since[p], d.until[p]} {
			if 0 < q && q < d.n {
				d.touching[q] = d.costAt(q, d.tour[q])
			}
		}
	}
}
