// Package tsp holds the algorithms for the travelling salesman problem.
package tsp

import "github.com/tourbench/tourbench/algos"

// Algorithms lists them.
func Algorithms() []algos.Algorithm {
	return []algos.Algorithm{
		random,
		fastMethod,
		exactMethod,
	}
}
