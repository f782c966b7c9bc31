package simplex

import "math"

// Meter counts work, and says when to stop.
type Meter interface {
	Count(int)
	Done() bool
}

// Status is how a solve ended.
type Status int

// Only Infeasible is a proof. Of the others, take the Bound.
const (
	Optimal    Status = iota
	Infeasible        // there is no solution
	Unfinished        // the meter stopped it, or rounding defeated it
)

const (
	feasibility = 1e-7  // how far a value may be out of its range
	leastPivot  = 1e-7  // smaller factors may be nothing but rounding
	negligible  = 1e-13 // is taken for 0 in the inverse
)

type candidate struct {
	*variable
	factor float64
}

// Solve runs the dual simplex method, with steepest-edge pricing.
func (lp *LP) Solve(meter Meter) Status {
	status := lp.iterate(meter)
	if status == Unfinished && !meter.Done() || status == Optimal && lp.drifted() {
		lp.restart()
		status = lp.iterate(meter)
	}
	return status
}

func (lp *LP) iterate(meter Meter) Status {
	lp.refresh()
	for range 50 * (len(lp.rows) + 20) {
		if meter.Count(len(lp.columns)); meter.Done() {
			break
		}
		place, excess := lp.leaving()
		if place < 0 {
			return Optimal
		}
		entering := lp.entering(place, math.Copysign(1, excess))
		if entering.variable == nil {
			return lp.refute(place, excess)
		}
		lp.pivot(place, excess, entering)
	}
	return Unfinished
}

// restart forgets the basis, and the rounding that has built up in its inverse.
func (lp *LP) restart() {
	for _, c := range lp.columns {
		c.basic = false
	}
	for i, r := range lp.rows {
		clear(lp.inverse[i])
		lp.basis[i], r.basic, lp.inverse[i][i] = r, true, -1
	}
}

// refresh works out the duals, puts every other variable at the bound that its
// reduced cost asks for, and then works out the basic values.
func (lp *LP) refresh() {
	clear(lp.duals)
	for i, b := range lp.basis {
		if cost := b.cost + b.nudge; cost != 0 {
			addMultiple(lp.duals, cost, lp.inverse[i])
		}
	}
	for _, list := range [][]*variable{lp.rows, lp.columns} {
		for _, v := range list {
			v.reduced = v.cost + v.nudge - v.dot(lp.duals)
			switch {
			case v.basic:
				v.value = 0
			case v.reduced < -lp.tolerance(), v.reduced <= lp.tolerance() && v.value >= v.most:
				v.value = v.most
			default:
				v.value = v.least
			}
		}
	}
	lp.sumRows()
	lp.norms = lp.norms[:0]
	for i, b := range lp.basis {
		var value, norm float64
		for row, x := range lp.inverse[i] {
			value, norm = value-float64(x*lp.sums[row]), norm+float64(x*x)
		}
		b.value, lp.norms = value, append(lp.norms, norm)
	}
}

// tolerance is how far a reduced cost may have the wrong sign.
func (lp *LP) tolerance() float64 { return lp.precision / 100 }

// sumRows sets sums to each row's terms less its activity.
func (lp *LP) sumRows() {
	lp.sums = lp.sums[:0]
	for _, r := range lp.rows {
		lp.sums = append(lp.sums, -r.value)
	}
	for _, c := range lp.columns {
		if c.value != 0 {
			for _, e := range c.entries {
				lp.sums[e.Index] += float64(e.Factor * c.value)
			}
		}
	}
}

func (lp *LP) drifted() bool {
	lp.sumRows()
	for _, sum := range lp.sums {
		if !(math.Abs(sum) < 10*feasibility) {
			return true
		}
	}
	return false
}

func (v *variable) dot(byRow []float64) (sum float64) {
	for _, e := range v.entries {
		sum += float64(byRow[e.Index] * e.Factor)
	}
	return sum
}

// leaving returns the place of the basic variable that is worst out of its
// range, and by how much it is above it (or below, if negative); or -1.
func (lp *LP) leaving() (place int, excess float64) {
	place = -1
	var worst float64
	for i, b := range lp.basis {
		if out := b.value - min(max(b.value, b.least), b.most); math.Abs(out) > feasibility {
			if score := out * out / max(lp.norms[i], negligible); score > worst {
				place, excess, worst = i, out, score
			}
		}
	}
	return place, excess
}

// entering is Harris's ratio test: of the variables whose reduced cost reaches
// 0 about first, it takes the one with the greatest pivot.
func (lp *LP) entering(place int, sign float64) (best candidate) {
	lp.candidates = lp.candidates[:0]
	reach := math.Inf(1)
	for _, list := range [][]*variable{lp.rows, lp.columns} {
		for _, v := range list {
			if v.basic || v.least == v.most {
				continue
			}
			if c := (candidate{v, v.dot(lp.inverse[place])}); c.factor != 0 {
				lp.candidates = append(lp.candidates, c)
				if room, rate := c.approach(sign); rate > leastPivot {
					reach = min(reach, (room+lp.tolerance())/rate)
				}
			}
		}
	}
	greatest := leastPivot
	for _, c := range lp.candidates {
		if room, rate := c.approach(sign); rate > greatest && room/rate <= reach {
			best, greatest = c, rate
		}
	}
	return best
}

// approach says how far a reduced cost is from the wrong sign, and how fast a
// step takes it there.
func (c candidate) approach(sign float64) (room, rate float64) {
	if c.value == c.most {
		return max(-c.reduced, 0), -sign * c.factor
	}
	return max(c.reduced, 0), sign * c.factor
}

// refute checks that a row of the inverse shows the program to be infeasible.
func (lp *LP) refute(place int, excess float64) Status {
	ray := make([]float64, len(lp.rows))
	addMultiple(ray, math.Copysign(1, excess), lp.inverse[place])
	if lp.bound(ray, 0) > 0 {
		return Infeasible
	}
	return Unfinished
}

func (lp *LP) pivot(place int, excess float64, in candidate) {
	out, row := lp.basis[place], lp.inverse[place]
	dualStep, step := in.reduced/in.factor, excess/in.factor
	for _, c := range lp.candidates {
		c.reduced -= float64(dualStep * c.factor)
	}
	addMultiple(lp.duals, dualStep, row)
	out.reduced, out.value, out.basic = -dualStep, min(max(out.value, out.least), out.most), false
	in.value, in.basic, lp.basis[place] = in.value+step, true, in.variable

	lp.pivotRow, lp.norms[place] = lp.pivotRow[:0], 0
	for k, x := range row {
		if math.Abs(x) < negligible {
			row[k] = 0
			continue
		}
		row[k] = x / in.factor
		lp.pivotRow = append(lp.pivotRow, Entry{k, row[k]})
		lp.norms[place] += float64(row[k] * row[k])
	}
	for i, other := range lp.inverse {
		factor := in.dot(other)
		if i == place || math.Abs(factor) < negligible {
			continue
		}
		lp.basis[i].value -= float64(step * factor)
		var growth float64
		for _, e := range lp.pivotRow {
			old := other[e.Index]
			x := old - float64(factor*e.Factor)
			other[e.Index], growth = x, growth+float64((x-old)*(x+old))
		}
		lp.norms[i] += growth
	}
}
