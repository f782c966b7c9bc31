package analysis

import (
	"math"

	"github.com/tourbench/tourbench/internal/text"
)

// count judges a claim that has no rival, by the instances on which it holds.
func (s *Summary) count(c Claim, f Finding) Finding {
	var open, trivial int
	for _, i := range c.Instances {
		o := s.Outcome(i, f.Subject)
		if o == nil {
			continue
		}
		switch holds, known := s.holds(c, o); {
		case holds && s.isOwnYardstick(c, o):
			trivial++
			continue
		case !known:
			open++
		case holds:
			f.Holds++
		}
		f.Instances++
	}
	if open > 0 {
		f.remark("on %s it rests on runs that are missing, failed or invalid", text.Count(open, "instance", "instances"))
	}
	if trivial > 0 {
		f.remark("left out: %s on which the only reference is its own best cost", text.Count(trivial, "instance", "instances"))
	}
	enough := func(holds, of int) bool { return 100*float64(holds) >= c.Share*float64(of)-1e-9 }
	switch {
	case f.Instances+trivial == 0:
		f.remark("there is no instance to count")
	case f.Instances > 0 && enough(f.Holds, f.Instances):
		f.Verdict = Supported
	case !enough(f.Holds+open+trivial, f.Instances+trivial):
		f.Verdict = Contradicted
	}
	return f
}

// holds answers for one instance. Known is false if runs that have no result
// yet could decide it either way.
func (s *Summary) holds(c Claim, o *Outcome) (holds, known bool) {
	good := func(cost float64) bool {
		if c.Target == nil {
			return !math.IsNaN(cost)
		}
		return s.Reaches(cost, c.Target.on(s.References[o.Instance]))
	}
	complete := o.unanswered() == 0
	switch {
	case c.In == InBest:
		return good(o.Best), good(o.Best) || complete
	case o.Infeasible > 0, c.In == InEvery && o.Feasible > 0 && !good(o.Worst):
		return false, true
	}
	return complete && good(o.Mean), complete
}

// isOwnYardstick reports whether a claim holds on an instance only because the
// reference is the very run that is said to reach it.
func (s *Summary) isOwnYardstick(c Claim, o *Outcome) bool {
	reference := s.References[o.Instance]
	if c.Target == nil || !c.Target.Relative || reference.Kind != BestFound || c.In != InBest && o.Feasible > 1 {
		return false
	}
	for _, other := range s.On(o.Instance) {
		if other.Algorithm != o.Algorithm && other.Hits > 0 && (s.among == nil || s.among[other.Algorithm]) {
			return false
		}
	}
	return o.Hits > 0
}
