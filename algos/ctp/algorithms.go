// Package ctp holds the algorithms for the covering tour problem.
package ctp

import "github.com/tourbench/tourbench/algos"

// Algorithms lists them.
func Algorithms() []algos.Algorithm {
	return []algos.Algorithm{
		random,
		reactiveGRASP,
		ils,
		fastMethod,
		exactMethod,
	}
}
