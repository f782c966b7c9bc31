package cars

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/cars/internal/carstest"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/problems/cars"
)

func TestEveryMethodSolvesTinyInstances(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for seed := range int64(60) {
		in := carstest.Draw(rng, 1+rng.IntN(4), 1+rng.IntN(3), true)
		optimum := carstest.Optimum(t, in)
		for _, a := range Algorithms() {
			if o := algotest.Solve(t, a, in, seed, algos.Budget{Evaluations: 100_000, Target: &optimum}); o.Cost != optimum {
				t.Errorf("seed %d: %s found %d, want %d", seed, a.Info().Name, o.Cost, optimum)
			}
		}
	}
}

func TestExactHasAValidBoundWheneverItStops(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for seed := range int64(60) {
		in := carstest.Draw(rng, 1+rng.IntN(7), 1+rng.IntN(4), seed%2 == 0)
		optimum := carstest.Optimum(t, in)
		whole := algotest.Solve(t, exact, in, seed, algos.Budget{})
		if whole.Cost != optimum || *whole.Bound != optimum {
			t.Errorf("seed %d: cost %d and bound %d, want %d", seed, whole.Cost, *whole.Bound, optimum)
		}
		for limit := int64(1); limit < whole.Evaluations; limit *= 2 {
			for _, evaluations := range []int64{limit, whole.Evaluations - limit} {
				if o := algotest.Solve(t, exact, in, seed, algos.Budget{Evaluations: evaluations}); *o.Bound > optimum {
					t.Errorf("seed %d: after %d evaluations the bound %d is above the optimum %d", seed, evaluations, *o.Bound, optimum)
				}
			}
		}
	}
}

func TestExactBoundsAnInstanceTooLargeToBranchOn(t *testing.T) {
	o := algotest.Solve(t, exact, algotest.Generate(t, "cars", 1, "n=80"), 1, algos.Budget{}, "iterations=1")
	if *o.Bound >= o.Cost || *o.Bound < o.Cost*9/10 {
		t.Errorf("cost %d, bound %d", o.Cost, *o.Bound)
	}
}

func TestPublishedOptima(t *testing.T) {
	for name, optimum := range map[string]int64{
		"Egito9n": 610, "Mauritania10e": 540, "Mauritania10n": 571, "Colombia11e": 620, "Colombia11n": 639,
		"Angola12e": 719, "Angola12n": 656, "Peru13e": 672, "Peru13n": 693, "BrasilRJ14e": 294, "BrasilRJ14n": 167,
	} {
		in, err := cars.Problem.ReadFile(publicdata.Path(t, "carslib-quota", name+".pcar"))
		if err != nil {
			t.Fatal(err)
		}
		if o := algotest.Solve(t, exact, in, 1, algos.Budget{}); o.Cost != optimum || *o.Bound != optimum {
			t.Errorf("%s: cost %d and bound %d, want %d", name, o.Cost, *o.Bound, optimum)
		}
		if o := algotest.Solve(t, fast, in, 1, algos.Budget{Evaluations: 20_000_000, Target: &optimum}); o.Cost != optimum {
			t.Errorf("%s: fast found %d, want %d", name, o.Cost, optimum)
		}
	}
}

func TestGenerationsImproveOnTheInitialPopulation(t *testing.T) {
	in := algotest.Generate(t, "cars", 1, "n=30")
	small := []string{"candidates=21", "population=21", "intensify_period=10", "lambda_period=1", "lambda_growth=1.1"}
	first := algotest.Solve(t, priorityEA, in, 1, algos.Budget{}, append(small, "iterations=1")...)
	later := algotest.Solve(t, priorityEA, in, 1, algos.Budget{}, append(small, "iterations=200")...)
	if later.Cost >= first.Cost {
		t.Errorf("%d after 1 generation, %d after 200", first.Cost, later.Cost)
	}
}

func TestRefusals(t *testing.T) {
	directed := func(cities int) *cars.Instance {
		in := algotest.Generate(t, "cars", 1, "n="+strconv.Itoa(cities)).(*cars.Instance)
		in.Travel[1].Set(0, 1, 0)
		return in
	}
	for _, c := range []struct {
		a        algos.Algorithm
		cities   int
		settings []string
		want     string
	}{
		{fast, 5, nil, "in car 2"},
		{priorityEA, 5, nil, "needs symmetric costs"},
		{priorityEA, 5, []string{"candidates=10"}, "raise candidates"},
		{exact, 65, nil, "above 64 cities it needs symmetric costs"},
	} {
		if err := algotest.Configure(t, c.a, algos.Budget{}, c.settings...).Accepts(directed(c.cities)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.a.Info().Name, err, c.want)
		}
	}
}
