// Package cars holds the algorithms for the travelling car renter.
package cars

import (
	"fmt"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/problems/cars"
)

// Algorithms lists them.
func Algorithms() []algos.Algorithm {
	return []algos.Algorithm{
		random,
		priorityEA,
		fast,
		exact,
	}
}

// needSymmetric refuses travel costs that depend on the direction. Fees may.
func needSymmetric(in *cars.Instance) error {
	for car, travel := range in.Travel {
		if err := algos.NeedSymmetric(travel); err != nil {
			return fmt.Errorf("%w in car %d", err, car+1)
		}
	}
	return nil
}
