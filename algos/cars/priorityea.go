package cars

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/cars/internal/priority"
	"github.com/tourbench/tourbench/problems/cars"
)

// The defaults are those of the paper's table 1. It gives no value for lambda
// or top_priority, and stops only by time.
type eaParameters struct {
	RandomShare  float64 `param:"random_share" default:"0.2" min:"0" max:"1" help:"the share of an initial tour's cities that are drawn at random (r)"`
	Candidates   int     `param:"candidates" default:"2000" min:"1" max:"1000000" help:"individuals built, of which the best form the population (totalIndiv)"`
	Population   int     `param:"population" default:"150" min:"2" max:"10000" help:"individuals in a generation, and children that it makes (popTam)"`
	ClassA       float64 `param:"class_a" default:"0.1" min:"0" max:"1" help:"the share of the best individuals, which give the first parent"`
	ClassB       float64 `param:"class_b" default:"0.3" min:"0" max:"1" help:"the share of the next best, which give the second parent"`
	Mutation     float64 `param:"mutation" default:"0.05" min:"0" max:"1" help:"the chance of a 3-swap for an initial individual, and of a 2-swap for a child (probMut)"`
	Lambda       float64 `param:"lambda" default:"0.02" min:"0" max:"1" help:"at first, the largest portion of the parents' mean by which a child's gene differs from it"`
	LambdaPeriod int     `param:"lambda_period" default:"50" min:"1" help:"generations with the same lambda (mesmoLambda)"`
	LambdaGrowth float64 `param:"lambda_growth" default:"1.04" min:"1" max:"10" help:"the factor by which lambda then grows (incLambda)"`
	Intensify    int     `param:"intensify_period" default:"100" min:"1" help:"generations from one intensification to the next (intGer)"`
	Elite        int     `param:"elite" default:"3" min:"0" help:"the best individuals that intensification improves (topIndiv)"`
	TopPriority  float64 `param:"top_priority" default:"1" min:"0.001" max:"1000000" help:"the scale of the initial priorities (P0)"`
	Iterations   int     `param:"iterations" default:"1000" min:"1" help:"generations"`
}

// priorityEA is the evolutionary algorithm of Silva and Ochi, "Um Algoritmo
// Evolutivo para o Problema do Caixeiro Alugador".
var priorityEA = algos.Method[*cars.Instance, eaParameters]{
	Name: "priority-ea", Problem: "cars", Revision: 1,
	Summary: "the evolutionary algorithm on priority vectors of Silva and Ochi",
	Accepts: func(in *cars.Instance, p eaParameters) error {
		if p.Candidates < p.Population {
			return fmt.Errorf("a population of %d cannot be chosen from %d candidates; raise candidates", p.Population, p.Candidates)
		}
		return needSymmetric(in)
	},
	Solve: func(run *algos.Run, in *cars.Instance, p eaParameters) { newEvolution(run, in, p).solve() },
}

type individual struct {
	genes priority.Genes
	cost  int64
}

type evolution struct {
	eaParameters
	run     *algos.Run
	in      *cars.Instance
	decoder *priority.Decoder
	// pool holds the population, best first, and then room for its children.
	pool []individual
	// nearest lists, for each city, the others by their mean cost over all
	// cars. A list is made when it is first needed.
	nearest [][]int32
	visited []bool
}

func newEvolution(run *algos.Run, in *cars.Instance, p eaParameters) *evolution {
	e := &evolution{
		eaParameters: p, run: run, in: in, decoder: priority.NewDecoder(in),
		pool:    make([]individual, 2*p.Population+p.Population%2),
		nearest: make([][]int32, in.Size()), visited: make([]bool, in.Size()),
	}
	for i := range e.pool {
		e.pool[i] = individual{e.decoder.NewGenes(), math.MaxInt64}
	}
	return e
}

// solve is algorithm 1.
func (e *evolution) solve() {
	e.run.HoldStall()
	e.initialPopulation()
	if e.run.Done() {
		return
	}
	e.run.StartStall()
	lambda := e.Lambda
	for i := range e.run.Loop(e.Iterations) {
		e.recombine(lambda)
		byCost(e.pool)
		generation := i + 2
		if generation%e.LambdaPeriod == 0 {
			// In print lambda grows for ever, but past 1 shares would turn negative.
			lambda = min(lambda*e.LambdaGrowth, 1)
		}
		// In print this test is inside the last, which is the same for the
		// paper's periods and would void most others.
		if generation%e.Intensify == 0 {
			e.intensify()
		}
	}
}

// byCost sorts individuals, best first. A parent stays ahead of an equal child.
func byCost(individuals []individual) {
	slices.SortStableFunc(individuals, func(a, b individual) int { return cmp.Compare(a.cost, b.cost) })
}

// initialPopulation keeps the best of many individuals, each improved by swaps.
func (e *evolution) initialPopulation() {
	for i := range e.Candidates {
		if i > 0 && e.run.Done() {
			return
		}
		next := &e.pool[e.Population]
		e.construct(next.genes)
		e.evaluate(next)
		if e.run.Rand.Float64() < e.Mutation {
			e.mutate(next, e.decoder.ThreeSwap)
		} else {
			e.mutate(next, e.decoder.TwoSwap)
		}
		for j := e.Population; j > 0 && e.pool[j].cost < e.pool[j-1].cost; j-- {
			e.pool[j], e.pool[j-1] = e.pool[j-1], e.pool[j]
		}
	}
}

// construct draws the cars' genes at random, and the first cities too. It takes
// each later city from a list by mean cost, with a bias to the list's head.
func (e *evolution) construct(genes priority.Genes) {
	rng, n := e.run.Rand, e.in.Size()
	cities, fleet, shares := e.decoder.Parts(genes)
	for car := range fleet {
		fleet[car], shares[car] = rng.Float64()*e.TopPriority, rng.Float64()
	}
	clear(e.visited)
	city := cars.Home
	for i := 1; i < n; i++ {
		e.visited[city] = true
		left := n - i
		var index int
		if float64(i) <= e.RandomShare*float64(n) {
			index = 1 + rng.IntN(left)
		} else {
			index = int(math.Ceil((1 - rng.Float64()) * (1 - rng.Float64()) * float64(left)))
		}
		city = e.unvisited(city, index)
		cities[city] = (1 - float64(i)/float64(n-1)) * e.TopPriority
	}
}

// unvisited returns the index-th nearest city that is not visited, from 1.
func (e *evolution) unvisited(from, index int) int {
	if e.nearest[from] == nil {
		e.nearest[from] = byMeanCost(e.in, from)
	}
	for _, city := range e.nearest[from] {
		if !e.visited[city] {
			if index--; index == 0 {
				return int(city)
			}
		}
	}
	panic("too few cities are left")
}

func byMeanCost(in *cars.Instance, from int) []int32 {
	n := int64(in.Size())
	keys := make([]int64, n) // the sum of the costs, then the city
	for city := range keys {
		for _, travel := range in.Travel {
			keys[city] += travel.At(from, city) * n
		}
		keys[city] += int64(city)
	}
	slices.Sort(keys)
	list := make([]int32, n)
	for i, key := range keys {
		list[i] = int32(key % n)
	}
	return list
}

// recombine makes a generation's children in pairs. A pair lies about the mean
// of a parent from class A and one from class B; class C has no children.
func (e *evolution) recombine(lambda float64) {
	rng := e.run.Rand
	size := func(share float64, most int) int {
		return max(1, min(int(math.Round(share*float64(e.Population))), most))
	}
	sizeA := size(e.ClassA, e.Population-1)
	sizeB := size(e.ClassB, e.Population-sizeA)
	for i := e.Population; i < len(e.pool) && !e.run.Done(); i += 2 {
		a, b := e.pool[rng.IntN(sizeA)].genes, e.pool[sizeA+rng.IntN(sizeB)].genes
		children := e.pool[i : i+2]
		for g := range a {
			mean := float64((a[g] + b[g]) / 2)
			portion := float64(rng.Float64() * lambda * mean)
			children[0].genes[g], children[1].genes[g] = mean+portion, mean-portion
		}
		for c := range children {
			e.evaluate(&children[c])
			if rng.Float64() < e.Mutation {
				e.mutate(&children[c], e.decoder.TwoSwap)
			}
		}
	}
}

// intensify gives a 3-swap to the best individuals, and to a share of the worst
// that is the gap from the best cost to the mean.
func (e *evolution) intensify() {
	population := e.pool[:e.Population]
	var mean float64
	for _, one := range population {
		mean += float64(one.cost)
	}
	mean /= float64(len(population))
	worst := 0
	if mean > 0 {
		worst = int(math.Round((mean - float64(population[0].cost)) / mean * float64(len(population))))
	}
	for i := range population {
		if (i < e.Elite || i >= len(population)-worst) && !e.run.Done() {
			e.evaluate(&population[i])
			e.mutate(&population[i], e.decoder.ThreeSwap)
		}
	}
	byCost(population)
}

func (e *evolution) evaluate(one *individual) {
	e.decoder.Decode(one.genes)
	e.run.Count(1)
	one.cost = e.decoder.Cost
	e.run.OfferSolution(one.cost, e.decoder.Solution())
}

// mutate improves the individual that was last evaluated.
func (e *evolution) mutate(one *individual, kSwap func(*algos.Run)) {
	kSwap(e.run)
	e.decoder.Encode(one.genes)
	one.cost = e.decoder.Cost
	e.run.OfferSolution(one.cost, e.decoder.Solution())
}
