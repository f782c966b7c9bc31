// Package branch is the branch and bound behind `exact` for the car renter.
// Travel costs need not be symmetric.
package branch

import (
	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/floor"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/cars"
)

// MaxCities is the size of the largest instance that Search takes.
const MaxCities = 64

// Subgradient steps for the bound at a stop, where the cars at hand change,
// and after a leg, where the last penalties are nearly right.
const stopSteps, legSteps = 20, 5

// search extends a path from home, depth first. When it rents a car it also
// chooses where to leave it, so that the fee is known from the first leg on.
type search struct {
	run    *algos.Run
	in     *cars.Instance
	relax  *relaxation
	known  table
	finish []int64 // a bound on the fees from each city to home
	best   int64

	path      problems.Solution // its tour goes on with the cities not visited
	fleet     []int             // the rented cars in their order, then the others
	penalties [][]int64         // for each depth, by city
}

// node is the end of a path.
type node struct {
	state
	legs, rentals int
	cost          int64 // with the fee of the present car
}

// Search offers each solution that it finds below the known cost. If it ends
// before the run does, it returns the optimum.
func Search(run *algos.Run, in *cars.Instance, known int64) (optimum int64, proved bool) {
	n := in.Size()
	s := &search{
		run: run, in: in, relax: newRelaxation(run, in), known: newTable(n), finish: feesToHome(in), best: known,
		path: problems.Solution{Tour: floor.Vertices(n), Cars: make([]int, n)}, fleet: floor.Vertices(in.Cars()),
	}
	for range 2*n + 1 {
		s.penalties = append(s.penalties, make([]int64, n))
	}
	s.visit(node{state: state{car: noCar}})
	return s.best, !run.Done()
}

// visit searches all ways to finish a path that could beat the best solution.
func (s *search) visit(at node) {
	s.run.Count(1)
	if s.run.Done() || at.cost+s.known.rest(at.state) >= s.best {
		return
	}
	if at.legs == s.in.Size()-1 && !at.atStop() {
		s.driveHome(at)
		return
	}
	rest := s.bound(at)
	if at.cost+rest < s.best {
		if at.atStop() {
			s.rent(at)
		} else {
			s.drive(at)
		}
		rest = s.best - at.cost
	}
	s.known.store(at.state, rest)
}

// bound returns a cost that the rest of the path is not below.
func (s *search) bound(at node) int64 {
	fees, left := s.feesAfter(at), s.path.Tour[at.legs+1:]
	if len(left) == 0 || at.cost+fees >= s.best {
		return fees
	}
	first, fleet, steps := s.fleet[at.rentals:], s.fleet[at.rentals:], stopSteps
	if !at.atStop() {
		first, fleet, steps = s.fleet[at.rentals-1:at.rentals], s.fleet[at.rentals-1:], legSteps
		if at.drop == cars.Home {
			fleet = first
		}
	}
	depth := at.legs + at.rentals
	copy(s.penalties[depth+1], s.penalties[depth])
	s.relax.set(int(at.city), left, first, fleet)
	return fees + s.relax.ascend(s.penalties[depth+1], steps, s.best-at.cost-fees)
}

// feesAfter bounds the fees of the cars that are still to be rented.
func (s *search) feesAfter(at node) int64 {
	drop, spare := int(at.drop), s.fleet[at.rentals:]
	if drop == cars.Home {
		return 0
	}
	fees := cheapest(s.in.Fee, spare, drop, cars.Home)
	for _, stop := range s.path.Tour[at.legs+1:] {
		if stop != drop && len(spare) > 1 {
			fees = min(fees, cheapest(s.in.Fee, spare, drop, stop)+s.finish[stop])
		}
	}
	return fees
}

// rent tries each car that is left, with each city where it could be left.
func (s *search) rent(at node) {
	spare := s.fleet[at.rentals:]
	for i, car := range spare {
		spare[0], spare[i] = spare[i], spare[0]
		next := at
		next.rentals++
		next.car, next.drop, next.rented = uint8(car), cars.Home, carSet{} // after the last car, the others do not matter
		next.cost = at.cost + s.in.Fee[car].At(int(at.city), cars.Home)
		s.visit(next)
		next.rented = at.rented.with(car)
		for place := at.legs + 1; place < s.in.Size() && len(spare) > 1; place++ {
			drop := s.path.Tour[place]
			next.drop, next.cost = uint8(drop), at.cost+s.in.Fee[car].At(int(at.city), drop)
			s.visit(next)
		}
		spare[0], spare[i] = spare[i], spare[0]
	}
}

// drive tries each city that is left as the next one.
func (s *search) drive(at node) {
	left, car := s.path.Tour[at.legs+1:], int(at.car)
	s.path.Cars[at.legs] = car
	for i, city := range left {
		left[0], left[i] = left[i], left[0]
		next := at
		next.legs++
		next.city, next.visited = uint8(city), at.visited|1<<city
		next.cost += s.in.Travel[car].At(int(at.city), city)
		if next.city == next.drop {
			next.car = noCar
		}
		s.visit(next)
		left[0], left[i] = left[i], left[0]
	}
}

func (s *search) driveHome(at node) {
	s.path.Cars[at.legs] = int(at.car)
	if cost := at.cost + s.in.Travel[at.car].At(int(at.city), cars.Home); cost < s.best {
		s.best = cost
		s.run.OfferSolution(cost, s.path)
	}
}
