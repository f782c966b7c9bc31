// Package stats holds rank tests, effect sizes and intervals on plain slices.
// Its p-values are those of R 4.2 with default arguments.
//
// Throughout, less is better. +Inf stands for an infeasible result, which
// ranks behind every finite one and ties with its like. NaN stands for a
// missing result, which is left out. No function changes its arguments.
package stats

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Alpha is the level of significance.
const Alpha = 0.05

// exactBelow is the size of sample from which R approximates a p-value.
const exactBelow = 50

// Alternative is the hypothesis that a small p-value speaks for.
type Alternative int

// The alternatives.
const (
	TwoSided Alternative = iota
	Less                 // the first sample tends to be less than the second
	Greater
)

// Test is the outcome of a test.
type Test struct {
	Statistic float64
	P         float64 // NaN if the data hold no difference to test
	N         int     // the pairs, values or blocks that the test rests on
	Exact     bool    // P is not from an approximation
	// TooFew says that no outcome on so little data is significant at Alpha.
	// P must then not be reported as evidence: an approximation can put it
	// below Alpha all the same.
	TooFew   bool
	Warnings []string
}

func (t *Test) warn(format string, args ...any) {
	t.Warnings = append(t.Warnings, fmt.Sprintf(format, args...))
}

// p picks the p-value from the chances of a statistic at most, and at least,
// as large as the one seen.
func (a Alternative) p(atMost, atLeast float64) float64 {
	switch a {
	case Less:
		return atMost
	case Greater:
		return atLeast
	default:
		return min(1, 2*min(atMost, atLeast))
	}
}

// normalP is the normal approximation, with a correction for continuity, for
// a statistic that lies excess above its mean.
func (a Alternative) normalP(excess, variance float64) float64 {
	sd := math.Sqrt(variance)
	return a.p(distuv.UnitNormal.CDF((excess+0.5)/sd), distuv.UnitNormal.CDF((0.5-excess)/sd))
}

// outOfReach reports whether even the most extreme of so many equally likely
// outcomes is not significant. It allows for rounding at exactly Alpha.
func (a Alternative) outOfReach(outcomes float64) bool {
	return a.p(1/outcomes, 1/outcomes) > Alpha*(1-1e-9)
}
