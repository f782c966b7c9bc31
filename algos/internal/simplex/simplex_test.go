package simplex

import (
	"math"
	"math/rand/v2"
	"testing"
)

// pivots is a meter that allows so many steps.
type pivots int

func (p *pivots) Count(int)  { *p-- }
func (p *pivots) Done() bool { return *p < 0 }

func solve(lp *LP) Status { return lp.Solve(new(pivots(1000))) }

// A solution that is feasible and costs as much as the bound is optimal, so
// this needs no other solver.
func TestSolutionsMeetTheirBoundsAsTheProgramChanges(t *testing.T) {
	const columns = 12
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		lp, costs := New(1e-7), make([]float64, columns)
		for j := range costs {
			costs[j] = float64(rng.IntN(21) - 10)
			lp.AddColumn(costs[j], 0, 2, nil)
		}
		var rows [][]Entry // each lies within 1 of its sum at (1, 1, …)
		for range 15 {
			var row []Entry
			var sum float64
			for _, j := range rng.Perm(columns)[:5] {
				row = append(row, Entry{j, float64(rng.IntN(7) - 3)})
				sum += row[len(row)-1].Factor
			}
			lp.AddRow(sum-float64(rng.IntN(2)), sum+1, row)
			rows = append(rows, row)
			lp.SetRange(rng.IntN(columns), float64(rng.IntN(2)), float64(1+rng.IntN(2)))
			lp.Solve(new(pivots(1)))
			early := lp.Bound()
			if status := solve(lp); status != Optimal {
				t.Fatalf("status %d", status)
			}
			values, cost := lp.Values(), 0.0
			for j, x := range values {
				cost += costs[j] * x
			}
			if math.Abs(cost-lp.Bound()) > 1e-4 || early > cost+1e-6 {
				t.Fatalf("cost %v, bound %v, unfinished bound %v", cost, lp.Bound(), early)
			}
			marked := make([]bool, len(rows))
			for i, row := range rows {
				off := 0.0
				for _, e := range row {
					off += e.Factor * (values[e.Index] - 1)
				}
				if math.Abs(off) > 1+1e-6 {
					t.Fatalf("row %v is broken by %v", row, values)
				}
				marked[i] = lp.Slack(i) && rng.IntN(4) == 0
			}
			lp.RemoveRows(marked)
			rows = without(rows, marked)
		}
	}
}

func TestInfeasibilityIsFoundAndUndone(t *testing.T) {
	lp := New(1e-7)
	lp.AddRow(1.5, 2, nil)
	lp.AddColumn(2, 0, 1, []Entry{{0, 1}})
	if solve(lp) != Infeasible {
		t.Error("a column of at most 1 reaches 1.5")
	}
	lp.AddColumn(4, 0, 1, []Entry{{0, 1}})
	if solve(lp) != Optimal || math.Abs(lp.Bound()-4) > 1e-6 {
		t.Errorf("bound %v, want 4", lp.Bound())
	}
}
