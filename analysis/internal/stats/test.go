// Package stats holds rank tests, effect sizes and intervals on plain slices.
// Its p-values are two-sided, and are those of R 4.2 with default arguments.
//
// Throughout, less is better. +Inf stands for an infeasible result, which
// ranks behind every finite one and ties with its like. NaN stands for a
// missing result, which is left out. No function changes its arguments.
package stats

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Alpha is the level of significance.
const Alpha = 0.05

// exactBelow is the size of sample from which R approximates a p-value.
const exactBelow = 50

// Test is the outcome of a test.
type Test struct {
	Statistic float64
	P         float64 // NaN if the data hold no difference to test
	N         int     // the pairs, values or blocks that the test rests on
	// TooFew says that no outcome on so little data is significant at Alpha.
	// P must then not be reported as evidence: an approximation can put it
	// below Alpha all the same.
	TooFew bool
}

// twoSided is the p-value from the chances of a statistic at most, and at
// least, as large as the one seen.
func twoSided(atMost, atLeast float64) float64 { return min(1, 2*min(atMost, atLeast)) }

// normalP is the normal approximation, with a correction for continuity, for
// a statistic that lies excess above its mean.
func normalP(excess, variance float64) float64 {
	sd := math.Sqrt(variance)
	return twoSided(distuv.UnitNormal.CDF((excess+0.5)/sd), distuv.UnitNormal.CDF((0.5-excess)/sd))
}

// outOfReach reports whether even the least possible p-value is not
// significant. It allows for rounding at exactly Alpha.
func outOfReach(least float64) bool { return least > Alpha*(1-1e-9) }
