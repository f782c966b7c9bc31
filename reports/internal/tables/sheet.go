package tables

import (
	"math"
	"slices"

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
	lacking    []bool      // whether other peers have instances that it has not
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
		peers[k] = peer{entrants: team.items, instances: make([]int, width), lacking: make([]bool, width)}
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
// which others have, or on which they are infeasible.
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
		peer, has := &peers[k], peers[k].instances[m]
		peer.lacking[m] = has < covered
		// A total of published figures is only one if it covers every instance.
		needsAll := !peer.isOwn() || measure.ofFeasible && peer.infeasible > 0
		if has > 0 && (peer.lacking[m] || needsAll && has < len(instances)) {
			peer.cells[m].Mark, p.used.partial = partialMark, true
		}
	}
}
