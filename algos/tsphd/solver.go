package tsphd

import (
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/tsphd/internal/hamilton"
	"github.com/tourbench/tourbench/algos/tsphd/internal/local"
	"github.com/tourbench/tourbench/algos/tsphd/internal/paths"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
)

// size bounds the tables of a solver.
type size struct {
	steps int // arcs times cities, above which there is no relaxation and no beam
	links int // the widest beam times cities
}

const (
	kicksPerRound = 100
	// sparseDegree is the mean number of arcs out of a city up to which a random
	// kick seldom leads back to a feasible tour.
	sparseDegree = 8
)

// solver is the search behind both fast and exact.
type solver struct {
	run   *algos.Run
	g     *route.Graph
	cost  int64 // of the best tour
	bound int64 // on all tours; at least route.Ghost if none is feasible

	search     *local.Search // nil below four cities
	finders    []*hamilton.Finder
	relaxation *paths.Relaxation // nil, like beam, if the instance is too large
	beam       *paths.Beam
	tuned      bool
	width      int // of the next beam
	widest     int
	rounds     int
	trial      []int
}

// newSolver offers a first tour, and allocates all that the search needs.
func newSolver(run *algos.Run, g *route.Graph, most size) *solver {
	s := &solver{run: run, g: g, trial: g.FromOrigin(), width: 16}
	if g.N < 4 {
		s.cost = g.Cost(s.trial)
		route.Offer(run, s.cost, s.trial)
		slices.Reverse(s.trial[1:])
		route.Offer(run, g.Cost(s.trial), s.trial)
		run.Count(2)
		s.cost = min(s.cost, g.Cost(s.trial))
		s.bound = s.cost
		return s
	}
	weights, arcs := g.Weights(), g.Arcs()
	s.finders, s.bound = hamilton.New(run, g), paths.Floor(g)
	var kicker *hamilton.Finder
	if arcs <= sparseDegree*g.N {
		kicker = s.finders[len(s.finders)-1]
	}
	s.search = local.New(run, g, weights, kicker)
	s.cost = s.search.BestCost
	if arcs*g.N <= most.steps && !run.Done() {
		s.relaxation = paths.NewRelaxation(run, g, weights, func(i, j int) bool {
			return !slices.ContainsFunc(s.finders, func(f *hamilton.Finder) bool { return !f.Usable(i, j) })
		})
		// No layer of the dynamic program has more than 2ⁿ paths.
		for s.widest = s.width; 2*s.widest*g.N <= most.links && s.widest < 1<<min(g.N, 30); {
			s.widest *= 2
		}
		s.beam = paths.NewBeam(s.relaxation, s.widest)
	}
	return s
}

// known is the cost that a feasible tour has to beat.
func (s *solver) known() int64 { return min(s.cost, route.Ghost) }

// settled reports whether the best tour is optimal, or no tour is feasible.
func (s *solver) settled() bool { return s.bound >= s.known() }

// widening reports whether a wider beam is still to come.
func (s *solver) widening() bool { return s.beam != nil && s.width <= s.widest && !s.settled() }

// round does a little of each kind of search.
func (s *solver) round() {
	s.rounds++
	if s.cost >= route.Ghost {
		s.findTour()
	}
	for i := 0; i < kicksPerRound && !s.run.Done(); i++ {
		s.search.Kick()
	}
	s.cost = s.search.BestCost
	// Each beam takes twice as long as the last, and local search keeps pace.
	const widthPerRound = 512
	for s.widening() && s.width <= widthPerRound*s.rounds && s.readyForBeam() && !s.run.Done() {
		s.widen()
	}
}

// readyForBeam holds the beam back until a feasible tour is known or is proving
// hard to find, and in a large instance until local search has had its turn.
func (s *solver) readyForBeam() bool {
	const patience = 20
	return (s.cost < route.Ghost || s.rounds > patience) && s.rounds > s.g.N*s.g.N/2000
}

// findTour looks for any feasible tour. Most attempts are short, as the time to
// success has a heavy tail; their lengths follow the ruler sequence 1 2 1 4 1 2 1 8.
func (s *solver) findTour() {
	const attempts, deadEnds = 16, 50
	for x := attempts*(s.rounds-1) + 1; x <= attempts*s.rounds; x++ {
		for _, f := range s.finders {
			if s.settled() || s.cost < route.Ghost || s.run.Done() {
				return
			}
			if f.Find(s.trial, deadEnds*(x&-x)) {
				s.adopt(s.trial)
				slices.Reverse(s.trial[1:])
				s.adopt(s.trial)
			} else if f.Impossible() {
				s.bound = route.Ghost
			}
		}
	}
}

// widen runs the next beam search.
func (s *solver) widen() {
	if !s.tuned {
		s.tuned, s.bound = true, max(s.bound, s.relaxation.Tune(s.known()))
		return
	}
	tour, bound := s.beam.Search(s.width, s.known())
	if tour != nil {
		s.adopt(tour)
	}
	s.width, s.bound = 2*s.width, max(s.bound, bound)
}

func (s *solver) adopt(tour []int) {
	s.search.Restart(tour)
	s.cost = s.search.BestCost
}
