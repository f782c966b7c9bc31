package generators

import (
	"math/rand/v2"
	"testing"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/tsphd"
)

func generateTSPHD(t *testing.T, options ...string) (problems.Instance, error) {
	t.Helper()
	setting, err := params.Parse(options...)
	if err != nil {
		t.Fatal(err)
	}
	return tsphdRecipe.Generate(1, setting, 1, nil)
}

func TestTSPHDFollowsItsRecipe(t *testing.T) {
	for _, c := range []struct {
		options  []string
		variable int64
		edges    int
	}{
		{[]string{"n=15", "origin=4", "variable=25", "density=25"}, 25, 26},
		{[]string{"n=36", "variable=2", "density=1"}, 2, 36},
		{[]string{"n=9", "variable=0", "density=100"}, 0, 36},
		{[]string{"n=2"}, 2, 1},
		{[]string{"n=1"}, 2, 0},
	} {
		instance, err := generateTSPHD(t, c.options...)
		if err != nil {
			t.Fatal(err)
		}
		in := instance.(*tsphd.Instance)
		n, arcs := in.Size(), 0
		for i := range n {
			if d := in.Demand[i]; d > 125 || (d == 0) != (i == in.Origin) {
				t.Errorf("%v: city %d has demand %d", c.options, i, d)
			}
			for j := range n {
				fixed := in.Fixed.At(i, j)
				if fixed == 0 {
					continue
				}
				arcs++
				if fixed < 500 || fixed > 3200 || in.Fixed.At(j, i) == 0 {
					t.Errorf("%v: arc %d, %d costs %d and %d back", c.options, i, j, fixed, in.Fixed.At(j, i))
				}
				for city, rate := range in.Rates(i, j) {
					free := city == in.Origin || c.variable == 0
					if (rate == 0) != free || int64(rate-1)*100*int64(n-1) >= c.variable*fixed {
						t.Errorf("%v: rate %d on an arc of %d", c.options, rate, fixed)
					}
				}
			}
		}
		if arcs != 2*c.edges {
			t.Errorf("%v: %d arcs, want %d", c.options, arcs, 2*c.edges)
		}
	}
}

func TestTheSparsestGraphIsOneTour(t *testing.T) {
	const n = 30
	neighbours := make([][]int, n)
	for _, e := range edgesWithTour(rand.New(rand.NewPCG(1, 2)), n, 0) {
		neighbours[e[0]], neighbours[e[1]] = append(neighbours[e[0]], e[1]), append(neighbours[e[1]], e[0])
	}
	length := 1
	for from, at := 0, neighbours[0][0]; at != 0; length++ {
		from, at = at, neighbours[at][0]+neighbours[at][1]-from
	}
	if length != n {
		t.Errorf("the cycle through city 1 has %d cities, want %d", length, n)
	}
}

func TestTSPHDRefusesAnOriginBeyondItsCities(t *testing.T) {
	if _, err := generateTSPHD(t, "n=5", "origin=6"); err == nil {
		t.Error("no error")
	}
}
