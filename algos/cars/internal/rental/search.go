package rental

import (
	"math"
	"math/bits"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/queue"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/cars"
)

// Temperatures, as shares of the mean harm of a kick.
const (
	roundHeat = 0.2  // at the start of a round's long anneal
	trialHeat = 0.1  // at the start of each anneal that follows a leap
	leapHeat  = 0.15 // for accepting the outcome of a leap
)

// Search is two nested walks. The inner one kicks and descends, to tune the
// paths. The outer one leaps, to find the cars, their order and the stops.
type Search struct {
	*plan // the one that moves change
	*guide
	run      *algos.Run
	splitter *splitter
	order    []int        // of all cars, for the splitter
	within   *queue.Queue // cities at which to try moves within a rental
	across   *queue.Queue // and moves between rentals
	solution problems.Solution
	best     int64

	accepted *plan // where the walk of kicks stands
	top      *plan // the best of that walk
	base     *plan // where the walk of leaps stands
	// harm is the running mean of what a kick costs when it loses: the scale
	// of the temperatures.
	harm float64
}

// Start offers a first solution and, if the travel costs are symmetric, what a
// descent makes of it. Neighbours is how many legs to try at a city in a car.
func Start(run *algos.Run, in *cars.Instance, neighbours int) *Search {
	n := in.Size()
	s := &Search{
		plan: newPlan(in), run: run, splitter: newSplitter(in), order: make([]int, 0, in.Cars()),
		within: queue.New(n), across: queue.New(n), solution: problems.Solution{Tour: make([]int, n), Cars: make([]int, n)},
		best: math.MaxInt64, accepted: newPlan(in), top: newPlan(in), base: newPlan(in),
	}
	cheapest := cheapestTravel(in)
	s.construct(cheapest)
	if n == 1 || slices.ContainsFunc(in.Travel, directed) {
		return s
	}
	if s.guide = newGuide(run, in, cheapest, neighbours); s.guide != nil {
		s.descendAll()
		s.base.set(s.plan)
	}
	return s
}

func directed(travel problems.Matrix) bool {
	_, _, found := travel.Asymmetry()
	return found
}

// Improve offers ever better solutions for a number of rounds, or without end
// if that is 0. It does nothing unless the travel costs are symmetric.
func (s *Search) Improve(rounds int) {
	if s.guide == nil {
		return
	}
	const patience = 4 // rounds without a new low, before the base is given up
	low, idle := s.base.cost, 0
	for round := range s.run.Loop(rounds) {
		if s.round(round); s.base.cost < low {
			low, idle = s.base.cost, 0
		} else if idle++; idle == patience {
			s.restart()
			low, idle = math.MaxInt64, 0
		}
	}
}

// Best is the least cost found.
func (s *Search) Best() int64 { return s.best }

// construct goes to the nearest city by any car, and splits that tour.
func (s *Search) construct(cheapest problems.Matrix) {
	for city := range s.n {
		s.tour[city] = int32(city)
	}
	for at := 1; at < s.n; at++ {
		row := cheapest.Row(int(s.tour[at-1]))
		for other := at + 1; other < s.n; other++ {
			if row[s.tour[other]] < row[s.tour[at]] {
				s.tour[at], s.tour[other] = s.tour[other], s.tour[at]
			}
		}
	}
	s.resplit()
	s.offer()
}

func (s *Search) round(round int) {
	const kicksPerCity, leaps, stopShare = 5, 30, 0.15
	// Most rounds are short; every second is twice as long, every fourth four times.
	effort := 1 << min(bits.TrailingZeros(uint(round+1)), 6)
	s.chooseCars()
	s.anneal(kicksPerCity*effort*s.n, stopShare, roundHeat)
	s.splitAgain()
	s.descendAll()
	s.base.set(s.plan)
	for range s.run.Loop(leaps) {
		s.tryLeap()
	}
}

// restart makes a few leaps, whatever they cost.
func (s *Search) restart() {
	for range s.between(2, 5) {
		s.leap()
	}
	s.descendAll()
	s.base.set(s.plan)
}

// chooseCars rents or trades cars, judged by a descent alone, until many tries
// in a row have failed. A missing car can cost far more than any kick gains.
func (s *Search) chooseCars() {
	for failed := 0; failed < 4*s.in.Cars() && !s.run.Done(); failed++ {
		if !s.addCar() && !s.tradeCars() {
			continue
		}
		s.refresh()
		if s.descendAll(); s.cost < s.base.cost {
			s.base.set(s.plan)
			failed = -1
		}
		s.set(s.base)
	}
}

// tryLeap anneals after a leap, in ever longer stages, for as long as the gains
// give hope of catching up with the base.
func (s *Search) tryLeap() {
	const stages = 4
	s.leap()
	s.descendAll()
	for stage := range stages {
		start := s.cost
		s.anneal((1+s.n/4)<<stage, 0.5/float64(1+stage), trialHeat)
		if s.cost-s.base.cost > 2*(start-s.cost)+int64(s.harm/2) {
			break
		}
	}
	if s.accepts(s.cost-s.base.cost, leapHeat) {
		s.base.set(s.plan)
	}
	s.set(s.base)
}

func (s *Search) accepts(loss int64, heat float64) bool {
	return loss <= 0 || float64(loss) < heat*s.harm*s.run.Rand.ExpFloat64()
}

// anneal kicks and descends while the heat falls to 0, and ends on the best
// plan that it met.
func (s *Search) anneal(kicks int, stopShare, heat float64) {
	s.accepted.set(s.plan)
	s.top.set(s.plan)
	for left := kicks; left > 0 && !s.run.Done(); left-- {
		s.kick(stopShare)
		s.descend()
		loss := s.cost - s.accepted.cost
		if loss > 0 {
			// The cap keeps a rare dear leg from heating the search for long.
			s.harm += float64((min(float64(loss), float64(4*s.harm)+1) - s.harm) / 256)
		}
		if !s.accepts(loss, heat*float64(left)/float64(kicks)) {
			s.set(s.accepted)
			continue
		}
		s.accepted.set(s.plan)
		if s.cost <= s.top.cost {
			s.top.set(s.plan)
			s.offer()
		}
	}
	s.set(s.top)
}

func (s *Search) descendAll() {
	for at := range s.n {
		s.touch(at)
	}
	s.descend()
	s.offer()
}

func (s *Search) offer() {
	if s.cost < s.best {
		s.best = s.cost
		s.write(s.solution)
		s.run.OfferSolution(s.cost, s.solution)
	}
}
