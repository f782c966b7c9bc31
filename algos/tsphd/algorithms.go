// Package tsphd holds the algorithms for the TSP with heterogeneous demands.
package tsphd

import "github.com/tourbench/tourbench/algos"

// Algorithms lists them.
func Algorithms() []algos.Algorithm {
	return []algos.Algorithm{random, es1, es2, es3, es4, fast, exact}
}
