package analysis

import (
	"math"
	"slices"

	"github.com/tourbench/tourbench/internal/text"
)

// contest compares a subject with a rival. It leaves the verdict at NotShown
// where there is a p-value, which only its whole family can make significant.
func (s *Summary) contest(c Claim, f Finding, seed uint64) Finding {
	rival := c.Rivals[f.Rival]
	published := rival.Figures != nil
	a, b, unanswered := s.opponents(f.Subject, rival, c.Instances)
	if unanswered > 0 {
		f.remark("%s missing, failed or invalid", text.Count(unanswered, "run is", "runs are"))
	}
	if len(a) == 0 {
		if published {
			f.remark("no such figure is published for the instances that it ran on")
		} else {
			f.remark("the two have results on no common instance")
		}
		return f
	}
	by := c.By
	if c.Target != nil {
		var ok bool
		if by, ok = s.byEffortTo(c, slices.Concat(a, b), &f); !ok {
			return f
		}
	} else if by.atLimit != nil && allRuns(a, by.atLimit) && allRuns(b, by.atLimit) {
		f.remark("every run of both ended at its limit, so this would compare budgets; give the claim a target")
		return f
	}
	if !published && !SameBudgets(a, b) {
		f.remark("their budgets differ")
	} else if published && by.Effort {
		f.remark("the published figures are from another machine and program")
	}

	f.Comparison, f.Effect = s.Compare(a, b, by), s.Effect(a, b, by, seed)
	switch {
	case f.Instances == 0:
		f.remark("their runs do not record what is to be compared")
	case published && f.Instances < LeastInstances, f.TooFew && (len(a) > 1 || !by.hasSamples()):
		f.P, f.Holm, f.TooFew = math.NaN(), math.NaN(), true
		f.remark("a test needs at least %d instances, not %d", LeastInstances, f.Instances)
	case f.TooFew:
		f.remark("%d runs against %d on one instance are too few for a test", a[0].Results(), b[0].Results())
	default:
		f.Verdict = NotShown
	}
	return f
}

// opponents pairs the outcomes of a subject and a rival where both have results.
func (s *Summary) opponents(subject int, rival Rival, instances []int) (a, b []*Outcome, unanswered int) {
	for _, i := range instances {
		var other *Outcome
		if rival.Figures == nil {
			other = s.Outcome(i, rival.Algorithm)
		} else if value, ok := rival.Figures[i]; ok {
			other = Figure(i, value)
		}
		own := s.Outcome(i, subject)
		if own == nil || other == nil {
			continue
		}
		unanswered += own.unanswered() + other.unanswered()
		if own.Results() > 0 && other.Results() > 0 {
			a, b = append(a, own), append(b, other)
		}
	}
	return a, b, unanswered
}

// byEffortTo is the criterion of the expected effort to reach the claim's
// target.
func (s *Summary) byEffortTo(c Claim, outcomes []*Outcome, f *Finding) (Criterion, bool) {
	times := make(map[*Outcome]Times, len(outcomes))
	hits := 0
	for _, o := range outcomes {
		t, err := s.TimesTo(o.Cell, c.Target.on(s.References[o.Instance]), c.Axis)
		if err != nil {
			f.remark("%s on %s: %v", s.Algorithms[o.Algorithm].Label, s.Instances[o.Instance].Name, err)
			return Criterion{}, false
		}
		times[o], hits = t, hits+len(t.Hits)
	}
	if hits == 0 {
		f.remark("no run of either reaches the target")
	}
	return ByExpectedEffort(times), hits > 0
}

func allRuns(outcomes []*Outcome, holds func(*Run, Budget) bool) bool {
	for _, o := range outcomes {
		for i := range o.Runs {
			if run := &o.Runs[i]; run.Status.isResult() && !holds(run, o.Budget) {
				return false
			}
		}
	}
	return true
}

// SameBudgets reports whether two columns of outcomes had the same limits
// wherever both ran.
func SameBudgets(a, b []*Outcome) bool {
	for i := range a {
		if a[i] == nil || b[i] == nil {
			continue
		}
		x, y := a[i].Budget, b[i].Budget
		if x.Target != nil && y.Target != nil && *x.Target == *y.Target {
			x.Target = y.Target
		}
		if x != y {
			return false
		}
	}
	return true
}
