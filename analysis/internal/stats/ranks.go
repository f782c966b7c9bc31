package stats

import (
	"cmp"
	"math"
	"slices"
)

// Ranks ranks values, of which none is NaN, from 1 for the least. Equal values
// share the mean of their ranks.
func Ranks(values []float64) []float64 {
	ranks, _ := rank(values)
	return ranks
}

// rank also returns the sum of t³ − t over each group of t equal values, by
// which ties shrink the variance of a rank statistic.
func rank(values []float64) (ranks []float64, ties float64) {
	order := ascending(values)
	ranks = make([]float64, len(values))
	for first := 0; first < len(order); {
		end := first + 1
		for end < len(order) && values[order[end]] == values[order[first]] {
			end++
		}
		for _, i := range order[first:end] {
			ranks[i] = float64(first+1+end) / 2
		}
		t := float64(end - first)
		ties += t*t*t - t
		first = end
	}
	return ranks, ties
}

// ascending returns the indexes of values from the least value, NaN first.
func ascending(values []float64) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(values[i], values[j]) })
	return order
}

// present returns a copy of values without the missing ones.
func present(values []float64) []float64 {
	return slices.DeleteFunc(slices.Clone(values), math.IsNaN)
}

// Quantile returns the p-quantile of values sorted in ascending order, as R's
// quantile does by default (type 7, which gonum lacks). It is +Inf if it rests
// on an infeasible result, and NaN if there are no values.
func Quantile(sorted []float64, p float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	whole, part := math.Modf(p * float64(len(sorted)-1))
	low := sorted[int(whole)]
	if part == 0 || low == sorted[int(whole)+1] {
		return low
	}
	return float64((1-part)*low) + float64(part*sorted[int(whole)+1])
}
