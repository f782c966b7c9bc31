// Package priority is the encoding of Silva and Ochi for the car renter: a
// vector of real numbers, every value of which stands for a feasible solution.
package priority

import (
	"math"
	"slices"

	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/cars"
)

// Genes holds a priority for each city, then one for each car, then each car's
// share of the legs. None is negative. The first city's priority is not used.
type Genes []float64

// Decoder turns genes into a solution, and improves it by swaps. The travel
// costs must be symmetric.
type Decoder struct {
	Cost int64 // of the solution last decoded

	in      *cars.Instance
	n       int
	tour    []int // ends with the home city again
	car     []int // on the leg that leaves each position
	rentals []rental
	ranked  []ranked // the cities but the first, by falling priority
	fleet   []ranked

	// At a position where the car is changed, these are the positions where
	// the old car was rented and the new one is left. Elsewhere both are −1.
	since, until []int
	touching     []int64 // the costs and fees that depend on the city at each position
	first, other trades
}

// rental is the use of a car from one position of the tour to a later one.
type rental struct{ car, from, to int }

type ranked struct {
	priority float64
	index    int
}

// NewDecoder returns a Decoder for an instance.
func NewDecoder(in *cars.Instance) *Decoder {
	n := in.Size()
	return &Decoder{
		in: in, n: n, tour: make([]int, n+1), car: make([]int, n),
		rentals: make([]rental, 0, in.Cars()), ranked: make([]ranked, n-1), fleet: make([]ranked, in.Cars()),
		since: make([]int, n+1), until: make([]int, n+1), touching: make([]int64, n),
		first: newTrades(n), other: newTrades(n),
	}
}

// NewGenes returns genes that are all 0.
func (d *Decoder) NewGenes() Genes { return make(Genes, d.n+2*d.in.Cars()) }

// Parts returns the cities' priorities, the cars' priorities and the shares.
func (d *Decoder) Parts(g Genes) (cities, fleet, shares []float64) {
	return g[:d.n], g[d.n : d.n+d.in.Cars()], g[d.n+d.in.Cars():]
}

// Solution is the solution last decoded. The next call changes it.
func (d *Decoder) Solution() problems.Solution {
	return problems.Solution{Tour: d.tour[:d.n], Cars: d.car}
}

// Decode takes cities and cars by falling priority. Each car is left where the
// running sum of the shares, rounded to whole legs, ends; one that gets no leg
// is not rented.
func (d *Decoder) Decode(g Genes) {
	cities, fleet, shares := d.Parts(g)
	rank(d.ranked, cities, 1)
	rank(d.fleet, fleet, 0)
	for i, city := range d.ranked {
		d.tour[i+1] = city.index
	}
	var total, sum float64
	for _, car := range d.fleet {
		total += shares[car.index]
	}
	d.rentals, d.Cost = d.rentals[:0], 0
	from := 0
	for _, car := range d.fleet {
		sum += shares[car.index]
		to := d.n
		if sum < total {
			to = int(math.Round(sum / total * float64(d.n)))
		}
		if to > from {
			d.rent(rental{car.index, from, to})
			from = to
		}
	}
}

func (d *Decoder) rent(r rental) {
	d.rentals = append(d.rentals, r)
	travel := d.in.Travel[r.car]
	for p := r.from; p < r.to; p++ {
		d.car[p] = r.car
		d.Cost += travel.At(d.tour[p], d.tour[p+1])
	}
	d.Cost += d.in.Fee[r.car].At(d.tour[r.from], d.tour[r.to])
}

// rank fills order with the indexes from first up, by falling priority. Of
// equal priorities the lower index comes first.
func rank(order []ranked, priorities []float64, first int) {
	for i := range order {
		order[i] = ranked{priorities[first+i], first + i}
	}
	slices.SortFunc(order, func(a, b ranked) int {
		switch {
		case a.priority > b.priority:
			return -1
		case a.priority < b.priority:
			return 1
		}
		return a.index - b.index
	})
}

// Encode deals the priorities of the genes last decoded to the cities in their
// present order. Ties are parted, so that the genes decode to this very tour.
func (d *Decoder) Encode(g Genes) {
	below := math.Inf(-1)
	for p := d.n - 1; p > 0; p-- {
		priority := d.ranked[p-1].priority
		if priority <= below {
			priority = math.Nextafter(below, math.Inf(1))
		}
		g[d.tour[p]], below = priority, priority
	}
}
