package ctp

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/algos/internal/cover/covertest"
	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/ctp"
	"github.com/tourbench/tourbench/problems/pcctp"
	"github.com/tourbench/tourbench/problems/tsp"
)

var papersMethods = []algos.Algorithm{reactiveGRASP, ils}

// eachSearch gives a search on instances of 1 to 60 vertices.
func eachSearch(t *testing.T, test func(*search)) {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range 180 {
		in := &ctp.Instance{Instance: *covertest.Instance(rng, 1+i%60, false)}
		algotest.During(t, in, int64(i), func(run *algos.Run) { test(newSearch(run, in)) })
	}
}

// checked fails unless the checker confirms that the tour is feasible, at its length.
func checked(t *testing.T, s *search, after string) int64 {
	t.Helper()
	cost, err := s.Check(problems.Solution{Tour: s.tour.Order()})
	if err != nil || cost != s.tour.Length() || !s.tour.Feasible() {
		t.Fatalf("after %s, %v has length %d; the checker says %d, %v", after, s.tour.Order(), s.tour.Length(), cost, err)
	}
	return cost
}

func TestDropAddAgreesWithTheChecker(t *testing.T) {
	eachSearch(t, func(s *search) {
		rng := s.run.Rand
		s.greedy(rng.IntN(5))
		for range 150 {
			before := checked(t, s, "the start or a perturbation")
			s.places.refresh()
			k := 1 + rng.IntN(min(largestDrop, s.tour.Len()))
			delta := s.priceDropAdd(rng.IntN(s.tour.Len()), k)
			slow := s.tour.Clone()
			for _, v := range s.dropped {
				slow.Leave(v)
			}
			for _, a := range s.added {
				if got, want := slow.InsertDelta(a.vertex, a.after), slow.CheapestDelta(a.vertex); got != want {
					t.Fatalf("%d goes into %v for %d, though it could for %d", a.vertex, slow.Order(), got, want)
				}
				slow.Visit(a.vertex, a.after)
			}
			switch rng.IntN(8) {
			case 0:
				s.perturb()
			case 1, 2, 3:
				s.applyDropAdd()
				if change := checked(t, s, "DropAdd") - before; change != delta {
					t.Fatalf("%dDropAdd is priced at %d and costs %d", k, delta, change)
				}
			}
		}
	})
}

func TestConstructionAndDescents(t *testing.T) {
	eachSearch(t, func(s *search) {
		s.maxMin(s.run.Rand.Float64())
		built := checked(t, s, "IMD-MaxMin")
		if slices.ContainsFunc(s.tour.Order(), s.tour.Spare) {
			t.Fatalf("%v has a spare vertex", s.tour.Order())
		}
		s.vnd()
		descended := checked(t, s, "the VND")
		if descended > built || s.tour.BestTwoOpt().Delta < 0 {
			t.Fatalf("the VND went from %d to %d, and left %+v", built, descended, s.tour.BestTwoOpt())
		}
		if s.vns(); checked(t, s, "the VNS") > descended {
			t.Fatal("the VNS made the tour worse")
		}
	})
}

// Vertex 0 is mandatory and 1 is to be covered, by 3 or by 4. The rule takes
// the useless 2, then 3; it would not take 4, which is nearer to the target.
func TestMaxMinTakesTheVertexWhoseFarthestIsNearest(t *testing.T) {
	graph := tsp.Euclidean([]problems.Point{{X: 0}, {X: 100}, {X: 10}, {X: 80}, {X: 105}})
	in, err := ctp.New(graph, []pcctp.Role{pcctp.Mandatory, pcctp.Covered, pcctp.Optional, pcctp.Optional, pcctp.Optional})
	if err != nil {
		t.Fatal(err)
	}
	in.Radius = 20
	algotest.During(t, in, 1, func(run *algos.Run) {
		s := newSearch(run, in)
		if s.maxMin(0); !slices.Equal(s.tour.Order(), []int{0, 3}) {
			t.Errorf("got %v, want [0 3]", s.tour.Order())
		}
	})
}

func TestReactiveFavoursTheValueWithCheaperTours(t *testing.T) {
	r := newReactive(3)
	r.record(0, 100)
	r.record(0, 300)
	r.record(1, 400)
	r.update()
	rng, draws := rand.New(rand.NewPCG(1, 1)), make([]float64, 3)
	for range 17500 {
		draws[r.draw(rng)]++
	}
	for i, want := range []float64{5000, 2500, 10000} { // 100/200, 100/400, and untried
		if math.Abs(draws[i]-want) > 250 {
			t.Errorf("value %d is drawn %v times, want about %v", i, draws[i], want)
		}
	}
}

func TestMethodsSolveTinyInstances(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for i := range 140 {
		in := &ctp.Instance{Instance: *covertest.Instance(rng, 1+i%7, false)}
		shortcut(in.Cost) // the paper takes the triangle inequality for granted
		want := covertest.Optimum(&in.Instance)
		for _, a := range papersMethods {
			if o := algotest.Solve(t, a, in, int64(i), algos.Budget{}); o.Cost != want {
				t.Errorf("%s on instance %d: %d, want %d", a.Info().Name, i, o.Cost, want)
			}
		}
	}
}

func shortcut(cost problems.Matrix) {
	for via := range cost.Size() {
		for u := range cost.Size() {
			for v := range cost.Size() {
				cost.Set(u, v, min(cost.At(u, v), cost.At(u, via)+cost.At(via, v)))
			}
		}
	}
}

func TestMethodsReachAProvenOptimum(t *testing.T) {
	in, err := ctp.Problem.ReadFile(publicdata.Path(t, "tsplib", "kroA100.tsp"))
	if err != nil {
		t.Fatal(err)
	}
	for _, a := range papersMethods {
		if o := algotest.Solve(t, a, in, 1, algos.Budget{}); o.Cost != 13495 {
			t.Errorf("%s ends at %d", a.Info().Name, o.Cost)
		}
	}
}

func TestAcceptingOnlyBetterToursIsAnotherWalk(t *testing.T) {
	in := algotest.Generate(t, "ctp", 1, "n=150")
	always, better := algotest.Solve(t, ils, in, 1, algos.Budget{}), algotest.Solve(t, ils, in, 1, algos.Budget{}, "accept=better")
	if always.Evaluations == better.Evaluations {
		t.Errorf("both take %d evaluations", always.Evaluations)
	}
}

func TestAsymmetricCostsAreRefused(t *testing.T) {
	in := algotest.Generate(t, "ctp", 1, "n=10").(*ctp.Instance)
	in.Cost.Set(0, 1, 9999)
	for _, a := range papersMethods {
		if err := algotest.Configure(t, a, algos.Budget{}).Accepts(in); err == nil || !strings.Contains(err.Error(), "symmetric costs") {
			t.Errorf("%s: %v", a.Info().Name, err)
		}
	}
}
