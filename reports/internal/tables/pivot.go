package tables

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/reports/internal/grid"
	"github.com/tourbench/tourbench/spec"
)

// pivot lays out measures in rows and in blocks of columns.
type pivot struct {
	*view
	measures     []*measure
	show         []spec.Key
	rows, blocks axis
	used         signs
	// emphasis is on the times only in a table without costs.
	emphasiseEffort bool
}

// axis is the rows or the blocks of a pivot. It has a line for each part of
// the instances with each part of the entrants.
type axis struct {
	keys                []spec.Key
	instances, entrants partition
}

func (a axis) len() int { return len(a.instances.facts) * len(a.entrants.facts) }

func (a axis) line(instancePart, entrantPart int) int {
	return instancePart*len(a.entrants.facts) + entrantPart
}

// part finds the partition that holds a line's value of a key, and its place there.
func (a *axis) part(line, key int) (*partition, int) {
	if a.keys[key].OfAlgorithm {
		return &a.entrants, line % len(a.entrants.facts)
	}
	return &a.instances, line / len(a.entrants.facts)
}

func (a axis) fact(line, key int) string {
	p, part := a.part(line, key)
	return p.facts[part][key]
}

// sorted lists the lines that keep approves of, by their keys.
func (a axis) sorted(keep func(line int) bool) []int {
	var lines []int
	for line := range a.len() {
		if keep(line) {
			lines = append(lines, line)
		}
	}
	slices.SortFunc(lines, func(x, y int) int {
		for key := range a.keys {
			p, partX := a.part(x, key)
			_, partY := a.part(y, key)
			if order := cmp.Compare(p.order[partX][key], p.order[partY][key]); order != 0 {
				return order
			}
		}
		return 0
	})
	return lines
}

func newPivot(v *view) *pivot {
	rows, columns := v.layoutKeys()
	p := &pivot{view: v, show: v.entry.Show}
	// Published figures have no parameters, so their label takes the place of one.
	keys := slices.Concat(rows, columns)
	naming := keys[slices.IndexFunc(keys, ofAlgorithm)]
	if slices.Contains(keys, algorithmKey) || slices.Contains(keys, methodKey) {
		naming = algorithmKey
	}
	newAxis := func(keys []spec.Key) axis {
		return axis{keys, v.partInstances(keys), partitionBy(keys, len(v.entrants), func(key spec.Key, k int) string {
			switch e := v.entrants[k]; {
			case !key.OfAlgorithm:
				return ""
			case key == naming && e.published != nil:
				return e.label
			default:
				return v.algorithmFact(key, e)
			}
		})}
	}
	p.rows, p.blocks = newAxis(rows), newAxis(columns)
	p.measures = p.chooseMeasures()
	p.emphasiseEffort = !slices.ContainsFunc(p.measures, func(m *measure) bool { return m.better != neither && !m.isEffort() })
	if !v.entry.At.Has("show") && slices.Contains(rows, instanceKey) && (len(v.entry.Measures) == 0 || p.needsReference()) {
		p.show = []spec.Key{referenceKey}
	}
	return p
}

// mostBlocks is the number of algorithms above which they go down the page,
// if that makes it narrower.
const mostBlocks = 12

func (v *view) layoutKeys() (rows, columns []spec.Key) {
	rows, columns = v.entry.Rows, v.entry.Columns
	free := func(keys ...spec.Key) []spec.Key {
		return slices.DeleteFunc(keys, func(key spec.Key) bool {
			return slices.Contains(slices.Concat(columns, v.entry.Show), key) || key == groupKey && !v.hasGroups()
		})
	}
	switch {
	case v.entry.At.Has("rows"):
	case v.entry.Kind == "overview" && slices.ContainsFunc(columns, ofAlgorithm):
		rows = free(groupKey)
	case v.entry.Kind == "overview":
		rows = free(groupKey, algorithmKey)
	case len(columns) == 0 && len(v.algorithms) > max(mostBlocks, len(v.instances)):
		rows, columns = []spec.Key{algorithmKey}, []spec.Key{instanceKey}
	default:
		rows = free(groupKey, instanceKey)
	}
	if !slices.ContainsFunc(slices.Concat(rows, columns), ofAlgorithm) {
		columns = append(slices.Clip(columns), algorithmKey)
	}
	return rows, columns
}

// hasGroups reports whether groups tell some of the instances apart.
func (v *view) hasGroups() bool {
	return slices.ContainsFunc(v.instances, func(i int) bool { return v.Instances[i].Group != v.Instances[v.instances[0]].Group })
}

func (p *pivot) chooseMeasures() []*measure {
	names := p.entry.Measures
	if len(names) == 0 {
		switch blocks := len(p.blocks.instances.facts) * min(len(p.blocks.entrants.facts), len(p.algorithms)); {
		case p.entry.Kind == "overview" && blocks <= 2:
			names = []string{"instances", "best_dev", "mean_dev", "hit_rate", "success", "alone", "seconds", "seconds_to_best"}
		case p.entry.Kind == "overview" && blocks <= 4:
			names = []string{"mean_dev", "success", "seconds"}
		case blocks <= 4:
			names = []string{"best", "mean_dev", "seconds_to_best"}
		case blocks <= 6:
			names = []string{"mean_dev", "seconds_to_best"}
		default:
			names = []string{"mean_dev"}
		}
		if p.anyOutcome(func(o *outcome) bool { return o.Feasible > 0 && p.References[o.Instance].Cost == 0 }) {
			names = slices.Insert(names, slices.Index(names, "mean_dev"), "mean") // there, no percentage exists
		}
		if p.hasInfeasible() {
			names = append(names, "feasible_share", "violation")
		}
	}
	chosen := make([]*measure, len(names))
	for i, name := range names {
		chosen[i] = measureNamed(name)
	}
	return chosen
}

func (p *pivot) shows(names ...string) bool {
	return slices.ContainsFunc(p.measures, func(m *measure) bool { return slices.Contains(names, m.name) })
}

func (p *pivot) needsReference() bool {
	return p.shows("best_dev", "mean_dev", "hits", "hit_rate", "success")
}

func (p *pivot) table() *grid.Table {
	t := &grid.Table{Title: p.title()}
	if len(p.instances) == 0 {
		t.Columns = []grid.Column{keyColumn(instanceKey)}
		return t
	}
	body := p.fill(p.rows, asPooled)
	sheets := append([]*sheet{body}, p.foot()...)
	lines := make([][]int, len(sheets))
	for k, s := range sheets {
		lines[k] = s.rows.sorted(func(row int) bool { return s.filledRow[row] })
	}
	var stubs [][]grid.Cell
	t.Columns, stubs = p.stubs(sheets, lines)
	t.Stub = max(1, len(p.rows.keys))
	columns := p.figureColumns(sheets)
	for _, c := range columns {
		m := p.measures[c%len(p.measures)]
		t.Columns = append(t.Columns, grid.Column{Block: p.blockName(c / len(p.measures)), Head: m.head, Key: m.name, Numeric: true})
	}
	p.word(sheets, columns)
	for k, s := range sheets {
		for _, line := range lines[k] {
			row := append(make([]grid.Cell, 0, len(t.Columns)), stubs[0]...)
			for _, c := range columns {
				row = append(row, s.cells[line][c])
			}
			if stubs, s.cells[line] = stubs[1:], nil; s == body {
				t.Rows = append(t.Rows, row)
			} else {
				t.Foot = append(t.Foot, row)
			}
		}
	}
	p.explain(t, columns)
	return t
}

// foot pools over all instances, if the rows part them.
func (p *pivot) foot() []*sheet {
	if len(p.rows.instances.facts) < 2 {
		return nil
	}
	totals := p.entry.Totals
	if !p.entry.At.Has("totals") {
		totals = []string{"mean"}
	}
	whole := p.rows
	whole.instances = partitionBy(whole.keys, len(p.instances), func(spec.Key, int) string { return "" })
	counts := slices.ContainsFunc(p.measures, func(m *measure) bool { return m.unit == inCount })
	var sheets []*sheet
	for _, total := range totals {
		how := asMean
		if total == "sum" {
			how = asSum
		} else if counts && !slices.Contains(totals, "sum") {
			how = asPooled
		}
		sheets = append(sheets, p.fill(whole, how))
	}
	return sheets
}

// figureColumns lists the columns that hold something, and one for each block
// whose runs have given nothing yet.
func (p *pivot) figureColumns(sheets []*sheet) []int {
	var columns []int
	for _, block := range p.blocks.sorted(func(int) bool { return true }) {
		first, before := block*len(p.measures), len(columns)
		for c := first; c < first+len(p.measures); c++ {
			if slices.ContainsFunc(sheets, func(s *sheet) bool { return s.filledColumn[c] }) {
				columns = append(columns, c)
			}
		}
		if len(columns) == before && sheets[0].awaited[block] {
			columns = append(columns, first)
		}
	}
	return columns
}

func (p *pivot) blockName(block int) string {
	var parts []string
	for k, key := range p.blocks.keys {
		fact := p.blocks.fact(block, k)
		isLabel := key.OfAlgorithm && slices.ContainsFunc(p.entrants[len(p.algorithms):], func(e *entrant) bool { return e.label == fact })
		if fact != "" && key.Parameter && !isLabel {
			fact = key.Name + "=" + fact
		}
		if fact != "" {
			parts = append(parts, fact)
		}
	}
	if len(parts) == 0 && len(p.blocks.keys) > 0 {
		return "no " + p.blocks.keys[0].Name
	}
	return strings.Join(parts, ", ")
}

func (p *pivot) title() string {
	switch {
	case p.entry.Kind == "overview":
		return "Overview of the algorithms"
	case p.shows("best_dev", "mean_dev"):
		return "Deviation from the reference"
	}
	return "Results"
}
