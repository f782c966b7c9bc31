package stats

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
)

const (
	resamples = 2000
	// leastToResample is the size below which an interval is far too narrow.
	leastToResample = 5
)

// Interval is an estimate with its confidence interval at level 1 − Alpha.
// Low and High are NaN, with a warning, if there is too little data.
type Interval struct {
	Estimate, Low, High float64
	Warnings            []string
}

// Mean is the arithmetic mean, in the form that Bootstrap takes.
func Mean(values []float64) float64 { return stat.Mean(values, nil) }

// Bootstrap gives the percentile interval of a statistic of x, which it calls
// 2,000 times. It depends on the seed and the values, but not on their order.
// For paired samples, pass the differences.
func Bootstrap(x []float64, statistic func([]float64) float64, seed uint64) Interval {
	return bootstrap([][]float64{x}, func(s [][]float64) float64 { return statistic(s[0]) }, seed)
}

// BootstrapTwo is Bootstrap for a statistic of two independent samples.
func BootstrapTwo(x, y []float64, statistic func(x, y []float64) float64, seed uint64) Interval {
	return bootstrap([][]float64{x, y}, func(s [][]float64) float64 { return statistic(s[0], s[1]) }, seed)
}

func bootstrap(samples [][]float64, statistic func([][]float64) float64, seed uint64) Interval {
	drawn := make([][]float64, len(samples))
	least := math.MaxInt
	for i := range samples {
		samples[i] = present(samples[i])
		slices.Sort(samples[i])
		drawn[i] = slices.Clone(samples[i])
		least = min(least, len(samples[i]))
	}
	in := Interval{Estimate: math.NaN(), Low: math.NaN(), High: math.NaN()}
	if least > 0 {
		in.Estimate = statistic(drawn)
	}
	if least < leastToResample {
		in.Warnings = []string{fmt.Sprintf("an interval needs at least %d results, not %d", leastToResample, least)}
		return in
	}
	random := rand.New(rand.NewPCG(seed, resamples))
	estimates := make([]float64, resamples)
	for r := range estimates {
		for i, sample := range samples {
			for j := range sample {
				drawn[i][j] = sample[random.IntN(len(sample))]
			}
		}
		if estimates[r] = statistic(drawn); math.IsNaN(estimates[r]) {
			in.Warnings = []string{"infeasible results leave the interval undefined"}
			return in
		}
	}
	slices.Sort(estimates)
	in.Low, in.High = Quantile(estimates, Alpha/2), Quantile(estimates, 1-Alpha/2)
	return in
}
