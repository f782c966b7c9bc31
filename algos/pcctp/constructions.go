package pcctp

import (
	"slices"

	"github.com/tourbench/tourbench/algos/internal/route"
)

type construction struct {
	name  string
	build func(*search)
}

// constructions are those of section 3.2, which only cites them. Each draws
// from a candidate list set by α.
var constructions = []construction{
	{"add", (*search).buildByAdding},
	{"drop", (*search).buildByDropping},
	{"cheapest", (*search).buildCheapest},
	{"nearest", (*search).buildNearest},
	{"genius", (*search).buildGENIUS},
}

// construct replaces the tour by a new, feasible one.
func (s *search) construct(c construction) {
	s.tour.Clear()
	c.build(s)
	s.tour.Offer(s.run)
}

// grow visits one of the vertices after another, by their scores, for as long
// as any is wanted.
func (s *search) grow(vertices []int, wanted func(int) bool, score func(int) float64, visit func(int)) {
	for {
		for _, v := range vertices {
			if !s.tour.Has(v) && wanted(v) {
				s.candidates.Add(v, score(v))
			}
		}
		v := s.candidates.Pick(s.run, s.Alpha)
		if v == route.None {
			return
		}
		visit(v)
	}
}

func (s *search) visitable() []int { return slices.Concat(s.Mandatory, s.Optional) }

func always(int) bool { return true }

// needed reports whether v is mandatory or still adds something.
func (s *search) needed(v int) bool { return !s.IsOptional(v) || s.relief(v) > 0 }

// relief is the share of the uncovered vertices that v covers, plus the share
// of the missing prize that it brings.
func (s *search) relief(v int) (shares float64) {
	tally := &s.tour.Tally
	if tally.Violation() == 0 && !tally.Feasible() {
		return 1 // only a first vertex is missing
	}
	if uncovered := tally.Uncovered(); uncovered > 0 {
		shares += float64(tally.Gain(v)) / float64(uncovered)
	}
	if missing := tally.Missing(); missing > 0 {
		shares += float64(min(s.Prize[v], missing)) / float64(missing)
	}
	return shares
}

func (s *search) insertionCost(v int) float64 { return float64(s.tour.CheapestDelta(v)) }

// buildByAdding tours the mandatory vertices, then inserts the optional ones
// that cost least for what they add.
func (s *search) buildByAdding() {
	s.grow(s.Mandatory, always, s.insertionCost, s.tour.VisitCheapest)
	s.grow(s.Optional, s.needed, func(v int) float64 { return s.insertionCost(v) / s.relief(v) }, s.tour.VisitCheapest)
}

// buildByDropping tours all vertices, then removes the spare ones that save most.
func (s *search) buildByDropping() {
	t := s.tour
	s.grow(s.visitable(), always, s.insertionCost, t.VisitCheapest)
	for {
		for _, v := range t.Inside() {
			if t.Spare(v) {
				s.candidates.Add(v, float64(t.RemoveDelta(v)))
			}
		}
		v := s.candidates.Pick(s.run, s.Alpha)
		if v == route.None {
			return
		}
		t.Leave(v)
	}
}

func (s *search) buildCheapest() {
	s.grow(s.visitable(), s.needed, s.insertionCost, s.tour.VisitCheapest)
}

func (s *search) buildNearest() {
	last := route.None
	distance := func(v int) float64 {
		if last == route.None {
			return 0
		}
		return float64(s.Cost.At(last, v))
	}
	s.grow(s.visitable(), s.needed, distance, func(v int) {
		s.tour.Visit(v, last)
		last = v
	})
}

// buildGENIUS chooses vertices as buildCheapest does and inserts them by GENI.
// Then comes US: each vertex in turn is unstrung and strung again, whatever
// that costs, starting over whenever the tour is the best so far.
func (s *search) buildGENIUS() {
	t := s.tour
	s.grow(s.visitable(), s.needed, s.insertionCost, func(v int) { s.exchange(route.None, plain, v, byGENIUS, anything) })
	t.Offer(s.run)
	best := t.Clone()
	for i := 0; i < t.Len() && !s.run.Done(); i++ {
		v := best.Order()[i]
		s.run.Count(1)
		if s.exchange(v, byGENIUS, v, byGENIUS, anything); t.Length() < best.Length() {
			best.CopyFrom(t)
			i = -1
		}
	}
	t.CopyFrom(best)
}
