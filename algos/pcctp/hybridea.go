package pcctp

import (
	"cmp"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/cover"
	"github.com/tourbench/tourbench/problems/pcctp"
)

type hybridParameters struct {
	Iterations    int     `param:"iterations" default:"7" min:"1" help:"generations (germax)"`
	ClassB        int     `param:"class_b" default:"3" min:"1" max:"1000" help:"individuals that stay until better ones come (classBSize)"`
	ClassC        int     `param:"class_c" default:"2" min:"0" max:"1000" help:"individuals built anew in each generation (classCSize)"`
	Elite         int     `param:"elite" default:"5" min:"1" max:"1000" help:"tours in the elite pool, class A (eliteSetSize)"`
	MinDifference float64 `param:"min_difference" default:"0.15" min:"0" max:"1" help:"how much a tour must differ from all in the pool to enter it (percDiffSolution)"`
	VNRDPatience  int     `param:"vnrd_patience" default:"100" min:"0" help:"neighbours without a gain that end a neighbourhood of VNRD (iterVNRDmax)"`
	PathRelinking bool    `param:"path_relinking" default:"true" help:"without it, ILS-VNRD starts from the individual itself"`
	searchParameters
}

// hybridEA is AEH, algorithm 1 of Silva et al. The paper returns the best of
// the pool, which may have turned a better tour away; this returns the best seen.
var hybridEA = algos.Method[*pcctp.Instance, hybridParameters]{
	Name: "hybrid-ea", Problem: "pcctp", Revision: 1,
	Summary: "evolutionary algorithm with path relinking and an iterated local search (Silva et al.)",
	Accepts: func(in *pcctp.Instance, p hybridParameters) error { return p.accepts(in) },
	Solve: func(run *algos.Run, in *pcctp.Instance, p hybridParameters) {
		s := newSearch(run, in, p.searchParameters)
		elite := &pool{ranking{search: s, size: p.Elite}, p.MinDifference}
		population := &ranking{search: s, size: p.ClassB + p.ClassC} // class B, then class C
		s.populate(elite, population)
		for range run.Loop(p.Iterations) {
			s.tour.CopyFrom(population.tours[run.Rand.IntN(len(population.tours))])
			if p.PathRelinking {
				s.relink(elite.farthestFrom(s.tour), elite)
			}
			s.iterate(func() { s.vnrd(p.VNRDPatience) })
			elite.offer(s.tour)
			population.tours = population.tours[:p.ClassB]
			for !population.full() && !run.Done() {
				s.individual()
				population.offer(s.tour)
			}
		}
	},
}

// individual builds a tour by any construction, and improves it by MDR.
func (s *search) individual() {
	s.construct(constructions[s.run.Rand.IntN(len(constructions))])
	s.mdr()
}

// populate offers new individuals to the pool, and those that it refuses to the
// population, until both are full. A small instance may not have enough
// different tours for the pool, so that gets only so many tries.
func (s *search) populate(elite *pool, population *ranking) {
	const triesPerPlace = 10
	for tries := 0; !population.full() || !elite.full() && tries < triesPerPlace*elite.size; tries++ {
		if s.individual(); !elite.offer(s.tour) {
			population.offer(s.tour)
		}
		if s.run.Done() {
			return
		}
	}
}

// ranking keeps the best of the tours offered to it, from the best.
type ranking struct {
	search *search
	size   int
	tours  []*cover.Tour
}

func (r *ranking) full() bool { return len(r.tours) == r.size }

func (r *ranking) hasRoomFor(t *cover.Tour) bool {
	return !r.full() || r.search.value(t) < r.search.value(r.tours[r.size-1])
}

// offer takes a copy of t if there is room, or it is better than the worst.
func (r *ranking) offer(t *cover.Tour) {
	if !r.hasRoomFor(t) {
		return
	}
	if r.full() {
		r.tours[r.size-1].CopyFrom(t)
	} else {
		r.tours = append(r.tours, t.Clone())
	}
	slices.SortStableFunc(r.tours, func(a, b *cover.Tour) int { return cmp.Compare(r.search.value(a), r.search.value(b)) })
}

// pool is a ranking of tours that differ from each other.
type pool struct {
	ranking
	minDifference float64
}

func (p *pool) offer(t *cover.Tour) (taken bool) {
	if !p.hasRoomFor(t) || slices.ContainsFunc(p.tours, func(member *cover.Tour) bool { return difference(t, member) < p.minDifference }) {
		return false
	}
	p.ranking.offer(t)
	return true
}

// farthestFrom returns a copy of the member that differs most from t.
func (p *pool) farthestFrom(t *cover.Tour) *cover.Tour {
	return slices.MaxFunc(p.tours, func(a, b *cover.Tour) int { return cmp.Compare(difference(t, a), difference(t, b)) }).Clone()
}

// difference is the share of the edges and vertices of either tour that only
// one of them has. It stands in for equation 2, which is garbled in print.
func difference(a, b *cover.Tour) float64 {
	shared := 0
	for i, v := range a.Order() {
		if b.Has(v) {
			shared++
		}
		if i < edges(a) && edges(b) > 0 && b.Adjacent(v, a.Next(v)) {
			shared++
		}
	}
	either := a.Len() + edges(a) + b.Len() + edges(b) - shared
	return float64(either-shared) / float64(either)
}

// edges counts the different edges of a tour.
func edges(t *cover.Tour) int {
	if t.Len() < 3 {
		return t.Len() - 1
	}
	return t.Len()
}
