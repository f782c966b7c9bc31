package analysis

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"
)

func within(percent float64) *Target {
	return &Target{Relative: true, Cost: func(reference float64) float64 { return reference + reference*percent/100 }}
}

func rivals(algorithms ...int) (all []Rival) {
	for _, a := range algorithms {
		all = append(all, Rival{Algorithm: a})
	}
	return all
}

// expectVerdict judges a claim about the first algorithm on all instances,
// unless it says otherwise.
func expectVerdict(t *testing.T, e *Experiment, c Claim, want Verdict, remark string) Finding {
	t.Helper()
	if c.Subjects == nil {
		c.Subjects = []int{0}
	}
	if c.Instances == nil {
		c.Instances = indexes(len(e.Instances))
	}
	j := Summarise(e).Judge([]Claim{c}, 1)[0]
	if j.Verdict != want || !strings.Contains(strings.Join(j.Findings[0].Remarks, ";"), remark) {
		t.Errorf("got %+v\nwant %q with the remark %q", j, want, remark)
	}
	return j.Findings[0]
}

// ladder has a better than b on every instance, c better than a on every
// other one, and d on three instances only.
func ladder(instances int) *Experiment {
	return studyOf(instances, 4, func(i, a int) []Run {
		if a == 3 && i >= 3 {
			return nil
		}
		cost := []float64{1000, 1100 + float64(i), 1000 + float64((i%2*2-1)*(i+1)), 2000}[a]
		return costs(cost, cost+0.25)
	})
}

func TestClaimsWithRivals(t *testing.T) {
	e := ladder(10)
	f := expectVerdict(t, e, Claim{Rivals: rivals(1), By: ByMeanCost}, Supported, "")
	if f.Holm != 2.0/1024 || f.Effect.A != 1 || f.Wins != 10 {
		t.Errorf("got %+v", f)
	}
	expectVerdict(t, e, Claim{Subjects: []int{1}, Rivals: rivals(0), By: ByBestCost}, Contradicted, "")
	expectVerdict(t, e, Claim{Rivals: rivals(2), By: ByMeanCost}, NotShown, "")
	expectVerdict(t, e, Claim{Rivals: rivals(1), By: ByFeasibility}, NotShown, "")
	expectVerdict(t, e, Claim{Rivals: rivals(3), By: ByMeanCost}, NotTestable, "at least 6 instances, not 3")
	expectVerdict(t, e, Claim{Rivals: rivals(3), By: ByMeanCost, Instances: []int{5, 6}}, NotTestable, "no common instance")
	expectVerdict(t, e, Claim{Rivals: rivals(1), By: ByMeanCost, Instances: []int{0}}, NotTestable, "2 runs against 2")
	expectVerdict(t, e, Claim{Rivals: rivals(1), By: ByEvaluations}, NotTestable, "do not record")

	// It must hold against every rival, and one contradiction settles it.
	expectVerdict(t, e, Claim{Rivals: rivals(1, 2), By: ByMeanCost}, NotShown, "")
	expectVerdict(t, e, Claim{Rivals: rivals(1, 3), By: ByMeanCost}, NotTestable, "")
	expectVerdict(t, e, Claim{Subjects: []int{1}, Rivals: rivals(3, 0), By: ByMeanCost}, Contradicted, "")

	e.Cells[0].Planned, e.Cells[1].Budget.Time = 5, time.Second
	expectVerdict(t, e, Claim{Rivals: rivals(1), By: ByMeanCost}, Supported, "3 runs are missing, failed or invalid;their budgets differ")
	e.Maximise = true
	expectVerdict(t, e, Claim{Rivals: rivals(1), By: ByMeanCost}, Contradicted, "")
}

func TestClaimsAreCorrectedTogether(t *testing.T) {
	s := Summarise(ladder(6))
	claim := Claim{Subjects: []int{0}, Rivals: rivals(1), By: ByMeanCost, Instances: indexes(6)}
	counted := Claim{Subjects: []int{0}, In: InEvery, Share: 100, Instances: indexes(6)}
	if j := s.Judge([]Claim{claim, counted}, 1)[0]; j.Verdict != Supported {
		t.Errorf("beside a claim that has no test: %+v", j)
	}
	if j := s.Judge([]Claim{claim, claim}, 1)[0]; j.Verdict != NotShown || j.Findings[0].Holm != 2*j.Findings[0].P {
		t.Errorf("beside another test: %+v", j)
	}
}

func TestClaimsAgainstPublishedFigures(t *testing.T) {
	figures := map[int]float64{}
	for i := range 7 {
		figures[i] = float64(1010 + i)
	}
	expectVerdict(t, ladder(10), Claim{Rivals: []Rival{{Figures: figures}}, By: ByMeanCost}, Supported, "")
	expectVerdict(t, ladder(10), Claim{Rivals: []Rival{{Figures: map[int]float64{}}}, By: ByMeanCost}, NotTestable, "no such figure")
	// However many runs we have, a printed mean is not a sample of the rival's.
	many := oneInstance(nil, costs(slices.Repeat([]float64{1, 2, 3}, 30)...))
	if f := expectVerdict(t, many, Claim{Rivals: []Rival{{Figures: figures}}, By: ByMeanCost}, NotTestable, "6 instances"); !math.IsNaN(f.P) {
		t.Errorf("p is %v", f.P)
	}
}

func TestClaimsOfSpeed(t *testing.T) {
	// Both end at 100 and at their time limit, but b takes longer to get there.
	race := func(instances int) *Experiment {
		return studyOf(instances, 2, func(i, a int) (runs []Run) {
			for k := range 5 {
				run := descent(100, 99, "time")
				run.Trace[3].Seconds += float64(a*(6+i) + k)
				runs = append(runs, run)
			}
			return runs
		})
	}
	sooner := Claim{Rivals: rivals(1), Target: within(0), Axis: Time}
	if f := expectVerdict(t, race(8), sooner, Supported, ""); f.Effect.Difference >= 0.5 {
		t.Errorf("the ratio is %v", f.Effect.Difference)
	}
	expectVerdict(t, race(1), sooner, Supported, "")
	expectVerdict(t, race(8), Claim{Rivals: rivals(1), Target: within(10), Axis: Time}, NotShown, "")
	expectVerdict(t, race(8), Claim{Rivals: rivals(1), By: BySeconds}, NotTestable, "would compare budgets")
	expectVerdict(t, race(8), Claim{Rivals: rivals(1), Target: within(-5), Axis: Time}, NotTestable, "no run of either")

	e := race(8)
	e.Algorithms[1].Imported = true
	expectVerdict(t, e, sooner, NotTestable, "no traces")

	// A run that misses is a miss, not a run to leave out.
	e = race(8)
	for c := 0; c < len(e.Cells); c += 2 {
		e.Cells[c].Runs[0] = descent(120, 99, "time")
	}
	expectVerdict(t, e, sooner, Contradicted, "")
}

func TestClaimsThatCount(t *testing.T) {
	study := func(last ...float64) *Experiment {
		e := studyOf(10, 1, func(i, _ int) []Run {
			if i == 9 {
				return costs(last...)
			}
			return costs(100, 100)
		})
		for i := range e.Instances {
			e.Instances[i].Reference = &Reference{100, BestKnown}
		}
		return e
	}
	incomplete := func(e *Experiment) *Experiment {
		e.Cells[9].Planned++
		return e
	}
	for _, c := range []struct {
		e      *Experiment
		target *Target
		in     Quantifier
		share  float64
		want   Verdict
	}{
		{study(100, 104), within(0), InBest, 100, Supported},
		{study(101, 104), within(0), InBest, 100, Contradicted},
		{study(101, 104), within(0), InBest, 90, Supported},
		{study(100, 104), within(2), InMean, 100, Supported},
		{study(100, 104), within(2), InEvery, 100, Contradicted},
		{study(100, -1), within(2), InMean, 100, Contradicted},
		{study(100, -1), nil, InBest, 100, Supported},
		{study(100, -1), nil, InEvery, 100, Contradicted},
		{incomplete(study(100)), within(0), InBest, 100, Supported},
		{incomplete(study(101)), within(0), InBest, 100, NotTestable},
		{incomplete(study(100)), within(0), InEvery, 100, NotTestable},
		{incomplete(study(101)), within(0), InEvery, 100, Contradicted},
		{incomplete(study()), nil, InEvery, 100, NotTestable},
	} {
		expectVerdict(t, c.e, Claim{Target: c.target, In: c.in, Share: c.share}, c.want, "")
	}
}

func TestAnAlgorithmIsNotItsOwnReference(t *testing.T) {
	reaches := Claim{Target: within(0), In: InBest, Share: 100}
	expectVerdict(t, oneInstance(nil, costs(100, 101), costs(200)), reaches, NotTestable, "its own best cost")
	expectVerdict(t, oneInstance(nil, costs(100, 101), costs(100)), reaches, Supported, "")
	expectVerdict(t, oneInstance(nil, costs(100, 101), costs(99)), reaches, Contradicted, "")
	expectVerdict(t, oneInstance(nil, costs(-1)), reaches, Contradicted, "")
	steady := Claim{Target: within(1), In: InMean, Share: 100, OwnReference: true}
	expectVerdict(t, oneInstance(nil, costs(100, 101), costs(50)), steady, Supported, "")
	expectVerdict(t, oneInstance(nil, costs(100), costs(100)), steady, NotTestable, "its own best cost")
}
