package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/tourbench/tourbench/analysis/internal/stats"
)

// LeastInstances is the fewest on which a two-sided signed-rank test can be
// significant.
const LeastInstances = 6

// Comparison sets one algorithm against another.
type Comparison struct {
	Instances          int // on which both have a result
	Wins, Ties, Losses int // of the first
	// P is two-sided: Wilcoxon's signed-rank test across instances, or
	// Mann-Whitney on the runs of a single one. It is NaN if all results tie or
	// if there are too few.
	P      float64
	Holm   float64 // P corrected for its family by Correct; until then, P
	TooFew bool
	Ahead  bool // the ranks favour the first
}

// Significant reports whether the corrected p-value is at most 0.05.
func (c Comparison) Significant() bool { return c.Holm <= stats.Alpha }

// Correct applies Holm's correction to a family of comparisons.
func Correct(family []*Comparison) {
	p := make([]float64, len(family))
	for i, c := range family {
		p[i] = c.P
	}
	for i, corrected := range stats.Holm(p) {
		family[i].Holm = corrected
	}
}

// Column returns an algorithm's outcomes on some instances, nil where the spec
// asks for none.
func (s *Summary) Column(algorithm int, instances []int) []*Outcome {
	column := make([]*Outcome, len(instances))
	for i, instance := range instances {
		column[i] = s.Outcome(instance, algorithm)
	}
	return column
}

// differences has an entry for each place at which both columns have a result.
func (s *Summary) differences(a, b []*Outcome, by Criterion) (places []int, differences []float64) {
	places, differences = make([]int, 0, len(a)), make([]float64, 0, len(a))
	for i := range a {
		x, hasX := by.scoreOf(a[i])
		y, hasY := by.scoreOf(b[i])
		if hasX && hasY {
			places, differences = append(places, i), append(differences, s.difference(a[i].Instance, x, y, by))
		}
	}
	return places, differences
}

// Compare tests two columns of outcomes on the same instances.
func (s *Summary) Compare(a, b []*Outcome, by Criterion) Comparison {
	places, differences := s.differences(a, b, by)
	c := Comparison{Instances: len(places), P: math.NaN(), Holm: math.NaN()}
	for _, d := range differences {
		switch {
		case d < 0:
			c.Wins++
		case d > 0:
			c.Losses++
		default:
			c.Ties++
		}
	}
	var test stats.Test
	switch {
	case len(a) == 1 && c.Instances == 1:
		x, y := s.samples(a[0], by), s.samples(b[0], by)
		test = stats.MannWhitney(x, y)
		c.TooFew, c.Ahead = test.TooFew, test.Statistic < float64(len(x))*float64(len(y))/2
	case c.Instances < LeastInstances:
		c.TooFew, c.Ahead = true, c.Wins > c.Losses
	default:
		test = stats.SignedRank(differences, make([]float64, len(differences)))
		c.Ahead = test.Statistic < float64(test.N)*float64(test.N+1)/4
		if test.TooFew {
			// So few instances differ that the approximation can undercut the
			// least p-value that there is.
			test.P = max(test.P, min(1, math.Exp2(float64(1-test.N))))
		}
	}
	if !c.TooFew {
		c.P, c.Holm = test.P, test.P
	}
	return c
}

// Effect is the size of the difference between two algorithms.
type Effect struct {
	// A is Vargha and Delaney's: the chance that a run of the first is better
	// than a run of the second, a tie counting half, averaged over the instances.
	A         float64
	Magnitude string
	// Difference is the mean difference in percent of the reference, or for
	// effort the geometric mean of the ratios, on the instances where the two are
	// equally feasible. Low and High bound its 95% bootstrap interval over those
	// instances, and are NaN on too few.
	Difference, Low, High float64
}

// mostResampled is the size of sample above which resampling takes long, and
// only finds the normal interval again.
const mostResampled = 500

func meanInterval(values []float64, seed uint64) stats.Interval {
	if len(values) <= mostResampled {
		return stats.Bootstrap(values, seed)
	}
	mean, sd := meanAndSD(slices.Sorted(slices.Values(values)))
	margin := distuv.UnitNormal.Quantile(1-stats.Alpha/2) * sd / math.Sqrt(float64(len(values)))
	return stats.Interval{Estimate: mean, Low: mean - margin, High: mean + margin}
}

// Effect measures how far two columns of outcomes lie apart.
func (s *Summary) Effect(a, b []*Outcome, by Criterion, seed uint64) Effect {
	places, differences := s.differences(a, b, by)
	var chance average
	var measured []float64
	for k, i := range places {
		chance.add(stats.VarghaDelaney(s.samples(a[i], by), s.samples(b[i], by)))
		if x, _ := by.scoreOf(a[i]); x.infeasible < 1 && math.Abs(differences[k]) < unmeasured && (by.isCost || by.Effort) {
			measured = append(measured, differences[k])
		}
	}
	in := meanInterval(measured, seed)
	e := Effect{A: chance.mean(), Magnitude: stats.Magnitude(chance.mean()), Difference: in.Estimate, Low: in.Low, High: in.High}
	if by.Effort {
		e.Difference, e.Low, e.High = math.Exp(e.Difference), math.Exp(e.Low), math.Exp(e.High)
	}
	return e
}
