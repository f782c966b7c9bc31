package pcctp

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/cover"
	"github.com/tourbench/tourbench/algos/pcctp/internal/genius"
	"github.com/tourbench/tourbench/problems/pcctp"
)

// searchParameters are those that the two methods of Silva et al. share.
type searchParameters struct {
	Alpha          float64  `param:"alpha" default:"0.8" min:"0" max:"1" help:"the randomness of the constructions: 0 is greedy, 1 is blind"`
	MDRPatience    int      `param:"mdr_patience" default:"300" min:"0" help:"neighbours without a gain that end MDR (iterMDRmax)"`
	ILSPatience    int      `param:"ils_patience" default:"100" min:"0" help:"kicks without a gain before they grow (iterILSmax)"`
	KickMin        int      `param:"kick_min" default:"5" min:"1" max:"10000" help:"random moves in the weakest kick (kpmin)"`
	KickMax        int      `param:"kick_max" default:"7" min:"1" max:"10000" help:"the most random moves in a kick (kpmax)"`
	KickStep       int      `param:"kick_step" default:"2" min:"1" max:"10000" help:"by how many moves the kick grows (δ)"`
	GeniusP        int      `param:"genius_p" default:"5" min:"1" max:"30" help:"the nearest vertices that a GENIUS move considers"`
	Penalty        int64    `param:"penalty" default:"0" min:"0" max:"1e14" help:"the cost of an uncovered vertex or a unit of missing prize (μ); 0 stands for more than any tour's length"`
	Neighbourhoods []string `param:"neighbourhoods" default:"all" choices:"all,add-cheapest,add-genius,shift,swap,or-opt,2-opt,3-opt,reinsert-simple-cheapest,reinsert-simple-genius,reinsert-genius-cheapest,reinsert-genius-genius,replace-simple-cheapest,replace-simple-genius,replace-genius-cheapest,replace-genius-genius,drop-simple,drop-genius" help:"the neighbourhoods to use, always in the paper's order"`
	Without        []string `param:"without" default:"none" choices:"none,add-cheapest,add-genius,shift,swap,or-opt,2-opt,3-opt,reinsert-simple-cheapest,reinsert-simple-genius,reinsert-genius-cheapest,reinsert-genius-genius,replace-simple-cheapest,replace-simple-genius,replace-genius-cheapest,replace-genius-genius,drop-simple,drop-genius" help:"neighbourhoods to leave out of those"`
}

func (p searchParameters) chosen() []neighbourhood {
	return slices.DeleteFunc(slices.Clone(neighbourhoods), func(n neighbourhood) bool {
		return !slices.Contains(p.Neighbourhoods, "all") && !slices.Contains(p.Neighbourhoods, n.name) || slices.Contains(p.Without, n.name)
	})
}

func (p searchParameters) accepts(in *pcctp.Instance) error {
	if p.KickMin > p.KickMax {
		return fmt.Errorf("kick_min (%d) is above kick_max (%d)", p.KickMin, p.KickMax)
	}
	if len(p.chosen()) == 0 {
		return errors.New("it needs a neighbourhood, but neighbourhoods and without leave none")
	}
	return algos.NeedSymmetric(in.Cost)
}

// search holds the tour that constructions, moves and descents work on.
type search struct {
	*cover.Model
	searchParameters
	run        *algos.Run
	tour       *cover.Tour
	incumbent  *cover.Tour // of iterate
	moves      []neighbourhood
	finder     *genius.Finder
	candidates cover.Candidates
	refused    refusals
}

func newSearch(run *algos.Run, in *pcctp.Instance, p searchParameters) *search {
	m := cover.NewModel(in)
	visitable, t := slices.Concat(m.Mandatory, m.Optional), cover.NewTour(m)
	if p.Penalty == 0 {
		p.Penalty = 1
		for _, v := range visitable {
			p.Penalty += int64(slices.Max(in.Cost.Row(v)))
		}
	}
	return &search{
		Model: m, searchParameters: p, run: run, tour: t, incumbent: t.Clone(),
		moves: p.chosen(), finder: genius.NewFinder(in.Cost, visitable, p.GeniusP),
	}
}

// value is the paper's f: the length, plus the penalty for the violation.
func (s *search) value(t *cover.Tour) int64 { return t.Length() + s.fine(t.Tally.Violation()) }

// fine is capped, so that no sum of values overflows.
func (s *search) fine(violation int64) int64 {
	if violation == 0 {
		return 0
	}
	return s.Penalty * min(violation, 1<<60/s.Penalty)
}

// fineDelta is how the fine changes when out leaves and in enters. Either may be route.None.
func (s *search) fineDelta(out, in int) int64 {
	return s.fine(s.tour.Tally.ViolationAfter(out, in)) - s.fine(s.tour.Tally.Violation())
}

// Limits for step: a neighbour is taken if it raises f by less.
const (
	better   = 0
	noWorse  = 1
	anything = 1 << 62
)

// step draws a neighbour, moves to it if f changes by less than limit, and
// reports whether f fell.
func (s *search) step(n *neighbourhood, limit int64) bool {
	s.run.Count(1)
	delta, moved := n.try(s, limit)
	if moved {
		s.tour.Offer(s.run)
		s.refused.identify(s.tour.Route)
	}
	return moved && delta < 0
}

func (s *search) anyMove() *neighbourhood { return &s.moves[s.run.Rand.IntN(len(s.moves))] }

// mdr is the random descent (section 3.6): any neighbour of any neighbourhood.
func (s *search) mdr() {
	s.refused.identify(s.tour.Route)
	for idle := 0; idle < s.MDRPatience && !s.run.Done(); idle++ {
		if s.step(s.anyMove(), better) {
			idle = -1
		}
	}
}

// vnrd is algorithm 3. An equal neighbour is taken, but only a better one
// resets the count: as printed, a plateau would never end.
func (s *search) vnrd(patience int) {
	s.refused.identify(s.tour.Route)
	for k := 0; k < len(s.moves); k++ {
		gained := false
		for idle := 0; idle < patience && !s.run.Done(); idle++ {
			if s.step(&s.moves[k], noWorse) {
				idle, gained = -1, true
			}
		}
		if gained {
			k = -1
		}
	}
}

// iterate is algorithm 2 with the given descent. It treats a plateau as vnrd
// does, and counts afresh when the kick grows, or the stronger would never run.
func (s *search) iterate(descend func()) {
	s.mdr()
	s.incumbent.CopyFrom(s.tour)
	for kick := s.KickMin; kick <= s.KickMax; kick += s.KickStep {
		for idle := 0; idle < s.ILSPatience && !s.run.Done(); idle++ {
			for range kick {
				s.step(s.anyMove(), anything)
			}
			descend()
			change := s.value(s.tour) - s.value(s.incumbent)
			if change > 0 {
				s.tour.CopyFrom(s.incumbent)
				continue
			}
			if s.incumbent.CopyFrom(s.tour); change < 0 {
				idle, kick = -1, s.KickMin
			}
		}
	}
}
