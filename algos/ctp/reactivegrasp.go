package ctp

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/cover"
	"github.com/tourbench/tourbench/problems/ctp"
)

type graspParameters struct {
	Iterations int `param:"iterations" default:"150" min:"1" help:"tours to build and improve"`
	Alphas     int `param:"alphas" default:"10" min:"1" max:"1000" help:"how many values of α to choose from: 1/alphas, 2/alphas, … 1"`
	Block      int `param:"block" default:"30" min:"1" help:"iterations between updates of their probabilities"`
}

// reactiveGRASP is algorithm 1 of Motta and Ochi.
var reactiveGRASP = algos.Method[*ctp.Instance, graspParameters]{
	Name: "reactive-grasp", Problem: "ctp", Revision: 1,
	Summary: "GRASP that learns its α, with IMD-MaxMin and a VND (Motta and Ochi)",
	Accepts: func(in *ctp.Instance, _ graspParameters) error { return algos.NeedSymmetric(in.Cost) },
	Solve: func(run *algos.Run, in *ctp.Instance, p graspParameters) {
		s, alphas := newSearch(run, in), newReactive(p.Alphas)
		for iteration := range run.Loop(p.Iterations) {
			choice := alphas.draw(run.Rand)
			s.maxMin(float64(choice+1) / float64(p.Alphas))
			s.vnd()
			alphas.record(choice, s.tour.Length())
			if (iteration+1)%p.Block == 0 {
				alphas.update()
			}
		}
	},
}

// maxMin is the construction IMD-MaxMin (algorithm 2). The paper does not show
// where α acts: here it makes a candidate list of the printed selection rule.
func (s *search) maxMin(alpha float64) {
	t := s.tour
	t.Clear()
	farthest := make([]int32, s.Size()) // from each vertex to the tour
	visit := func(v int) {
		t.VisitCheapest(v)
		for u, cost := range s.Cost.Row(v) {
			farthest[u] = max(farthest[u], cost)
		}
	}
	visit(s.firstVertex())
	for _, vertices := range [][]int{s.Mandatory, s.Optional} {
		left := slices.DeleteFunc(slices.Clone(vertices), t.Has)
		for len(left) > 0 && !t.Feasible() {
			for i, v := range left {
				s.candidates.Add(i, float64(farthest[v]))
			}
			i := s.candidates.Pick(s.run, alpha)
			visit(left[i])
			left = slices.Delete(left, i, i+1)
		}
	}
	s.removeSpare()
	t.Offer(s.run)
}

// firstVertex draws a mandatory vertex, or else one of those that cover most.
func (s *search) firstVertex() int {
	if len(s.Mandatory) > 0 {
		return cover.Any(s.run.Rand, s.Mandatory)
	}
	for _, v := range s.Optional {
		s.candidates.Add(v, -float64(len(s.Covers[v])))
	}
	return s.candidates.Pick(s.run, 0)
}

// removeSpare goes once round the tour from a mandatory vertex, if there is
// one, and removes the optional vertices that the cover does not need.
func (s *search) removeSpare() {
	t, start := s.tour, 0
	if len(s.Mandatory) > 0 {
		start = t.Pos(cover.Any(s.run.Rand, s.Mandatory))
	}
	s.run.Count(t.Len())
	for _, v := range slices.Concat(t.Order()[start:], t.Order()[:start]) {
		if t.Spare(v) {
			t.Leave(v)
		}
	}
}

// reactive holds the chances of the values of α, under the absolute
// qualification rule of Prais and Ribeiro.
type reactive struct {
	weight, total, uses []float64
	best                int64
}

func newReactive(values int) *reactive {
	return &reactive{
		weight: slices.Repeat([]float64{1}, values), total: make([]float64, values), uses: make([]float64, values),
		best: math.MaxInt64,
	}
}

func (r *reactive) draw(rng *rand.Rand) int {
	var sum float64
	for _, w := range r.weight {
		sum += w
	}
	if sum == 0 { // only when the best cost is 0
		return rng.IntN(len(r.weight))
	}
	left := float64(rng.Float64() * sum)
	for i, w := range r.weight {
		if left -= w; left < 0 {
			return i
		}
	}
	return len(r.weight) - 1
}

func (r *reactive) record(choice int, cost int64) {
	r.total[choice] += float64(cost)
	r.uses[choice]++
	r.best = min(r.best, cost)
}

// update weighs each value by the best cost over its mean cost. One that has
// not been tried keeps the greatest weight, 1.
func (r *reactive) update() {
	for i, total := range r.total {
		if total > 0 {
			r.weight[i] = float64(r.best) * r.uses[i] / total
		}
	}
}
