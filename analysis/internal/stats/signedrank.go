package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// SignedRank is Wilcoxon's signed-rank test on the pairs (x[i], y[i]), as R's
// wilcox.test(x, y, paired = TRUE). The slices must be equally long. Statistic
// is the sum of the ranks of the pairs in which x is greater, and N counts the
// pairs that differ: the others are dropped.
func SignedRank(x, y []float64) Test {
	var sizes []float64
	var positive []bool
	zeros := 0
	for i := range x {
		switch d := x[i] - y[i]; {
		case math.IsNaN(d): // missing, or infeasible on both sides
		case d == 0:
			zeros++
		default:
			sizes, positive = append(sizes, math.Abs(d)), append(positive, d > 0)
		}
	}
	t := Test{P: math.NaN(), N: len(sizes)}
	n := float64(t.N)
	t.TooFew = outOfReach(2 / math.Exp2(n))
	if t.N == 0 {
		return t
	}
	ranks, ties := rank(sizes)
	for i, r := range ranks {
		if positive[i] {
			t.Statistic += r
		}
	}
	if t.N < exactBelow && ties == 0 && zeros == 0 {
		ways, v := signedRankWays(t.N), int(t.Statistic)
		t.P = twoSided(floats.Sum(ways[:v+1])/math.Exp2(n), floats.Sum(ways[v:])/math.Exp2(n))
	} else {
		t.P = normalP(t.Statistic-n*(n+1)/4, n*(n+1)*(2*n+1)/24-ties/48)
	}
	return t
}

// signedRankWays counts the subsets of 1 … n by their sums. Below exactBelow,
// a float64 holds every count exactly.
func signedRankWays(n int) []float64 {
	ways := make([]float64, n*(n+1)/2+1)
	ways[0] = 1
	for r := 1; r <= n; r++ {
		for sum := r * (r + 1) / 2; sum >= r; sum-- {
			ways[sum] += ways[sum-r]
		}
	}
	return ways
}
