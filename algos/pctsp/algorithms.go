// Package pctsp holds the algorithms for the prize-collecting TSP.
package pctsp

import "github.com/tourbench/tourbench/algos"

// Algorithms lists them.
func Algorithms() []algos.Algorithm {
	return []algos.Algorithm{
		random,
		fastMethod,
		exactMethod,
		graspVNS,
	}
}
