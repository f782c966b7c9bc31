package tables

import (
	"math"
	"slices"

	"github.com/tourbench/tourbench/analysis"
)

// measure is a figure that one algorithm has on one instance.
type measure struct {
	name, head string
	unit       unit
	pooling    pooling
	better     direction
	// ofFeasible says that it is taken from feasible runs only, and ofEach that
	// each of them counts, so that the share of them comes first in a comparison.
	ofFeasible, ofEach bool
	derived            bool   // it can be worked out from published costs and times
	means              string // for the notes, if its heading does not tell
	of                 func(*view, *analysis.Outcome) float64
}

type unit int

const (
	inCost unit = iota
	inMeanCost
	inDeviation // percent of a cost
	inRate      // percent of a count
	inCount
	inSeconds
	inEvaluations
	inPlain
)

// pooling says how a cell joins the values of several outcomes.
type pooling int

const (
	byMean      pooling = iota // each instance counting once
	byGeometric                // the same, of logarithms
	bySum
	byAny // counts the instances on which some value is 1
	byAll // counts those on which all are
)

type direction int

const (
	neither direction = iota
	lower
	higher
	cheaper // lower, unless the objective is max
)

type outcome = analysis.Outcome

var measures = []measure{
	{name: "best", head: "Best", unit: inCost, better: cheaper, ofFeasible: true,
		of: func(_ *view, o *outcome) float64 { return o.Best }},
	{name: "mean", head: "Mean", unit: inMeanCost, better: cheaper, ofFeasible: true, ofEach: true,
		of: func(_ *view, o *outcome) float64 { return o.Mean }},
	{name: "median", head: "Median", unit: inCost, better: cheaper, ofFeasible: true, ofEach: true,
		of: func(_ *view, o *outcome) float64 { return o.Median }},
	{name: "worst", head: "Worst", unit: inCost, better: cheaper, ofFeasible: true, ofEach: true,
		of: func(_ *view, o *outcome) float64 { return o.Worst }},
	{name: "sd", head: "SD", unit: inMeanCost,
		of: func(_ *view, o *outcome) float64 { return o.SD }},
	{name: "best_dev", head: "Best dev. (%)", unit: inDeviation, better: lower, ofFeasible: true, derived: true,
		of: func(_ *view, o *outcome) float64 { return o.BestDev }},
	{name: "mean_dev", head: "Mean dev. (%)", unit: inDeviation, better: lower, ofFeasible: true, ofEach: true, derived: true,
		of: func(_ *view, o *outcome) float64 { return o.MeanDev }},
	{name: "own_dev", head: "Own dev. (%)", unit: inDeviation, ofFeasible: true, ofEach: true, derived: true,
		means: "Own dev.: of the mean from the algorithm's own best cost.",
		of:    func(v *view, o *outcome) float64 { return v.Deviation(o.Mean, o.Best) }},
	{name: "hits", head: "Hits", unit: inCount, pooling: bySum,
		means: "Hits: runs that reach the reference.",
		of:    func(_ *view, o *outcome) float64 { return float64(o.Hits) }},
	{name: "hit_rate", head: "Hit rate (%)", unit: inRate, better: higher,
		means: "Hit rate: runs that reach the reference.",
		of:    func(_ *view, o *outcome) float64 { return percent(o.Hits, o.Results()) }},
	{name: "success", head: "Success (%)", unit: inRate, better: higher, derived: true, of: success,
		means: "Success: instances on which some run reaches the reference."},
	{name: "alone", head: "Alone (%)", unit: inRate, better: higher, of: alone,
		means: "Alone: instances on which its best cost beats that of every other algorithm here."},
	{name: "rank", head: "Rank", unit: inPlain, better: lower, of: rank},
	{name: "runs", head: "Runs", unit: inCount, pooling: bySum,
		of: func(_ *view, o *outcome) float64 { return float64(len(o.Runs)) }},
	{name: "instances", head: "Instances", unit: inCount, pooling: byAny,
		of: func(*view, *outcome) float64 { return 1 }},
	{name: "feasible", head: "Feasible", unit: inCount, pooling: bySum,
		of: func(_ *view, o *outcome) float64 { return float64(o.Feasible) }},
	{name: "feasible_share", head: "Feasible (%)", unit: inRate, better: higher,
		of: func(_ *view, o *outcome) float64 { return percent(o.Feasible, o.Results()) }},
	{name: "unsolved", head: "Unsolved", unit: inCount, pooling: byAll, better: lower,
		means: "Unsolved: instances on which no run is feasible.",
		of:    func(_ *view, o *outcome) float64 { return oneIf(o.Feasible == 0) }},
	{name: "violation", head: "Violation", unit: inPlain,
		means: "Violation: the mean over the infeasible runs.",
		of:    func(_ *view, o *outcome) float64 { return o.Violation }},
	{name: "seconds", head: "Time (s)", unit: inSeconds, better: lower,
		of: func(_ *view, o *outcome) float64 { return o.Seconds }},
	{name: "seconds_to_best", head: "Time to best (s)", unit: inSeconds, better: lower,
		of: func(_ *view, o *outcome) float64 { return o.SecondsToBest }},
	{name: "evaluations", head: "Evaluations", unit: inEvaluations, better: lower,
		of: func(_ *view, o *outcome) float64 { return o.Evaluations }},
	{name: "bound", head: "Bound", unit: inCost,
		of: func(v *view, o *outcome) float64 { return v.Bound(o.Cell) }},
	{name: "gap", head: "Gap (%)", unit: inDeviation,
		means: "Gap: from the best cost to the proven bound.",
		of:    func(v *view, o *outcome) float64 { return saving(v, v.Bound(o.Cell), o.Best) }},
	{name: "proved", head: "Proved", unit: inCount, pooling: byAny, of: proved},
	{name: "gain", head: "Gain (%)", unit: inDeviation, better: higher, ofEach: true, derived: true,
		of: against(func(v *view, o, base *outcome) float64 { return saving(v, o.Mean, base.Mean) })},
	{name: "best_gain", head: "Best gain (%)", unit: inDeviation, better: higher, derived: true,
		of: against(func(v *view, o, base *outcome) float64 { return saving(v, o.Best, base.Best) })},
	{name: "time_ratio", head: "Time ratio", unit: inSeconds, pooling: byGeometric, derived: true, of: against(timeRatio)},
	{name: "wins", head: "Wins", unit: inCount, pooling: bySum, derived: true, of: ordered(-1)},
	{name: "ties", head: "Ties", unit: inCount, pooling: bySum, derived: true, of: ordered(0)},
	{name: "losses", head: "Losses", unit: inCount, pooling: bySum, derived: true, of: ordered(1)},
}

// measureNamed takes a name that the spec has checked.
func measureNamed(name string) *measure {
	return &measures[slices.IndexFunc(measures, func(m measure) bool { return m.name == name })]
}

func (m *measure) isEffort() bool { return m.unit == inSeconds || m.unit == inEvaluations }

// adds reports whether a sum over instances means anything.
func (m *measure) adds() bool {
	return m.unit != inRate && m.pooling != byGeometric && m.name != "rank" && m.name != "sd"
}

func percent(part, whole int) float64 { return 100 * float64(part) / float64(whole) }

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// saving is how much better a cost is than another, in percent of that other.
func saving(v *view, cost, other float64) float64 { return 0 - v.Deviation(cost, other) }

func success(v *view, o *outcome) float64 {
	if o.Feasible > 0 && math.IsNaN(o.Best+v.References[o.Instance].Cost) {
		return math.NaN() // published figures with nothing to tell it by
	}
	return 100 * oneIf(o.Hits > 0)
}

func alone(v *view, o *outcome) float64 {
	if s := v.standingsOn(o.Instance); len(s.algorithms) > 1 {
		return 100 * oneIf(s.alone == o.Algorithm)
	}
	return math.NaN()
}

func rank(v *view, o *outcome) float64 {
	s := v.standingsOn(o.Instance)
	k, _ := slices.BinarySearch(s.algorithms, o.Algorithm)
	return s.ranks[k]
}

func proved(v *view, o *outcome) float64 {
	bound := v.Bound(o.Cell)
	if math.IsNaN(bound) {
		return bound
	}
	return oneIf(v.Reaches(o.Best, bound))
}

func timeRatio(_ *view, o, base *outcome) float64 {
	if o.Seconds > 0 && base.Seconds > 0 {
		return o.Seconds / base.Seconds
	}
	return math.NaN()
}

// against makes a measure of a comparison with the baseline, which has none itself.
func against(of func(v *view, o, base *outcome) float64) func(*view, *outcome) float64 {
	return func(v *view, o *outcome) float64 {
		if base := v.outcome(o.Instance, v.baseline); base != o && base.Results() > 0 {
			return of(v, o, base)
		}
		return math.NaN()
	}
}

func ordered(want int) func(*view, *outcome) float64 {
	return against(func(v *view, o, base *outcome) float64 {
		if order, ok := v.Order(o, base, analysis.ByMeanCost); ok {
			return oneIf(order == want)
		}
		return math.NaN()
	})
}
