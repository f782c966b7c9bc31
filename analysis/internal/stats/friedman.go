package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

// Ranking is the outcome of Friedman's test.
type Ranking struct {
	Test
	MeanRanks []float64 // of each column, 1 being best; NaN without a complete block
}

// Friedman tests whether the columns (algorithms) rank alike over the blocks
// (instances), as R's friedman.test. The blocks must be equally long. One with
// a missing result is left out, and N counts the others.
func Friedman(blocks [][]float64) Ranking {
	r := Ranking{Test: Test{P: math.NaN()}}
	if len(blocks) > 0 {
		r.MeanRanks = make([]float64, len(blocks[0]))
	}
	ties := 0.0
	for _, block := range blocks {
		if !slices.ContainsFunc(block, math.IsNaN) {
			ranks, blockTies := rank(block)
			floats.Add(r.MeanRanks, ranks)
			ties += blockTies
			r.N++
		}
	}
	n, k := float64(r.N), float64(len(r.MeanRanks))
	squares := 0.0
	for j, sum := range r.MeanRanks {
		excess := sum - n*(k+1)/2
		squares += float64(excess * excess)
		r.MeanRanks[j] = sum / n
	}
	if r.N < 2 || k < 2 {
		r.TooFew = true
		return r
	}
	// Every block agreeing with the first is the most extreme outcome.
	r.TooFew = outOfReach(1 / math.Pow(math.Gamma(k+1), n-1))
	if squares == 0 && ties == n*(k*k*k-k) { // all tie everywhere
		return r
	}
	r.Statistic = 12 * squares / (n*k*(k+1) - ties/(k-1))
	r.P = distuv.ChiSquared{K: k - 1}.Survival(r.Statistic)
	return r
}

// CriticalDifference is the least gap between two mean ranks that Nemenyi's
// test finds significant at Alpha (Demšar, Statistical Comparisons of
// Classifiers over Multiple Data Sets). It is NaN if there is nothing to rank.
func (r Ranking) CriticalDifference() float64 {
	n, k := float64(r.N), float64(len(r.MeanRanks))
	if n < 1 || k < 2 {
		return math.NaN()
	}
	return rangeQuantile(1-Alpha, k) * math.Sqrt(k*(k+1)/(12*n))
}

// rangeQuantile is the p-quantile of the range of k standard normal values:
// R's qtukey(p, k, Inf).
func rangeQuantile(p, k float64) float64 {
	const reach, nodes = 9, 300 // the normal density is nothing beyond reach
	normal := distuv.UnitNormal
	low, high := 0.0, 2.0*reach
	for high-low > 1e-10 {
		width := (low + high) / 2
		within := quad.Fixed(func(greatest float64) float64 {
			return k * normal.Prob(greatest) * math.Pow(normal.CDF(greatest)-normal.CDF(greatest-width), k-1)
		}, -reach, reach, nodes, nil, 0)
		if within < p {
			low = width
		} else {
			high = width
		}
	}
	return low
}
