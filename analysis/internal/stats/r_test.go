package stats

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/analysis/internal/rtest"
)

// sample draws whole numbers: from few values if tied, else from so many that
// neither they nor their differences coincide.
func sample(random *rand.Rand, n int, tied bool, shift float64) []float64 {
	spread := 1e9
	if tied {
		spread = 2
	}
	values := make([]float64, n)
	for i := range values {
		values[i] = math.Round(spread * (random.NormFloat64() + shift))
	}
	return values
}

func TestAgreesWithR(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var r rtest.Checks
	for _, n := range []int{3, 6, 13, 30, 49, 50, 120} {
		for _, tied := range []bool{false, true} {
			x, y, z := sample(random, n, tied, 0), sample(random, n, tied, 0.6), sample(random, 1+n/2, tied, 1.5)
			const call = "wilcox.test(%s, %s, paired = %s)[c('statistic', 'p.value')]"
			paired, free := SignedRank(x, y), MannWhitney(x, z)
			r.Add(fmt.Sprintf(call, rtest.Vector(x), rtest.Vector(y), "TRUE"), paired.Statistic, paired.P)
			r.Add(fmt.Sprintf(call, rtest.Vector(x), rtest.Vector(z), "FALSE"), free.Statistic, free.P)
			r.Add(fmt.Sprintf("mean(sign(outer(%s, %s, '-')) + 1) / 2", rtest.Vector(z), rtest.Vector(x)), VarghaDelaney(x, z))

			k := 2 + n%7
			all := sample(random, n*k, tied, 0)
			ranking := Friedman(slices.Collect(slices.Chunk(all, k)))
			matrix := fmt.Sprintf("matrix(%s, ncol = %d, byrow = TRUE)", rtest.Vector(all), k)
			r.Add("friedman.test("+matrix+")[c('statistic', 'p.value')]", ranking.Statistic, ranking.P)
			r.Add("rowMeans(apply("+matrix+", 1, rank))", ranking.MeanRanks...)

			p := make([]float64, n)
			for i := range p {
				p[i] = min(1, math.Abs(x[i]/(1+math.Abs(y[i])))/float64(n))
			}
			r.Add("p.adjust("+rtest.Vector(p)+", 'holm')", Holm(p)...)

			slices.Sort(x)
			r.Add("quantile("+rtest.Vector(x)+", c(0.25, 0.5, 0.975))", Quantile(x, 0.25), Quantile(x, 0.5), Quantile(x, 0.975))
		}
	}
	r.Run(t, 1e-9)
}

func TestCriticalDifferenceAgreesWithR(t *testing.T) {
	var r rtest.Checks
	for _, k := range []int{2, 4, 12, 100} {
		ranking := Ranking{Test: Test{N: 14}, MeanRanks: make([]float64, k)}
		r.Add(fmt.Sprintf("qtukey(0.95, %[1]d, Inf) / sqrt(2) * sqrt(%[1]d * (%[1]d + 1) / (6 * 14))", k), ranking.CriticalDifference())
	}
	r.Run(t, 1e-5)
}
