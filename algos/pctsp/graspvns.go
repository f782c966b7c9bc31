package pctsp

import (
	"math"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/problems/pctsp"
)

type graspParameters struct {
	Constructions int     `param:"constructions" default:"4000" min:"1" help:"tours to build, of which the best goes on to the VNS; 1 is no filter"`
	Alpha         float64 `param:"alpha" default:"0.2" min:"0" max:"1" help:"width of the candidate list, from greedy (0) to random (1)"`
	Iterations    int     `param:"iterations" default:"1" min:"1" help:"starts; each ends when no shake of its tour is left to try"`
}

// graspVNS is the method of Chaves, Biajoli, Mine and Souza, "Metaheurísticas
// híbridas para resolução do problema do caixeiro viajante com coleta de
// prêmios" (2007). Its MaxTempo is the budget's stall.
var graspVNS = algos.Method[*pctsp.Instance, graspParameters]{
	Name: "grasp-vns", Problem: "pctsp", Revision: 1,
	Summary: "filtered GRASP, then VNS with VND (Chaves et al., 2007)",
	Accepts: func(in *pctsp.Instance, _ graspParameters) error { return algos.NeedSymmetric(in.Cost) },
	Solve: func(run *algos.Run, in *pctsp.Instance, p graspParameters) {
		s := newSearch(run, in)
		run.HoldStall()
		s.filter(p)
		if run.Done() {
			return
		}
		run.StartStall()
		s.vns()
		for start := 1; start != p.Iterations && !run.Done(); start++ {
			s.filter(p)
			s.vns()
		}
	},
}

type search struct {
	run         *algos.Run
	builder     *builder
	best, trial *tour
	untried     *neighbourhoods // of best
}

func newSearch(run *algos.Run, in *pctsp.Instance) *search {
	best := newTour(run, in)
	return &search{run: run, builder: newBuilder(run, in), best: best, trial: best.clone(), untried: newNeighbourhoods(in.Size())}
}

// filter makes many constructions, and keeps the best (figure 1).
func (s *search) filter(p graspParameters) {
	least := int64(math.MaxInt64)
	for i := 0; i == 0 || i < p.Constructions && !s.run.Done(); i++ {
		if cost := s.builder.construct(p.Alpha); cost < least {
			least = cost
			s.best.set(s.builder.tour())
			s.best.offer()
		}
	}
}

// vns shakes the tour with each move in turn, going back to the first after
// each gain (figure 2). The VND makes no random choice, so a neighbour that has
// failed once is not descended from again. When all have failed, the paper's
// loop could only wait for MaxTempo; this one returns.
func (s *search) vns() {
	s.untried.reset(s.best)
	for k := 0; s.untried.left > 0; k = (k + 1) % len(shakes) {
		neighbour, fresh := s.untried.draw(s.run.Rand, k)
		if !fresh {
			continue
		}
		if s.run.Done() {
			return
		}
		s.trial.copyFrom(s.best)
		shakes[k].apply(s.trial, neighbour)
		s.trial.vnd()
		if s.trial.value().less(s.best.value()) {
			s.best, s.trial, k = s.trial, s.best, -1
			s.best.offer()
			s.untried.reset(s.best)
		}
	}
}
