package pcctp

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/algos/internal/cover"
	"github.com/tourbench/tourbench/algos/internal/cover/covertest"
	"github.com/tourbench/tourbench/algos/internal/floor"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/pcctp"
)

var schema = params.Of[searchParameters]("search", "parameter")

// eachSearch gives a search with the default parameters, on instances of 1 to 30 vertices.
func eachSearch(t *testing.T, instances int, test func(*search)) {
	t.Helper()
	defaults, err := schema.Complete(nil)
	if err != nil {
		t.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range instances {
		in := covertest.Instance(rng, 1+i%30, true)
		algotest.During(t, in, int64(i), func(run *algos.Run) { test(newSearch(run, in, params.Fill[searchParameters](schema, defaults))) })
	}
}

// checked is f as the checker sees it. It fails if the tour's own figures differ.
func checked(t *testing.T, s *search) int64 {
	t.Helper()
	var violation int64
	cost, err := s.Check(problems.Solution{Tour: s.tour.Order()})
	if broken, ok := errors.AsType[*problems.Infeasible](err); ok {
		cost, violation = floor.Length(s.Cost, s.tour.Order()), broken.Violation
	} else if err != nil {
		t.Fatalf("%v: %v", s.tour.Order(), err)
	}
	if s.tour.Length() != cost || s.tour.Tally.Violation() != violation || s.tour.Feasible() != (err == nil) {
		t.Fatalf("%v has length %d and violation %d; the checker says %d and %d", s.tour.Order(), s.tour.Length(), s.tour.Tally.Violation(), cost, violation)
	}
	return cost + s.Penalty*violation
}

func TestNeighbourhoodsAgreeWithTheChecker(t *testing.T) {
	gains := map[string]int{}
	eachSearch(t, 120, func(s *search) {
		s.construct(constructions[0])
		for range 600 {
			n, limit := s.anyMove(), []int64{better, noWorse, anything}[s.run.Rand.IntN(3)]
			before, order := checked(t, s), slices.Clone(s.tour.Order())
			s.refused.identify(s.tour.Route)
			delta, moved := n.try(s, limit)
			switch change := checked(t, s) - before; {
			case moved && (change != delta || delta >= limit):
				t.Fatalf("%s from %v: priced at %d under the limit %d, and changes f by %d", n.name, order, delta, limit, change)
			case !moved && !slices.Equal(order, s.tour.Order()):
				t.Fatalf("%s refused a move, yet changed %v to %v", n.name, order, s.tour.Order())
			case change < 0:
				gains[n.name]++
			}
		}
	})
	if len(gains) != 17 {
		t.Errorf("not all 17 neighbourhoods ever gained: %v", gains)
	}
}

func TestRememberingRefusalsChangesNoDecision(t *testing.T) {
	in := algotest.Generate(t, "pcctp", 1, "n=60").(*pcctp.Instance)
	var tours [2][]int
	for forget := range tours {
		algotest.During(t, in, 1, func(run *algos.Run) {
			s := newSearch(run, in, searchParameters{Alpha: 1, GeniusP: 5, Neighbourhoods: []string{"all"}})
			s.construct(constructions[3])
			for i := range 20_000 {
				s.refused.identify(s.tour.Route)
				s.refused.tour += uint64(forget*i) << 48 // as if each tour were new
				if i%500 == 0 {
					s.step(s.anyMove(), anything)
				} else {
					s.step(s.anyMove(), better)
				}
			}
			tours[forget] = s.tour.Order()
		})
	}
	if !slices.Equal(tours[0], tours[1]) {
		t.Errorf("with the memory %v, without %v", tours[0], tours[1])
	}
}

func TestConstructionsAreFeasible(t *testing.T) {
	eachSearch(t, 120, func(s *search) {
		for _, c := range constructions {
			s.Alpha = float64(s.run.Rand.IntN(3)) / 2
			s.construct(c)
			if checked(t, s); !s.tour.Feasible() {
				t.Fatalf("%s built the infeasible %v", c.name, s.tour.Order())
			}
			if c.name == "drop" && slices.ContainsFunc(s.tour.Order(), s.tour.Spare) {
				t.Fatalf("drop left a spare vertex in %v", s.tour.Order())
			}
		}
	})
}

func TestRelinkingArrivesAtTheGuide(t *testing.T) {
	eachSearch(t, 300, func(s *search) {
		s.construct(constructions[s.run.Rand.IntN(5)])
		guide := s.tour.Clone()
		s.construct(constructions[3])
		for steps := 0; s.approach(guide); steps++ {
			if checked(t, s); steps > 4*s.Size() {
				t.Fatalf("%v does not get to %v", s.tour.Order(), guide.Order())
			}
		}
		if difference(s.tour, guide) != 0 || s.tour.Length() != guide.Length() {
			t.Fatalf("the walk to %v ended at %v", guide.Order(), s.tour.Order())
		}
	})
}

func TestPoolKeepsGoodToursThatDiffer(t *testing.T) {
	in := &pcctp.Instance{Cost: problems.NewMatrix(6), Role: make([]pcctp.Role, 6), Prize: make([]int64, 6)}
	for u := range 6 {
		for v := range 6 {
			in.Cost.Set(u, v, int64(max(u-v, v-u)))
		}
	}
	s := newSearch(nil, in, searchParameters{})
	tour := func(order ...int) *cover.Tour {
		s.tour.Clear()
		last := -1
		for _, v := range order {
			s.tour.Visit(v, last)
			last = v
		}
		return s.tour.Clone()
	}
	// Three vertices and two edges are shared, of five vertices and six edges.
	if got := difference(tour(0, 1, 2, 3), tour(4, 2, 1, 0)); got != 6.0/11 {
		t.Errorf("the difference is %v, want 6/11", got)
	}
	elite := &pool{ranking{search: s, size: 2}, 0.6}
	for _, c := range []struct {
		why   string
		order []int
		taken bool
	}{
		{"the first", []int{0, 1, 2, 4}, true},
		{"better but too alike", []int{0, 1, 2, 3}, false},
		{"worse, with room left", []int{0, 3, 5}, true},
		{"no better than the worst", []int{0, 5}, false},
		{"better and different", []int{3, 4}, true},
	} {
		if elite.offer(tour(c.order...)) != c.taken {
			t.Errorf("%s: taken is not %v", c.why, c.taken)
		}
	}
	if a, b := elite.tours[0].Length(), elite.tours[1].Length(); a != 2 || b != 8 {
		t.Errorf("the pool's tours cost %d and %d, want 2 and 8", a, b)
	}
	if guide := elite.farthestFrom(tour(3, 4, 5)); guide.Length() != 8 {
		t.Errorf("the guide is %v", guide.Order())
	}
}

func TestMethodsSolveTinyInstances(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for i := range 70 {
		in := covertest.Instance(rng, 1+i%7, true)
		want := covertest.Optimum(in)
		for _, a := range []algos.Algorithm{hybridEA, ilsMDR} {
			if o := algotest.Solve(t, a, in, int64(i), algos.Budget{}, "iterations=2", "ils_patience=10", "mdr_patience=50"); o.Cost != want {
				t.Errorf("%s on instance %d: %d, want %d", a.Info().Name, i, o.Cost, want)
			}
		}
	}
}

func TestMethodsReachAProvenOptimum(t *testing.T) {
	in, err := pcctp.Problem.ReadFile(publicdata.Path(t, "pcctp", "g_kroA100_VT20_T20_W60_25"))
	if err != nil {
		t.Fatal(err)
	}
	for _, a := range []algos.Algorithm{hybridEA, ilsMDR} {
		if o := algotest.Solve(t, a, in, 1, algos.Budget{Evaluations: 5e6, Target: new(int64(10848))}); o.Cost != 10848 {
			t.Errorf("%s ends at %d", a.Info().Name, o.Cost)
		}
	}
}

func TestEveryPartCanBeSwitched(t *testing.T) {
	in, seen := algotest.Generate(t, "pcctp", 1, "n=50"), map[string]string{}
	settings := []string{"alpha=0.8", "path_relinking=false", "penalty=1", "class_c=0", "elite=1", "genius_p=1", "kick_max=5"}
	names := []string{"all"}
	for _, n := range neighbourhoods {
		names, settings = append(names, n.name), append(settings, "neighbourhoods="+n.name, "without="+n.name)
	}
	for _, setting := range settings {
		o := algotest.Solve(t, hybridEA, in, 1, algos.Budget{}, setting, "iterations=2", "ils_patience=1", "mdr_patience=40", "vnrd_patience=9")
		path := fmt.Sprint(o.Evaluations, o.Trace[len(o.Trace)-1].Evaluations, o.Solution)
		if other, same := seen[path]; same {
			t.Errorf("%s runs exactly as %s does", setting, other)
		}
		seen[path] = setting
	}
	for _, parameter := range []string{"neighbourhoods", "without"} {
		if field, _ := schema.Field(parameter); !slices.Equal(field.Choices[1:], names[1:]) {
			t.Errorf("%s offers %v", parameter, field.Choices)
		}
	}
	for _, c := range constructions {
		algotest.Solve(t, ilsMDR, in, 1, algos.Budget{Evaluations: 1}, "construction="+c.name)
	}
}

func TestWhatCannotRunIsRefused(t *testing.T) {
	in := algotest.Generate(t, "pcctp", 1, "n=10").(*pcctp.Instance)
	in.Cost.Set(0, 1, 9999)
	for want, settings := range map[string][]string{
		"symmetric costs":       nil,
		"kick_min (8) is above": {"kick_min=8"},
		"needs a neighbourhood": {"neighbourhoods=swap", "without=swap"},
	} {
		for _, a := range []algos.Algorithm{hybridEA, ilsMDR} {
			if err := algotest.Configure(t, a, algos.Budget{}, settings...).Accepts(in); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%v: got %v, want %q", settings, err, want)
			}
		}
	}
}
