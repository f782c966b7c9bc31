// Package rental is the search behind `fast` for the car renter. It sees a
// solution as a few paths, one for each rented car, that meet at stops.
package rental

import (
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/cars"
)

// plan is a solution. Leg p joins positions p and p+1 of the tour. Rental r
// takes cars[r] from position stops[r] to stops[r+1], over at least one leg.
// Every method keeps the cost right, given symmetric travel costs.
type plan struct {
	in    *cars.Instance
	n     int
	tour  []int32 // ends with the home city again
	at    []int32 // the position of each city
	cars  []int
	stops []int // from 0 to n
	cost  int64
}

func newPlan(in *cars.Instance) *plan {
	n := in.Size()
	return &plan{
		in: in, n: n, tour: make([]int32, n+1), at: make([]int32, n),
		cars: make([]int, 0, in.Cars()), stops: make([]int, 0, in.Cars()+1),
	}
}

func (p *plan) set(to *plan) {
	copy(p.tour, to.tour)
	copy(p.at, to.at)
	p.cars, p.stops, p.cost = append(p.cars[:0], to.cars...), append(p.stops[:0], to.stops...), to.cost
}

// write fills a solution of the plan's size.
func (p *plan) write(s problems.Solution) {
	for r, car := range p.cars {
		for leg := p.stops[r]; leg < p.stops[r+1]; leg++ {
			s.Tour[leg], s.Cars[leg] = int(p.tour[leg]), car
		}
	}
}

// travel is a car's cost between two positions.
func (p *plan) travel(car, i, j int) int64 {
	return p.in.Travel[car].At(int(p.tour[i]), int(p.tour[j]))
}

// fee is a car's fee between two positions.
func (p *plan) fee(car, from, to int) int64 {
	return p.in.Fee[car].At(int(p.tour[from]), int(p.tour[to]))
}

// stopFees is the sum of the two fees that stop r would bring at a position.
func (p *plan) stopFees(r, at int) int64 {
	return p.fee(p.cars[r-1], p.stops[r-1], at) + p.fee(p.cars[r], at, p.stops[r+1])
}

// rentalOf returns the rental that a leg belongs to.
func (p *plan) rentalOf(leg int) int {
	r := 0
	for p.stops[r+1] <= leg {
		r++
	}
	return r
}

// position returns where a city stands in rental r, with its stops, if it does.
func (p *plan) position(city int32, r int) (at int, ok bool) {
	at = int(p.at[city])
	if at == 0 && r > 0 {
		at = p.n
	}
	return at, p.stops[r] <= at && at <= p.stops[r+1]
}

// refresh works out the positions and the cost after any change to the rest.
func (p *plan) refresh() {
	p.cost = 0
	for r, car := range p.cars {
		p.cost += p.fee(car, p.stops[r], p.stops[r+1])
		for leg := p.stops[r]; leg < p.stops[r+1]; leg++ {
			p.at[p.tour[leg]] = int32(leg)
			p.cost += p.travel(car, leg, leg+1)
		}
	}
}

// flip reverses the path between two legs of rental r, i ≤ j.
func (p *plan) flip(r, i, j int) {
	if i == j {
		return
	}
	car := p.cars[r]
	p.cost += p.travel(car, i, j) + p.travel(car, i+1, j+1) - p.travel(car, i, i+1) - p.travel(car, j, j+1)
	tour, at := p.tour, p.at
	for i++; i < j; i, j = i+1, j-1 {
		a, b := tour[i], tour[j]
		tour[i], tour[j], at[a], at[b] = b, a, int32(j), int32(i)
	}
}

// detour is what a car pays to pass position via on its way from i to j.
func (p *plan) detour(car, i, via, j int) int64 {
	return p.travel(car, via, i) + p.travel(car, via, j) - p.travel(car, i, j)
}

// move takes the city at a position that is no stop, and puts it into a leg
// that does not touch it.
func (p *plan) move(from, leg int) {
	p.cost += p.detour(p.cars[p.rentalOf(leg)], leg, from, leg+1) - p.detour(p.cars[p.rentalOf(from)], from-1, from, from+1)
	city, first, last, step := p.tour[from], from, leg, -1
	if from < leg {
		copy(p.tour[from:], p.tour[from+1:leg+1])
		p.tour[leg] = city
	} else {
		first, last, step = leg+1, from, 1
		copy(p.tour[first+1:], p.tour[first:from])
		p.tour[first] = city
	}
	for i := first; i <= last; i++ {
		p.at[p.tour[i]] = int32(i)
	}
	for r, stop := range p.stops {
		if first <= stop && stop <= last {
			p.stops[r] += step
		}
	}
}

// shift moves stop r, which is not home, to a position between its neighbours.
func (p *plan) shift(r, to int) {
	from, gains, loses := p.stops[r], p.cars[r-1], p.cars[r]
	if to < from {
		gains, loses = loses, gains
	}
	for leg := min(from, to); leg < max(from, to); leg++ {
		p.cost += p.travel(gains, leg, leg+1) - p.travel(loses, leg, leg+1)
	}
	p.cost += p.stopFees(r, to) - p.stopFees(r, from)
	p.stops[r] = to
}
