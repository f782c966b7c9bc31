// Package builtin lists the algorithms that come with tourbench.
package builtin

import (
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/cars"
	"github.com/tourbench/tourbench/algos/ctp"
	"github.com/tourbench/tourbench/algos/pcctp"
	"github.com/tourbench/tourbench/algos/pctsp"
	"github.com/tourbench/tourbench/algos/tsp"
	"github.com/tourbench/tourbench/algos/tsphd"
)

// All returns the algorithms of every problem.
func All() []algos.Algorithm {
	return slices.Concat(
		pctsp.Algorithms(),
		ctp.Algorithms(),
		pcctp.Algorithms(),
		cars.Algorithms(),
		tsphd.Algorithms(),
		tsp.Algorithms(),
	)
}
