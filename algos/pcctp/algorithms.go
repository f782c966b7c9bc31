// Package pcctp holds the algorithms for the prize-collecting covering tour problem.
package pcctp

import "github.com/tourbench/tourbench/algos"

// Algorithms lists them.
func Algorithms() []algos.Algorithm {
	return []algos.Algorithm{
		random,
		hybridEA,
		ilsMDR,
		fastMethod,
		exactMethod,
	}
}
