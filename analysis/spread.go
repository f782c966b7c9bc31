package analysis

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// weighted is a run's value. Its weight makes each instance count equally,
// however many runs it has.
type weighted struct{ value, weight float64 }

func sortWeighted(values []weighted) {
	slices.SortFunc(values, func(a, b weighted) int { return cmp.Compare(a.value, b.value) })
}

// Quartiles are the lower quartile, the median and the upper quartile.
type Quartiles [3]float64

// quartilesOf places each sorted value at the middle of its weight, from 0 for
// the first to 1 for the last. With equal weights, that is R's default.
func quartilesOf(sorted []weighted) (q Quartiles) {
	step := func(k int) float64 { return (sorted[k].weight + sorted[k+1].weight) / 2 }
	length := 0.0
	for k := range len(sorted) - 1 {
		length += step(k)
	}
	k, place, slack := 0, 0.0, 1e-11*length
	for i := range q {
		goal := length * float64(i+1) / 4
		for k+1 < len(sorted) && place+step(k) <= goal+slack {
			place += step(k)
			k++
		}
		if q[i] = sorted[k].value; goal-place > slack && sorted[k+1].value > q[i] {
			q[i] += float64((goal - place) / step(k) * (sorted[k+1].value - q[i]))
		}
	}
	return q
}

// gap is a cost's deviation in percent, or its distance from a reference of 0.
func (s *Summary) gap(instance int, cost float64) float64 {
	switch reference := s.References[instance].Cost; {
	case reference != 0:
		return s.Deviation(cost, reference)
	case s.Maximise:
		return -cost
	}
	return cost
}

// Box sums up the deviations of feasible runs. Without any, only Runs is set.
type Box struct {
	Runs, Feasible int
	Quartiles      Quartiles
	// The whiskers are the last runs within 1.5 times the distance between the
	// quartiles.
	Low, High   float64
	Least, Most float64
	Outliers    []float64
}

// Box pools the runs of outcomes, each outcome counting equally. From a
// reference of 0, a deviation is a plain distance.
func (s *Summary) Box(column []*Outcome) Box {
	var b Box
	var values []weighted
	for _, o := range column {
		b.Runs, b.Feasible = b.Runs+o.Results(), b.Feasible+o.Feasible
		for i := range o.Runs {
			if run := &o.Runs[i]; run.Status == OK {
				values = append(values, weighted{s.gap(o.Instance, run.Cost), 1 / float64(o.Feasible)})
			}
		}
	}
	if len(values) == 0 {
		return b
	}
	sortWeighted(values)
	b.Quartiles, b.Least, b.Most = quartilesOf(values), values[0].value, values[len(values)-1].value
	lower, upper := b.Quartiles[0], b.Quartiles[2]
	b.Low, b.High = lower, upper
	for _, v := range values {
		if reach := float64(1.5 * (upper - lower)); v.value < lower-reach || v.value > upper+reach {
			b.Outliers = append(b.Outliers, v.value)
		} else {
			b.Low, b.High = min(b.Low, v.value), max(b.High, v.value)
		}
	}
	return b
}

// Stage is how far runs have come after some effort. A quartile is +Inf while
// too few runs have a feasible solution.
type Stage struct {
	Effort    float64
	Deviation Quartiles
}

const stages = 80

// Convergence follows the runs of outcomes, pooled as by Box, from the first
// solution to the end of the last run. A run that has ended keeps its cost. The
// efforts grow by equal factors, or by equal steps if even is set.
func (s *Summary) Convergence(column []*Outcome, axis Axis, even bool) ([]Stage, error) {
	type follower struct {
		trace    []Improvement // what is still to come
		instance int
		weighted
	}
	var followers []follower
	first, last := math.Inf(1), 0.0
	for _, o := range column {
		runs, err := s.traced(o.Cell, axis)
		if err != nil {
			return nil, err
		}
		for _, run := range runs {
			followers = append(followers, follower{run.Trace, o.Instance, weighted{math.Inf(1), 1 / float64(len(runs))}})
			if end := axis.end(run); end > last {
				last = end
			}
			if k := slices.IndexFunc(run.Trace, func(p Improvement) bool { return axis.at(p) > 0 }); k >= 0 {
				first, last = min(first, axis.at(run.Trace[k])), max(last, axis.at(run.Trace[len(run.Trace)-1]))
			}
		}
	}
	var progress []Stage
	var now Quartiles
	values := make([]weighted, len(followers))
	for _, effort := range efforts(min(first, last), last, even) {
		changed := progress == nil
		for i := range followers {
			f := &followers[i]
			if past := sort.Search(len(f.trace), func(k int) bool { return axis.at(f.trace[k]) > effort }); past > 0 {
				f.value, f.trace, changed = s.gap(f.instance, f.trace[past-1].Cost), f.trace[past:], true
			}
			values[i] = f.weighted
		}
		if changed {
			sortWeighted(values)
			now = quartilesOf(values)
		}
		progress = append(progress, Stage{effort, now})
	}
	return progress, nil
}

func efforts(first, last float64, even bool) []float64 {
	var all []float64
	for k := 0.0; k < stages-1 && first < last; k++ {
		if even {
			all = append(all, first+float64((last-first)*k/(stages-1)))
		} else {
			all = append(all, first*math.Pow(last/first, k/(stages-1)))
		}
	}
	return append(all, last)
}

// Hit is a point of a time-to-target plot.
type Hit struct {
	Part                int // which of the pooled Times it is from
	Effort, Probability float64
}

// Pool gives the plotting position of each hit of several Times, each of which
// counts equally. For a single one, they are its probabilities.
func Pool(parts []Times, positions Positions) []Hit {
	var hits []Hit
	n := 0
	for part, t := range parts {
		n += t.N()
		for _, effort := range t.Hits {
			hits = append(hits, Hit{Part: part, Effort: effort})
		}
	}
	slices.SortStableFunc(hits, func(a, b Hit) int { return cmp.Compare(a.Effort, b.Effort) })
	before := 0.0
	for k := range hits {
		weight := float64(n) / float64(len(parts)*parts[hits[k].Part].N())
		hits[k].Probability = (before + weight/2) / positions.denominator(n)
		before += weight
	}
	return hits
}

// MeanInterval gives the mean of values with its 95% interval, whose ends are
// NaN if the values are too few.
func MeanInterval(values []float64) (mean, low, high float64) {
	in := meanInterval(values, 1)
	return in.Estimate, in.Low, in.High
}
