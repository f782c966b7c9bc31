package stats

import (
	"math"
	"slices"
	"testing"
)

var (
	inf = math.Inf(1)
	nan = math.NaN()
)

func near(got, want float64) bool {
	return math.IsNaN(got) && math.IsNaN(want) || math.Abs(got-want) <= 1e-9*math.Abs(want)
}

// The samples are those of R's help pages, and the values are R's.
func TestPinnedValues(t *testing.T) {
	before := []float64{1.83, 0.50, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.30}
	after := []float64{0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.06, 3.14, 1.29}
	term := []float64{0.80, 0.83, 1.89, 1.04, 1.45, 1.38, 1.91, 1.64, 0.73, 1.46}
	early := []float64{1.15, 0.88, 0.90, 0.74, 1.21}
	for name, c := range map[string]struct {
		got          Test
		statistic, p float64
	}{
		"signed rank": {SignedRank(before, after), 40, 0.0390625},
		"rank sum":    {MannWhitney(term, early), 35, 2 * 382.0 / 3003},
		"Friedman":    {Friedman(slices.Repeat([][]float64{{1, 2, 3}}, 6)).Test, 12, math.Exp(-6)},
	} {
		if c.got.Statistic != c.statistic || !near(c.got.P, c.p) || c.got.TooFew {
			t.Errorf("%s: got %+v, want statistic %v and p %v", name, c.got, c.statistic, c.p)
		}
	}
	if got, want := Holm([]float64{0.04, nan, 0.01, 0.03}), []float64{0.06, nan, 0.03, 0.06}; !slices.EqualFunc(got, want, near) {
		t.Errorf("Holm: got %v, want %v", got, want)
	}
}

func TestTooLittleData(t *testing.T) {
	ones, zeros := slices.Repeat([]float64{1}, 6), make([]float64, 6)
	for name, c := range map[string]struct {
		got    Test
		tooFew bool
	}{
		"five pairs":          {SignedRank(ones[:5], zeros[:5]), true},
		"six pairs":           {SignedRank(ones, zeros), false},
		"no pair differs":     {SignedRank(ones, ones), true},
		"three against three": {MannWhitney(ones[:3], zeros[:3]), true},
		"four against four":   {MannWhitney(ones[:4], zeros[:4]), false},
		"nothing on one side": {MannWhitney(ones, []float64{nan}), true},
		"one block":           {Friedman([][]float64{{1, 2, 3}}).Test, true},
		"no block":            {Friedman(nil).Test, true},
	} {
		if c.got.TooFew != c.tooFew {
			t.Errorf("%s: got %+v, want TooFew: %v", name, c.got, c.tooFew)
		}
	}
}

func TestInfeasibleRanksLastAndMissingIsLeftOut(t *testing.T) {
	got := SignedRank([]float64{inf, 1, inf, nan, 5}, []float64{9, 2, inf, 3, 5})
	if got.N != 2 || got.Statistic != 2 {
		t.Errorf("signed rank: got %+v, want 2 pairs, of which the infeasible one has rank 2", got)
	}
	if a := VarghaDelaney([]float64{1, inf, nan}, []float64{2, inf}); a != 2.5/4 || Magnitude(a) != "small" {
		t.Errorf("A = %v (%s), want 0.625 (small)", a, Magnitude(a))
	}
	r := Friedman([][]float64{{inf, 1, inf}, {1, nan, 2}, {3, 1, 2}})
	if r.N != 2 || !slices.Equal(r.MeanRanks, []float64{2.75, 1, 2.25}) {
		t.Errorf("Friedman: got %+v", r)
	}

}

func TestBootstrap(t *testing.T) {
	x := make([]float64, 100)
	for i := range x {
		x[i] = float64(i)
	}
	in := Bootstrap(x, 1)
	const half = 1.96 * 2.8866 // standard errors of the mean
	if in.Estimate != 49.5 || math.Abs(in.Low-(49.5-half)) > 0.5 || math.Abs(in.High-(49.5+half)) > 0.5 {
		t.Errorf("got %+v, want 49.5 ± %.1f", in, half)
	}
	slices.Reverse(x)
	if again := Bootstrap(x, 1); again.Low != in.Low || again.High != in.High {
		t.Errorf("the order of the values moved the interval from %+v to %+v", in, again)
	}
	if other := Bootstrap(x, 2); other.Low == in.Low && other.High == in.High {
		t.Error("the seed makes no difference")
	}
	if few := Bootstrap(x[:4], 1); !math.IsNaN(few.Low) {
		t.Errorf("four values gave %+v, want no interval", few)
	}
}
