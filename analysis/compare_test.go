package analysis

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/analysis/internal/rtest"
)

func compareFirstTwo(s *Summary, by Criterion) Comparison {
	all := indexes(len(s.Instances))
	return s.Compare(s.Column(0, all), s.Column(1, all), by)
}

func TestComparisonsAgreeWithR(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var r rtest.Checks
	for _, c := range []struct{ instances, spread int }{{8, 1 << 20}, {20, 1 << 20}, {20, 3}, {70, 40}, {1, 1 << 20}, {1, 6}} {
		e := studyOf(c.instances, 3, func(_, a int) []Run {
			values := make([]float64, 8)
			for k := range values {
				values[k] = float64(1024 + random.IntN(c.spread+a*c.spread/3))
			}
			return costs(values...)
		})
		for i := range e.Instances { // powers of two keep R's differences exact, and so its ties
			e.Instances[i].Reference = &Reference{float64(int(256) << (i % 3)), Optimum}
		}
		s := Summarise(e)
		var samples [3][]float64
		for _, o := range s.Outcomes {
			if c.instances > 1 {
				samples[o.Algorithm] = append(samples[o.Algorithm], o.MeanDev)
				continue
			}
			for _, run := range o.Runs {
				samples[o.Algorithm] = append(samples[o.Algorithm], run.Cost)
			}
		}
		a, b := rtest.Vector(samples[0]), rtest.Vector(samples[1])
		r.Add(fmt.Sprintf("wilcox.test(%s, %s, paired = %d > 1)$p.value", a, b, c.instances), compareFirstTwo(s, ByMeanCost).P)
		if c.instances > 1 {
			r.Add(fmt.Sprintf("friedman.test(cbind(%s, %s, %s))$p.value", a, b, rtest.Vector(samples[2])), s.Ranking(nil, nil).P)
		}
	}
	r.Run(t, 1e-9)
}

func TestFeasibilityComesFirst(t *testing.T) {
	// From the best: all feasible, half feasible though cheaper, then by violation.
	order := [][]Run{costs(500, 500), costs(100, -9), costs(-1, -1), costs(-1, -3)}
	for _, maximise := range []bool{false, true} {
		e := oneInstance(nil, order...)
		e.Maximise = maximise
		s := Summarise(e)
		if ranks := s.Ranks(0, []int{0, 1, 2, 3}); !slices.Equal(ranks, []float64{1, 2, 3, 4}) {
			t.Errorf("maximise %v: the ranks are %v", maximise, ranks)
		}
	}
}

func TestCompareOnLittleData(t *testing.T) {
	for _, c := range []struct {
		instances, runs int
		maximise        bool
		want            string
	}{
		{5, 10, false, "5/0/0 too few"},
		{6, 1, false, "6/0/0 significant"},
		{6, 1, true, "0/0/6 significant"},
		{1, 3, false, "1/0/0 too few"},
		{1, 4, false, "1/0/0 significant"},
		{1, 4, true, "0/0/1 significant"},
	} {
		e := studyOf(c.instances, 2, func(i, a int) []Run {
			values := make([]float64, c.runs)
			for k := range values {
				values[k] = float64(100 + k + a*(20+i))
			}
			return costs(values...)
		})
		e.Maximise = c.maximise
		result := compareFirstTwo(Summarise(e), ByMeanCost)
		got := fmt.Sprintf("%d/%d/%d", result.Wins, result.Ties, result.Losses)
		if result.Significant() {
			got += " significant"
		}
		if result.TooFew && math.IsNaN(result.P) {
			got += " too few"
		}
		if got != c.want || result.Ahead == c.maximise {
			t.Errorf("%+v: got %s, %+v", c, got, result)
		}
	}
}

func TestEffect(t *testing.T) {
	for _, instances := range []int{12, 600} { // resampled, and not
		s := Summarise(studyOf(instances, 2, func(i, a int) []Run {
			runs := costs(100, float64(100+a*(2+i%2*4)))
			runs[0].Seconds, runs[1].Seconds = float64(1+a*3), float64(1+a*3)
			return runs
		}))
		a, b := s.Column(0, indexes(instances)), s.Column(1, indexes(instances))
		margin := 1.96 / math.Sqrt(float64(instances)) // the differences are −1 and −3
		e := s.Effect(a, b, ByMeanCost, 1)
		if e.A != 0.75 || e.Magnitude != "large" || math.Abs(e.Difference+2) > 1e-9 || math.Abs((e.High-e.Low)/2/margin-1) > 0.2 {
			t.Errorf("%d instances: got %+v", instances, e)
		}
		if e := s.Effect(a, b, BySeconds, 1); math.Abs(e.Difference-0.25) > 1e-9 {
			t.Errorf("the ratio of times is %v", e.Difference)
		}
	}
}

func TestRankingLeavesOutAnAlgorithmRatherThanInstances(t *testing.T) {
	r := Summarise(studyOf(8, 3, func(i, a int) []Run {
		if a == 0 && i > 1 {
			return nil
		}
		return costs(float64(100 - a*(i%4)))
	})).Ranking(nil, nil)
	if want := []Place{{2, 1.125, 8}, {1, 1.875, 2}}; !slices.Equal(r.Places, want) || len(r.Instances) != 8 || !slices.Equal(r.Unranked, []int{0}) {
		t.Errorf("got %+v", r)
	}
}
