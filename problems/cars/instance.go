// Package cars is the travelling car renter problem (CaRS): a tour of all
// cities from the first, in cars that are each rented at most once, at the
// least sum of travel costs and of fees for leaving a car away from where it
// was rented.
package cars

import (
	"errors"
	"fmt"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/digest"
	"github.com/tourbench/tourbench/problems/internal/rules"
)

// Home is the city where every tour starts and ends.
const Home = 0

// MaxCars bounds the cars of an instance.
const MaxCars = 100

// Instance is an instance of the problem. It has at least one car.
type Instance struct {
	Travel []problems.Matrix // for each car
	Fee    []problems.Matrix // for each car, by the city where it is rented and that where it is left
	Points []problems.Point  // nil unless the file has coordinates

	warnings []string
}

// CheckSize refuses an instance whose matrices would be too large to hold.
func CheckSize(cities, cars int) error {
	if cells := 2 * int64(cars) * int64(cities) * int64(cities); cells > limits.Cells {
		return fmt.Errorf("%d cities and %d cars make %d costs and fees, above the limit of %d", cities, cars, cells, limits.Cells)
	}
	return nil
}

// Size is the number of cities.
func (in *Instance) Size() int { return in.Travel[0].Size() }

// Cars is the number of cars.
func (in *Instance) Cars() int { return len(in.Travel) }

// Check prices a tour with the car on each of its legs. The violation of an
// infeasible one is the number of times that a car is rented again.
func (in *Instance) Check(s problems.Solution) (int64, error) {
	if err := in.wellFormed(s); err != nil {
		return 0, err
	}
	var cost, again int64
	var broken string
	rented := make([]bool, in.Cars())
	pickup := Home
	for leg, car := range s.Cars {
		last := leg == len(s.Tour)-1
		to := s.Tour[(leg+1)%len(s.Tour)]
		cost += in.Travel[car].At(s.Tour[leg], to)
		if !last && s.Cars[leg+1] == car {
			continue
		}
		if rented[car] {
			if again++; again == 1 {
				broken = fmt.Sprintf("car %d is rented again at city %d; a car may be rented only once", car+1, pickup+1)
			}
		}
		cost += in.Fee[car].At(pickup, to)
		rented[car], pickup = true, to
	}
	if again > 0 {
		return 0, problems.Infeasiblef(again, "%s", broken)
	}
	return cost, nil
}

func (in *Instance) wellFormed(s problems.Solution) error {
	if err := rules.VisitsAll(s.Tour, in.Size()); err != nil {
		return err
	}
	if s.Tour[0] != Home {
		return fmt.Errorf("the tour starts at city %d; it must start at city 1", s.Tour[0]+1)
	}
	if len(s.Cars) == 0 {
		return errors.New("the solution has no cars; it must give the car on each leg")
	}
	if len(s.Cars) != len(s.Tour) {
		return fmt.Errorf("the solution gives cars for %d legs, but the tour has %d", len(s.Cars), len(s.Tour))
	}
	for _, car := range s.Cars {
		if car < 0 || car >= in.Cars() {
			return fmt.Errorf("car %d does not exist; the cars are 1 to %d", car+1, in.Cars())
		}
	}
	return nil
}

// Digest hashes each car's travel costs and fees.
func (in *Instance) Digest() string {
	h := digest.New("cars")
	for car := range in.Cars() {
		digest.AddMatrix(h, in.Travel[car])
		digest.AddMatrix(h, in.Fee[car])
	}
	return h.String()
}

// Describe gives the cities' positions, where the file has them.
func (in *Instance) Describe() problems.Description {
	return problems.Description{Points: in.Points, Warnings: in.warnings}
}
