package tables

import (
	"math"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/reports/internal/grid"
)

// contends reports whether a peer's figure can be the best.
func (p *peer) contends(m int) bool {
	return p.isOwn() && p.instances[m] > 0 && !p.lacking[m]
}

// beats reports whether a's figure is better than b's.
func (p *pivot) beats(m int, a, b *peer) bool {
	measure := p.measures[m]
	if measure.ofEach && math.Abs(a.infeasible-b.infeasible) > 1e-9 {
		return a.infeasible < b.infeasible
	}
	x, y := a.cells[m].Value, b.cells[m].Value
	if measure.better != cheaper && (measure.better == higher) != p.Maximise {
		x, y = y, x
	}
	return p.Better(x, y)
}

// best is nil unless at least two peers contend.
func (p *pivot) best(m int, peers []peer) *peer {
	var best *peer
	contenders := 0
	for k := range peers {
		if peers[k].contends(m) {
			if contenders++; best == nil || p.beats(m, &peers[k], best) {
				best = &peers[k]
			}
		} else if peers[k].isOwn() && peers[k].infeasible > 0 && p.measures[m].ofFeasible {
			contenders++ // it took part, and lost by being infeasible
		}
	}
	if contenders < 2 {
		return nil
	}
	return best
}

func (p *pivot) embolden(m int, peers []peer, best *peer) {
	measure := p.measures[m]
	if best == nil || measure.better == neither || measure.isEffort() && !p.emphasiseEffort {
		return
	}
	var equals []*peer
	beaten := false
	for k := range peers {
		if peers[k].contends(m) && p.beats(m, best, &peers[k]) {
			beaten = true
		} else if peers[k].contends(m) {
			equals = append(equals, &peers[k])
		}
	}
	if beaten || measure.ofFeasible { // a tie of all is worth noting only in cost
		for _, equal := range equals {
			equal.cells[m].Bold, p.used.bold = true, true
		}
	}
}

// markSignificant tests each peer that is one algorithm against the baseline,
// or else against the best.
func (p *pivot) markSignificant(m int, instances []int, peers []peer, best *peer) {
	rival := p.baseline
	if rival == nil && best != nil && len(best.entrants) == 1 {
		rival = best.entrants[0]
	}
	if rival == nil || rival.published != nil && len(instances) == 1 {
		return
	}
	against := p.column(rival, instances)
	var family []*analysis.Comparison
	var cells []*grid.Cell
	for _, peer := range peers {
		if e := peer.entrants[0]; peer.isOwn() && len(peer.entrants) == 1 && e.label != rival.label && peer.instances[m] > 0 {
			c := p.Compare(p.column(e, instances), against, analysis.ByMeanCost)
			family, cells = append(family, &c), append(cells, &peer.cells[m])
			p.used.tested = p.used.tested || !c.TooFew
		}
	}
	analysis.Correct(family)
	for k, c := range family {
		if c.Significant() && !c.Ahead {
			cells[k].Mark += "*"
		} else if c.Significant() && p.baseline != nil {
			cells[k].Mark += "+"
		}
	}
}

// markInfeasible says what a peer's costs leave out.
func (p *pivot) markInfeasible(instances []int, peer *peer) {
	feasible, results := p.feasibleRuns(instances, peer.entrants)
	for m, measure := range p.measures {
		switch cell := &peer.cells[m]; {
		case feasible == 0 && measure.ofFeasible:
			cell.Mark, p.used.noneFeasible = " i", true
			if mean := p.pool(violation, instances, peer.entrants, nil).value; !math.IsNaN(mean) {
				cell.Text = fixed(1)(mean)
			}
		case feasible > 0 && measure.ofEach && peer.instances[m] > 0:
			if !p.shows(feasibleShare.name) {
				cell.Mark, p.used.someInfeasible = cell.Mark+" ("+count(feasible).Text+"/"+count(results).Text+")", true
			}
			return
		}
	}
}
