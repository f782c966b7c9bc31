package analysis

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/analysis/internal/rtest"
)

// onInstances is one algorithm's runs on instances that share an optimum.
func onInstances(optimum float64, runs ...[]Run) (*Summary, []*Outcome) {
	e := &Experiment{Algorithms: []Algorithm{{}}}
	for i := range runs {
		e.Instances = append(e.Instances, Instance{Reference: &Reference{optimum, Optimum}})
		e.Cells = append(e.Cells, Cell{Instance: i, Runs: runs[i]})
	}
	s := Summarise(e)
	return s, s.Column(0, indexes(len(runs)))
}

func ending(costs ...float64) (runs []Run) {
	for _, cost := range costs {
		run := Run{Status: OK, Cost: cost, Bound: math.NaN(), Seconds: 10}
		if math.IsNaN(cost) {
			run.Status = Infeasible
		}
		runs = append(runs, run)
	}
	return runs
}

func TestBoxAgreesWithR(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var r rtest.Checks
	for _, n := range []int{1, 2, 3, 5, 10, 13, 30, 101} {
		costs := make([]float64, n)
		for i := range costs {
			costs[i] = 100 + math.Floor(10*random.ExpFloat64()*random.ExpFloat64())
		}
		s, column := onInstances(100, ending(costs...))
		b := s.Box(column)
		r.Add(fmt.Sprintf("quantile(%s - 100, 1:3 / 4)", rtest.Vector(costs)), b.Quartiles[:]...)
		if n%2 == 1 { // where R's hinges are its quartiles
			r.Add(fmt.Sprintf("with(boxplot.stats(%s - 100), c(stats[c(1, 5)], length(out)))", rtest.Vector(costs)), b.Low, b.High, float64(len(b.Outliers)))
		}
	}
	r.Run(t, 1e-9)
}

func TestBoxWeighsInstancesEqually(t *testing.T) {
	s, column := onInstances(100, ending(slices.Repeat([]float64{101}, 50)...), ending(110, 110, math.NaN()), ending(120, 120))
	if b := s.Box(column); b.Quartiles[1] != 10 || b.Runs != 55 || b.Feasible != 54 {
		t.Errorf("got %+v", b)
	}
	s, column = onInstances(0, ending(0, 3, 7))
	if b := s.Box(column); b.Quartiles[1] != 3 || b.Most != 7 {
		t.Errorf("from a reference of 0, got %+v", b)
	}
}

func TestConvergence(t *testing.T) {
	never := math.Inf(1)
	runs := []Run{descent(100, 10, "time"), descent(120, 2, "finished"), ending(math.NaN())[0], {Status: Failed}}
	s, column := onInstances(100, runs)
	for _, even := range []bool{false, true} {
		stages, err := s.Convergence(column, Time, even)
		if err != nil || stages[0] != (Stage{1, Quartiles{30, 30, never}}) || stages[len(stages)-1] != (Stage{10, Quartiles{10, 20, never}}) {
			t.Fatalf("got %v, %v", stages, err)
		}
		for _, stage := range stages {
			if want := (20 + max(0, 40-10*math.Floor(stage.Effort))) / 2; stage.Effort >= 2 && stage.Deviation[0] != want {
				t.Errorf("got %v, want a lower quartile of %v", stage, want)
			}
		}
	}
}

func TestPoolOfOneIsItsPositions(t *testing.T) {
	times := Times{Hits: timesA.Hits, Misses: []float64{20}}
	for _, positions := range []Positions{PaperPositions, TTTPlotsPositions} {
		hits := Pool([]Times{times}, positions)
		for k, p := range times.probabilities(positions) {
			if hits[k] != (Hit{0, times.Hits[k], p}) {
				t.Errorf("%s: got %v, want the position %v", positions, hits[k], p)
			}
		}
	}
}

func TestProfile(t *testing.T) {
	never, none := math.Inf(1), math.NaN()
	e := &Experiment{Algorithms: make([]Algorithm, 2), Instances: make([]Instance, 4)}
	for i, costs := range [][]float64{{100}, {110}, {250}, {200}, {50, none}, {60, 60}, {none}, {none}} {
		e.Cells = append(e.Cells, Cell{Instance: i / 2, Algorithm: i % 2, Runs: ending(costs...)})
	}
	e.Cells[1].Runs[0].Seconds = 2.5
	check := func(by Criterion, want ...[]float64) {
		t.Helper()
		if got := Summarise(e).Profile(indexes(4), indexes(2), by); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	check(ByMeanCost, []float64{0, 25, never, never}, []float64{0, 0, 10, never})
	check(BySeconds, []float64{1, 1, 1, 4}, []float64{1, 1, 1, 1})
	e.Maximise = true
	check(ByBestCost, []float64{0, 1000.0 / 110, 1000.0 / 60, never}, []float64{0, 0, 20, never})
}

func TestAlike(t *testing.T) {
	ranking := func(instances int) Ranking {
		e := &Experiment{Algorithms: make([]Algorithm, 4), Instances: make([]Instance, instances)}
		for i := range 4 * instances {
			e.Cells = append(e.Cells, Cell{Instance: i / 4, Algorithm: i % 4, Runs: ending(float64(100 + i%4))})
		}
		return Summarise(e).Ranking(nil, nil)
	}
	// The ranks are 1 to 4, and the critical difference is 4.69 / √instances.
	for instances, want := range map[int]string{2: "[[0 3]]", 4: "[[0 2] [1 3]]", 12: "[[0 1] [1 2] [2 3]]", 25: "[]"} {
		if got := fmt.Sprint(ranking(instances).Alike()); got != want {
			t.Errorf("on %d instances: got %s, want %s", instances, got, want)
		}
	}
}
