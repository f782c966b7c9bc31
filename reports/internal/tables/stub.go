package tables

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/reports/internal/grid"
	"github.com/tourbench/tourbench/spec"
)

// referenceWords names each kind of reference in a heading, and in a note.
var referenceWords = map[analysis.ReferenceKind][2]string{
	analysis.Optimum:   {"Optimum", "the proven optimum"},
	analysis.BestKnown: {"Best known", "the best-known cost"},
	analysis.BestFound: {"Best found", "the best cost found here"},
}

// stubs gives the columns to the left of the figures, and their cells for the
// given lines of each sheet in turn.
func (p *pivot) stubs(sheets []*sheet, lines [][]int) (columns []grid.Column, rows [][]grid.Cell) {
	for k, key := range p.rows.keys {
		column := keyColumn(key)
		column.Ditto = k < len(p.rows.keys)-1
		columns = append(columns, column)
	}
	if len(columns) == 0 {
		columns = []grid.Column{{Head: "Instances", Key: "instances"}}
	}
	for _, key := range p.show {
		columns = append(columns, p.shownColumns(key)...)
	}
	entrants := members(p.rows.entrants, p.entrants)
	instances := members(p.rows.instances, p.instances)
	decimals := p.costDecimals()
	for k, s := range sheets {
		for _, line := range lines[k] {
			row := s.names(line, k > 0)
			for _, key := range p.show {
				switch {
				case key.OfAlgorithm:
					row = append(row, spread(key, entrants[line%len(entrants)], p.algorithmFact))
				case k > 0:
					row = append(row, slices.Repeat([]grid.Cell{grid.Text("")}, 1+2*int(oneIf(key == referenceKey)))...)
				case key == referenceKey:
					row = append(row, p.referenceCells(instances[line/len(entrants)], decimals)...)
				default:
					row = append(row, spread(key, instances[line/len(entrants)], p.instanceFact))
				}
			}
			rows = append(rows, row)
		}
	}
	return columns, rows
}

// names gives the cells that name a row. At the foot, the total's name stands
// in the place of the first key of instances.
func (s *sheet) names(line int, atFoot bool) []grid.Cell {
	if len(s.rows.keys) == 0 {
		return []grid.Cell{grid.Text(string(asPooled))}
	}
	cells := make([]grid.Cell, len(s.rows.keys))
	for k, key := range s.rows.keys {
		if cells[k] = factCell(key, s.rows.fact(line, k)); atFoot && !key.OfAlgorithm {
			cells[k], atFoot = grid.Text(string(s.total)), false
		} else if cells[k].Text == "" && key == groupKey && len(s.rows.instances.facts) > 1 {
			cells[k].Text = grid.Absent
		}
	}
	return cells
}

func (p *pivot) shownColumns(key spec.Key) []grid.Column {
	if key != referenceKey {
		return []grid.Column{keyColumn(key)}
	}
	cost, kind := grid.Column{Head: "Reference", Key: "reference", Numeric: true}, grid.Column{Head: "Kind"}
	if kinds := p.referenceKinds(p.instances); len(kinds) < 2 {
		kind.Head = ""
		for only := range kinds {
			cost.Head = referenceWords[only][0]
		}
	}
	return []grid.Column{cost, kind, {Key: "reference_kind"}}
}

// referenceKinds counts the instances that have each kind.
func (v *view) referenceKinds(instances []int) map[analysis.ReferenceKind]int {
	kinds := map[analysis.ReferenceKind]int{}
	for _, i := range instances {
		if kind := v.References[i].Kind; kind != "" {
			kinds[kind]++
		}
	}
	return kinds
}

// referenceCells gives the mean reference of some instances, and its kind for
// people and for programs.
func (p *pivot) referenceCells(instances []int, decimals int) []grid.Cell {
	sum, kind := 0.0, p.References[instances[0]].Kind
	for _, i := range instances {
		if sum += p.References[i].Cost; p.References[i].Kind != kind {
			kind = "mixed"
		}
	}
	mean := sum / float64(len(instances))
	if len(instances) > 1 || !fits(mean, decimals) {
		decimals++
	}
	return []grid.Cell{
		grid.Number(mean, fixed(decimals)),
		grid.Text(strings.ReplaceAll(string(kind), "-", " ")),
		grid.Text(string(kind)),
	}
}

// spread gives the fact that some items share, or the range of their numbers.
func spread[T any](key spec.Key, items []T, fact func(spec.Key, T) string) grid.Cell {
	facts := make([]string, len(items))
	for i, item := range items {
		facts[i] = fact(key, item)
	}
	slices.SortFunc(facts, func(a, b string) int { return cmp.Or(cmp.Compare(numberIn(a), numberIn(b)), cmp.Compare(a, b)) })
	least, most := factCell(key, facts[0]), facts[len(facts)-1]
	switch {
	case least.Text == most:
	case math.IsInf(numberIn(most), 0):
		least = grid.Text("various")
	default:
		least.Text += "–" + most
	}
	return least
}
