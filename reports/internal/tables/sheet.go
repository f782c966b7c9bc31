package tables

import (
	"math"
	"slices"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/reports/internal/grid"
)

// total says what a row makes of its instances. Its value names a row at the foot.
type total string

const (
	asPooled total = "All" // means, but sums of counts
	asMean   total = "Mean"
	asSum    total = "Sum"
)

// sheet holds the figures of the body of a pivot, or of one total at its foot.
type sheet struct {
	rows                    axis
	total                   total
	cells                   [][]grid.Cell // by row, then by block and measure
	filledRow, filledColumn []bool
	awaited                 []bool // the blocks that have runs without a result
}

// signs records what the notes must explain.
type signs struct {
	bold, tested, partial, someInfeasible, noneFeasible bool
	published                                           []*entrant
}

// peer is a block of cells, as it stands among those on the same instances.
type peer struct {
	entrants   []*entrant
	cells      []grid.Cell // by measure
	instances  []int       // that each of those rests on
	infeasible float64     // the share of its runs, each instance counting once
}

func (p *peer) isOwn() bool { return p.entrants[0].published == nil }

// crossing is the items that a row and a block have in common.
type crossing[T any] struct {
	row, block int
	items      []T
}

func cross[T any](rows, blocks partition, items []T) []crossing[T] {
	var all []crossing[T]
	places := map[[2]int]int{}
	for k, item := range items {
		at := [2]int{rows.of[k], blocks.of[k]}
		if _, ok := places[at]; !ok {
			places[at], all = len(all), append(all, crossing[T]{row: at[0], block: at[1]})
		}
		all[places[at]].items = append(all[places[at]].items, item)
	}
	return all
}

func (p *pivot) fill(rows axis, how total) *sheet {
	width := len(p.measures)
	s := &sheet{
		rows: rows, total: how, cells: make([][]grid.Cell, rows.len()),
		filledRow: make([]bool, rows.len()), filledColumn: make([]bool, p.blocks.len()*width), awaited: make([]bool, p.blocks.len()),
	}
	for row := range s.cells {
		s.cells[row] = slices.Repeat([]grid.Cell{grid.Text("")}, len(s.filledColumn))
	}
	teams := cross(rows.entrants, p.blocks.entrants, p.entrants)
	peers := make([]peer, len(teams))
	for k, team := range teams {
		peers[k] = peer{entrants: team.items, instances: make([]int, width)}
	}
	for _, place := range cross(rows.instances, p.blocks.instances, p.instances) {
		for k, team := range teams {
			peers[k].cells = s.cells[rows.line(place.row, team.row)][p.blocks.line(place.block, team.block)*width:][:width]
		}
		p.compare(place.items, peers, how)
		for k, team := range teams {
			row, block := rows.line(place.row, team.row), p.blocks.line(place.block, team.block)
			if planned, idle := p.progress(place.items, team.items); planned {
				s.filledRow[row], s.awaited[block] = true, s.awaited[block] || idle
			}
			for m, cell := range peers[k].cells {
				if cell.Mark == "" && math.IsNaN(cell.Value) {
					continue
				}
				s.filledRow[row], s.filledColumn[block*width+m] = true, true
				if e := team.items[0]; e.published != nil && !slices.Contains(p.used.published, e) {
					p.used.published = append(p.used.published, e)
				}
			}
		}
	}
	return s
}

// progress reports whether any runs are asked for, and whether some outcome has no result.
func (v *view) progress(instances []int, entrants []*entrant) (planned, idle bool) {
	for _, i := range instances {
		for _, e := range entrants {
			if o := v.outcome(i, e); o != nil && e.published == nil {
				planned, idle = true, idle || o.Results() == 0
			}
		}
	}
	return planned, idle
}

// compare fills the cells of all peers on some instances.
func (p *pivot) compare(instances []int, peers []peer, how total) {
	for k := range peers {
		peers[k].infeasible = 100 - p.pool(feasibleShare, instances, peers[k].entrants, nil).value
	}
	tested := slices.IndexFunc(p.measures, func(m *measure) bool { return m.name == "mean_dev" })
	if tested < 0 {
		tested = slices.IndexFunc(p.measures, func(m *measure) bool { return m.name == "mean" || m.name == "gain" })
	}
	for m, measure := range p.measures {
		if how == asSum && !measure.adds() || how == asMean && measure.name == "instances" {
			continue
		}
		p.take(m, instances, peers, how)
		best := p.best(m, peers)
		if on(p.entry.Bold) {
			p.embolden(m, peers, best)
		}
		if m == tested && how != asSum && on(p.entry.Marks) {
			p.markSignificant(m, instances, peers, best)
		}
	}
	for k := range peers {
		if peers[k].infeasible > 0 && how != asSum {
			p.markInfeasible(instances, &peers[k])
		}
	}
}

var (
	feasibleShare = measureNamed("feasible_share")
	violation     = measureNamed("violation")
)

func on(flag *bool) bool { return flag == nil || *flag }

const partialMark = "†"

// take pools one measure for each peer, and marks those that lack instances
// which others have.
func (p *pivot) take(m int, instances []int, peers []peer, how total) {
	measure := p.measures[m]
	seen, covered := make([]bool, len(instances)), 0
	see := func(k int) {
		if !seen[k] {
			seen[k], covered = true, covered+1
		}
	}
	for k := range peers {
		peer := &peers[k]
		result := p.pool(measure, instances, peer.entrants, see)
		switch printed := p.groupFigure(measure, instances, peer.entrants[0]); {
		case !math.IsNaN(printed) && (how == asPooled || (how == asSum) == (measure.unit == inCount)):
			result = pooled{printed, len(instances)}
		case how == asSum && measure.unit != inCount:
			result.value *= float64(result.instances)
		case how == asMean && measure.unit == inCount:
			result.value /= float64(result.instances)
		}
		peer.cells[m].Value, peer.instances[m] = result.value, result.instances
	}
	if measure == violation || measure.name == "instances" {
		return
	}
	for k := range peers {
		// A total of published figures is only one if it covers every instance.
		if has := peers[k].instances[m]; has > 0 && (has < covered || !peers[k].isOwn() && has < len(instances)) {
			peers[k].cells[m].Mark, p.used.partial = partialMark, true
		}
	}
}

// contends reports whether a peer's figure can be the best.
func (p *peer) contends(m int) bool {
	return p.isOwn() && p.instances[m] > 0 && p.cells[m].Mark != partialMark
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
