package plots

import (
	"math"
	"strconv"

	"github.com/tourbench/tourbench/internal/escape"
)

// timeTables holds the numbers behind all time-to-target plots.
type timeTables struct {
	curves, pairs *table
	used          bool
}

func newTimeTables() *timeTables {
	return &timeTables{
		curves: newTable("plot", "instance", "target", "target_cost", "axis", "algorithm", "runs", "hits", "median", "expected", "mu", "lambda", "fit"),
		pairs:  newTable("plot", "instance", "target", "axis", "a", "b", "p_first", "undecided"),
	}
}

// add gives a curve over several instances only its counts, since its times
// come from different distributions.
func (t *timeTables) add(plot string, v *view, r race) {
	t.used = true
	instance, cost, number := "", math.NaN(), escape.Number
	if len(v.instances) == 1 {
		instance, cost = v.on(), v.targetCost(r.target, v.instances[0])
	}
	for k, c := range r.curves {
		figures := make([]string, 5)
		if len(c.parts) == 1 {
			figures[0], figures[1] = number(c.parts[0].Median()), number(c.parts[0].Expected())
			if fit, err := c.parts[0].Fit(v.positions()); err == nil {
				figures[2], figures[3], figures[4] = number(fit.Mu), number(fit.Lambda), "quartiles"
				if fit.Censored {
					figures[4] = "likelihood"
				}
			}
		}
		hits, runs := c.count()
		row := []string{plot, instance, r.target.String(), number(cost), v.Plot.Axis, c.label, strconv.Itoa(runs), strconv.Itoa(hits)}
		t.curves.Row(append(row, figures...)...)
		for _, other := range r.curves[k+1:] {
			p, undecided := c.faster(other)
			t.pairs.Row(plot, instance, r.target.String(), v.Plot.Axis, c.label, other.label, number(p), number(undecided))
		}
	}
}

func (t *timeTables) write(out *press) {
	if t.used {
		out.file("tables/ttt.csv", t.curves.bytes())
		out.file("tables/ttt-pairs.csv", t.pairs.bytes())
	}
}
