package ctp

import (
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/cover"
	"github.com/tourbench/tourbench/algos/internal/floor"
	"github.com/tourbench/tourbench/algos/internal/route"
	"github.com/tourbench/tourbench/problems/ctp"
)

type ilsParameters struct {
	Iterations int    `param:"iterations" default:"150" min:"1" help:"perturbations, each followed by the VND"`
	Gamma      int    `param:"gamma" default:"3" min:"0" help:"random vertices that the greedy start begins with"`
	Accept     string `param:"accept" default:"always" choices:"always,better" help:"when to go on from the new tour: always, as printed, or only if it is better"`
}

// ils is algorithm 4 of Motta and Ochi. The paper returns its last tour, and
// this the best.
var ils = algos.Method[*ctp.Instance, ilsParameters]{
	Name: "ils", Problem: "ctp", Revision: 1,
	Summary: "iterated local search from a greedy start and a VNS (Motta and Ochi)",
	Accepts: func(in *ctp.Instance, _ ilsParameters) error { return algos.NeedSymmetric(in.Cost) },
	Solve: func(run *algos.Run, in *ctp.Instance, p ilsParameters) {
		s := newSearch(run, in)
		s.greedy(p.Gamma)
		s.vns()
		before := s.tour.Clone()
		for range run.Loop(p.Iterations) {
			before.CopyFrom(s.tour)
			s.perturb()
			s.vnd()
			if p.Accept == "better" && s.tour.Length() >= before.Length() {
				s.tour.CopyFrom(before)
			}
		}
	},
}

// greedy takes gamma random vertices, then those with the least g, drawing
// among equals, until the tour is feasible.
func (s *search) greedy(gamma int) {
	t, covered := s.tour, cover.NewTally(s.Model)
	left := slices.Concat(s.Mandatory, s.Optional)
	floor.Shuffle(s.run, left)
	for len(left) > 0 && (t.Len() < gamma || !t.Feasible()) {
		i := 0
		if t.Len() >= gamma {
			for i, v := range left {
				g := s.Size() - 2*covered.Gain(v)
				if !s.IsOptional(v) {
					g -= 2
				}
				s.candidates.Add(i, float64(g))
			}
			i = s.candidates.Pick(s.run, 0)
		}
		t.VisitCheapest(left[i])
		covered.Add(left[i])
		left = slices.Delete(left, i, i+1)
	}
	s.run.Count(1)
	t.Offer(s.run)
}

// vns shakes the tour by ever larger DropAdd moves, each followed by the VND,
// and goes back to the smallest after a gain.
func (s *search) vns() {
	best := s.tour.Clone()
	for k := 1; k <= min(largestDrop, best.Len()) && !s.run.Done(); k++ {
		s.places.refresh()
		s.priceDropAdd(s.run.Rand.IntN(s.tour.Len()), k)
		s.applyDropAdd()
		if s.vnd(); s.tour.Length() < best.Length() {
			best.CopyFrom(s.tour)
			k = 0
		} else {
			s.tour.CopyFrom(best)
		}
	}
}

// perturb replaces 1 to 5 random vertices, or 2 or 3 random edges.
func (s *search) perturb() {
	t, rng := s.tour, s.run.Rand
	s.run.Count(1)
	switch {
	case t.Len() <= 3 || rng.IntN(2) == 0:
		s.replaceVertices(min(1+rng.IntN(5), t.Len()))
	case rng.IntN(2) == 0:
		t.TwoOpt(t.AnyTwo(rng))
	default:
		move := t.AnyThreeOpt(rng)
		t.Apply(&move)
	}
}

// replaceVertices removes k random vertices and inserts k at random places:
// each mandatory one again, and any optional one for each of the others. What
// is then uncovered is repaired as in DropAdd.
func (s *search) replaceVertices(k int) {
	t, rng := s.tour, s.run.Rand
	s.dropped = s.dropped[:0]
	for range k {
		v := cover.Any(rng, t.Order())
		t.Leave(v)
		s.dropped = append(s.dropped, v)
	}
	for _, v := range s.dropped {
		if s.IsOptional(v) {
			v = cover.Any(rng, t.Outside())
		}
		t.Visit(v, cover.Any(rng, t.Order()))
	}
	for _, v := range s.dropped {
		for u := s.substitute(v); u != route.None; u = s.substitute(v) {
			t.VisitCheapest(u)
		}
	}
}
