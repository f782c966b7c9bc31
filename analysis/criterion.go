package analysis

import (
	"cmp"
	"math"
)

// Criterion is the respect in which algorithms are compared.
type Criterion struct {
	// Effort says that it measures time or evaluations, whose differences are
	// taken as ratios. Differences of cost are in percent of the reference.
	Effort bool
	score  func(*Outcome) score
	// samples gives the value of each run, +Inf for an infeasible one. It is nil
	// if the criterion is no property of single runs.
	samples func(*Outcome) []float64
	isCost  bool
	// atLimit tells a run whose value is its budget's. It may be nil.
	atLimit func(*Run, Budget) bool
}

func (c Criterion) hasSamples() bool { return c.samples != nil }

func eachRun(value func(*Run) float64) func(*Outcome) []float64 {
	return func(o *Outcome) []float64 {
		values := make([]float64, 0, o.Results())
		for i := range o.Runs {
			if run := &o.Runs[i]; run.Status.isResult() {
				values = append(values, value(run))
			}
		}
		return values
	}
}

// score places an outcome: first by its share of infeasible runs, then by its
// value, which is the mean violation if no run is feasible.
type score struct{ infeasible, value float64 }

func feasibleFirst(o *Outcome, value float64) score {
	if o.Feasible == 0 {
		return score{1, o.Violation}
	}
	return score{float64(o.Infeasible) / float64(o.Results()), value}
}

// The criteria that need no target.
var (
	ByMeanCost = Criterion{
		isCost:  true,
		score:   func(o *Outcome) score { return feasibleFirst(o, o.Mean) },
		samples: eachRun(func(r *Run) float64 { return ifFeasible(r, r.Cost) }),
	}
	ByBestCost = Criterion{
		isCost: true,
		score: func(o *Outcome) score {
			if o.Feasible == 0 {
				return score{1, o.Violation}
			}
			return score{0, o.Best}
		},
	}
	ByFeasibility = Criterion{
		score:   func(o *Outcome) score { return feasibleFirst(o, 0) },
		samples: eachRun(func(r *Run) float64 { return ifFeasible(r, 0) }),
	}
	BySeconds = Criterion{
		Effort:  true,
		score:   func(o *Outcome) score { return score{0, o.Seconds} },
		samples: eachRun(func(r *Run) float64 { return r.Seconds }),
		atLimit: func(r *Run, b Budget) bool {
			return r.StoppedBy == "time" || b.Time > 0 && r.StoppedBy == "finished" && !endedByItself(r, b)
		},
	}
	BySecondsToBest = Criterion{
		Effort:  true,
		score:   func(o *Outcome) score { return feasibleFirst(o, o.SecondsToBest) },
		samples: eachRun(func(r *Run) float64 { return ifFeasible(r, r.SecondsToBest) }),
	}
	ByEvaluations = Criterion{
		Effort: true,
		score:  func(o *Outcome) score { return score{0, o.Evaluations} },
		samples: eachRun(func(r *Run) float64 {
			if r.Evaluations == 0 {
				return math.NaN()
			}
			return float64(r.Evaluations)
		}),
		atLimit: func(r *Run, _ Budget) bool { return r.StoppedBy == "evaluations" },
	}
)

func ifFeasible(r *Run, value float64) float64 {
	if r.Status == Infeasible {
		return math.Inf(1)
	}
	return value
}

// scoreOf reports false if the outcome says nothing by this criterion.
func (c Criterion) scoreOf(o *Outcome) (score, bool) {
	if o.Results() == 0 {
		return score{}, false
	}
	s := c.score(o)
	return s, s.infeasible == 1 || !math.IsNaN(s.value)
}

// samples gives the value of each run, less being better and +Inf infeasible.
func (s *Summary) samples(o *Outcome, c Criterion) []float64 {
	values := []float64{math.Inf(1)}
	if c.hasSamples() {
		values = c.samples(o)
	} else if o.Feasible > 0 {
		values[0] = c.score(o).value
	}
	for i, v := range values {
		if c.isCost && s.Maximise && !math.IsInf(v, 1) {
			values[i] = -v
		}
	}
	return values
}

// Order is negative if a is better than b, which is on the same instance, and
// 0 if they tie. It reports false if either has no result.
func (s *Summary) Order(a, b *Outcome, by Criterion) (int, bool) {
	x, hasX := by.scoreOf(a)
	y, hasY := by.scoreOf(b)
	if !hasX || !hasY {
		return 0, false
	}
	return cmp.Compare(s.difference(a.Instance, x, y, by), 0), true
}

// A rank test needs only the order of the differences' sizes. These factors
// put the differences that have no percentage behind all that have one.
const (
	fromZero      = 1e100 // of cost, where the reference is 0
	inViolation   = 1e150
	inFeasibility = 1e250
	unmeasured    = 1e50 // every such difference is larger than this
)

// shortest stands for a time too short for the clock, to keep ratios finite.
const shortest = 1e-6

// difference is negative if a is better than b on an instance.
func (s *Summary) difference(instance int, a, b score, c Criterion) float64 {
	d := a.value - b.value
	switch reference := math.Abs(s.References[instance].Cost); {
	case a.infeasible != b.infeasible:
		d = inFeasibility * (a.infeasible - b.infeasible)
	case math.IsNaN(d) || same(a.value, b.value):
		return 0
	case a.infeasible == 1:
		d *= inViolation
	case c.Effort:
		d = math.Log(max(a.value, shortest) / max(b.value, shortest))
	default:
		if s.Maximise {
			d = -d
		}
		if reference > 0 {
			d = 100 * d / reference
		} else {
			d *= fromZero
		}
	}
	// Differences that are equal but for rounding must tie in a rank test.
	fraction, exponent := math.Frexp(d)
	return math.Ldexp(math.Round(fraction*(1<<32)), exponent-32)
}

// Figure returns the outcome that a published cost or time stands for.
func Figure(instance int, value float64) *Outcome {
	run := Run{Status: OK, Cost: value, Seconds: value, SecondsToBest: value, Evaluations: int64(value)}
	o := new(Experiment).outcome(&Cell{Instance: instance, Algorithm: -1, Planned: 1, Runs: []Run{run}}, math.NaN())
	return &o
}
