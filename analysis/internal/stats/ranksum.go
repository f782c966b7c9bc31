package stats

import (
	"math"
	"math/big"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"
)

// MannWhitney is the rank-sum test on two independent samples of any sizes, as
// R's wilcox.test(x, y). Statistic counts the pairs in which x is greater, a
// tie counting half, and N the values of both samples.
func MannWhitney(x, y []float64) Test {
	x, y = present(x), present(y)
	t := Test{P: math.NaN(), N: len(x) + len(y)}
	if len(x) == 0 || len(y) == 0 {
		t.TooFew = true
		return t
	}
	m, n, all := float64(len(x)), float64(len(y)), float64(t.N)
	t.TooFew = outOfReach(2 / combin.GeneralizedBinomial(all, m))
	var ties float64
	t.Statistic, ties = pairsGreater(x, y)
	switch {
	case ties == all*all*all-all: // all are equal, so there is nothing to test
	case len(x) < exactBelow && len(y) < exactBelow && ties == 0:
		u, cdf := int(t.Statistic), rankSumCDF(len(x), len(y))
		t.P = twoSided(cdf[u], cdf[len(x)*len(y)-u])
	default:
		t.P = normalP(t.Statistic-m*n/2, m*n/12*(all+1-ties/(all*(all-1))))
	}
	return t
}

// VarghaDelaney is the effect size A: the chance that a value of x is less,
// and so better, than a value of y, a tie counting half. It is NaN if either
// sample is empty.
func VarghaDelaney(x, y []float64) float64 {
	x, y = present(x), present(y)
	wins, _ := pairsGreater(y, x)
	return wins / (float64(len(x)) * float64(len(y)))
}

// Magnitude names an effect size A by Vargha and Delaney's thresholds.
func Magnitude(a float64) string {
	switch a = max(a, 1-a); {
	case math.IsNaN(a):
		return ""
	case a >= 0.71:
		return "large"
	case a >= 0.64:
		return "medium"
	case a >= 0.56:
		return "small"
	default:
		return "negligible"
	}
}

func pairsGreater(x, y []float64) (pairs, ties float64) {
	ranks, ties := rank(append(x[:len(x):len(x)], y...))
	m := float64(len(x))
	return floats.Sum(ranks[:len(x)]) - m*(m+1)/2, ties
}

// rankSumCDFs keeps the result of rankSumCDF for each pair of sizes, since a
// table makes thousands of tests on samples of the same sizes.
var rankSumCDFs sync.Map

// rankSumCDF gives, for each u, the chance of a statistic of at most u. Its
// counts are the coefficients of ∏ (1 − q^(n+i)) / (1 − q^i) for i = 1 … m,
// whose terms cancel too finely for floating point.
func rankSumCDF(m, n int) []float64 {
	if cdf, ok := rankSumCDFs.Load([2]int{m, n}); ok {
		return cdf.([]float64)
	}
	ways := make([]big.Int, m*n+1)
	ways[0].SetInt64(1)
	for i := 1; i <= m; i++ {
		for k := m * n; k >= n+i; k-- {
			ways[k].Sub(&ways[k], &ways[k-n-i])
		}
		for k := i; k <= m*n; k++ {
			ways[k].Add(&ways[k], &ways[k-i])
		}
	}
	var sum, all big.Int
	all.Binomial(int64(m+n), int64(m))
	cdf := make([]float64, len(ways))
	for u := range ways {
		cdf[u], _ = new(big.Rat).SetFrac(sum.Add(&sum, &ways[u]), &all).Float64()
	}
	rankSumCDFs.Store([2]int{m, n}, cdf)
	return cdf
}
