package tables

import (
	"math"
	"slices"
)

// pooled is a measure over several outcomes.
type pooled struct {
	value     float64 // NaN if none has the measure
	instances int     // that it rests on
}

// value is NaN where the entrant does not have the measure.
func (v *view) value(m *measure, instance int, e *entrant) float64 {
	o := v.outcome(instance, e)
	if o != nil && e.published != nil {
		if printed, ok := e.published.ByInstance[v.Instances[instance].Name][m.name]; ok {
			return printed
		} else if !m.derived {
			return math.NaN()
		}
	}
	if o == nil || o.Results() == 0 && m.name != "runs" {
		return math.NaN()
	}
	return m.of(v, o)
}

// pool joins the values of some entrants on some instances. It calls seen, if
// that is not nil, with the place of each instance that has one.
func (v *view) pool(m *measure, instances []int, entrants []*entrant, seen func(k int)) pooled {
	var total float64
	var p pooled
	for k, i := range instances {
		sum, n := 0.0, 0.0
		for _, e := range entrants {
			if x := v.value(m, i, e); !math.IsNaN(x) && m.pooling == byGeometric {
				sum, n = sum+math.Log(x), n+1
			} else if !math.IsNaN(x) {
				sum, n = sum+x, n+1
			}
		}
		if n == 0 {
			continue
		}
		switch m.pooling {
		case byMean, byGeometric:
			total += sum / n
		case bySum:
			total += sum
		case byAny:
			total += oneIf(sum > 0)
		case byAll:
			total += oneIf(sum == n)
		}
		if p.instances++; seen != nil {
			seen(k)
		}
	}
	switch {
	case p.instances == 0:
		p.value = math.NaN()
	case m.pooling == byMean:
		p.value = total / float64(p.instances)
	case m.pooling == byGeometric:
		p.value = math.Exp(total / float64(p.instances))
	default:
		p.value = total
	}
	return p
}

// groupFigure is what was published for a group, if the instances are exactly that group.
func (v *view) groupFigure(m *measure, instances []int, e *entrant) float64 {
	group := v.Instances[instances[0]].Group
	if e.published == nil || len(instances) != v.groupSizes[group] ||
		slices.ContainsFunc(instances, func(i int) bool { return v.Instances[i].Group != group }) {
		return math.NaN()
	}
	figures := e.published.ByGroup[group]
	if figures != nil && m.name == "instances" {
		return float64(len(instances))
	}
	return figure(figures, m.name)
}

// feasibleRuns counts the runs of some entrants on some instances that are
// feasible, and those that ended properly.
func (v *view) feasibleRuns(instances []int, entrants []*entrant) (feasible, results int) {
	for _, i := range instances {
		for _, e := range entrants {
			if o := v.outcome(i, e); o != nil {
				feasible, results = feasible+o.Feasible, results+o.Results()
			}
		}
	}
	return feasible, results
}
