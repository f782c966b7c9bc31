package stats

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	resamples = 2000
	// leastToResample is the size below which an interval is far too narrow.
	leastToResample = 5
)

// Interval is an estimate with its confidence interval at level 1 − Alpha.
// Low and High are NaN if there is too little data.
type Interval struct{ Estimate, Low, High float64 }

// Bootstrap gives the percentile interval of the mean of finite values. It
// depends on the seed and the values, but not on their order. For paired
// samples, pass the differences.
func Bootstrap(x []float64, seed uint64) Interval {
	x = present(x)
	slices.Sort(x)
	n := float64(len(x))
	in := Interval{Estimate: floats.Sum(x) / n, Low: math.NaN(), High: math.NaN()}
	if len(x) < leastToResample {
		return in
	}
	random := rand.New(rand.NewPCG(seed, resamples))
	means := make([]float64, resamples)
	for r := range means {
		for range x {
			means[r] += x[random.IntN(len(x))]
		}
		means[r] /= n
	}
	slices.Sort(means)
	in.Low, in.High = Quantile(means, Alpha/2), Quantile(means, 1-Alpha/2)
	return in
}
