package spec

import (
	"slices"
	"strings"

	"github.com/tourbench/tourbench/datasets"
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// Published is what a paper printed for one algorithm. Tables show it beside
// the runs, and a claim can name it as a rival.
type Published struct {
	At      decode.Place
	Label   string   `key:"label" help:"Its name in tables and claims."`
	File    string   `key:"file" help:"A CSV file with the column instance, or with the columns group and instances."`
	Dataset []string `key:"dataset" help:"The public sets that the figures were measured on. They are shown for no other instance."`
	Where   settings `key:"where" help:"Keeps the rows that have these values, such as {algorithm: AEH}."`
	Columns settings `key:"columns" help:"The file's column for each measure, such as {best: ea_best}. Default: the columns that are named after measures."`

	// ByInstance and ByGroup hold the figures that are for this spec's instances.
	ByInstance, ByGroup map[string]Figures
}

// Figures holds published values by the name of their measure.
type Figures map[string]float64

func (s *Spec) publishedLabels() []string {
	labels := make([]string, len(s.Published))
	for i, p := range s.Published {
		labels[i] = p.Label
	}
	return labels
}

func (s *Spec) readPublished() error {
	labels := s.labels()
	for i := range s.Published {
		p := &s.Published[i]
		if p.Label == "" || p.File == "" {
			return p.At.Pos().Errorf("an entry of published needs a label and a file")
		}
		if slices.Contains(labels, p.Label) {
			return p.At.Of("label").Errorf("duplicate label %s: an algorithm or another entry of published has it too", text.Quote(p.Label))
		}
		labels = append(labels, p.Label)
		for k, name := range p.Dataset {
			set, err := datasets.Find(name)
			if err != nil {
				return p.At.OfItem("dataset", k).Errorf("%w", err)
			}
			p.Dataset[k] = set.Name
		}
		if err := s.readFigures(p); err != nil {
			return err
		}
	}
	return nil
}

func (s *Spec) readFigures(p *Published) error {
	table, err := s.readWholeTable(p.At.Of("file"), p.File)
	if err != nil {
		return err
	}
	if !table.Has("instance") && (!table.Has("group") || !table.Has("instances")) {
		return p.At.Of("file").Errorf("%s needs the column instance, or the columns group and instances (how many the group has)", p.File)
	}
	columns, err := p.measureColumns(table)
	if err != nil {
		return err
	}
	rows, err := p.chosenRows(table)
	if err != nil {
		return err
	}
	named := map[string][]*Instance{}
	for i := range s.Instances {
		for _, name := range namesInPrint(&s.Instances[i], table.Has("instance")) {
			named[name] = append(named[name], &s.Instances[i])
		}
	}
	p.ByInstance, p.ByGroup = map[string]Figures{}, map[string]Figures{}
	for _, row := range rows {
		figures := Figures{}
		for _, c := range columns {
			if strings.Trim(row.Text(c.Text), "-–—") == "" { // papers print a dash for no figure
				continue
			}
			if v, err := number(row, c.Text, -limits.TotalCost); err != nil {
				return err
			} else if v != nil {
				figures[c.Name] = *v
			}
		}
		if table.Has("instance") {
			err = s.addInstanceFigures(p, row, named[strings.ToLower(row.Text("instance"))], figures)
		} else {
			err = s.addGroupFigures(p, row, named[row.Text("group")], figures)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// namesInPrint lists what a row may call an instance, or else its group.
func namesInPrint(in *Instance, byInstance bool) []string {
	switch {
	case !byInstance:
		return []string{in.Group}
	case in.Dataset != "":
		return []string{strings.ToLower(stem(in.Path))}
	case in.Path != "":
		return slices.Compact([]string{strings.ToLower(in.Name), strings.ToLower(stem(in.Path))})
	}
	return []string{strings.ToLower(in.Name)}
}

// measureColumns pairs the name of each measure with that of its column.
func (p *Published) measureColumns(table *text.Table) (params.Values, error) {
	var columns params.Values
	for _, pair := range p.Columns {
		measure, ok := text.Choose(pair.Key, measureNames())
		if !ok {
			return nil, pair.Pos.Errorf("there is no measure %s%s", text.Quote(pair.Key), text.Suggest(pair.Key, measureNames()))
		}
		if err := p.hasColumn(table, pair.Pos, pair.Value.Text); err != nil {
			return nil, err
		}
		columns = append(columns, params.Value{Name: measure, Text: pair.Value.Text})
	}
	if len(p.Columns) == 0 {
		for _, measure := range measureNames() {
			if table.Has(measure) {
				columns = append(columns, params.Value{Name: measure, Text: measure})
			}
		}
	}
	if len(columns) == 0 {
		return nil, p.At.Of("columns").Errorf("no column of %s is named after a measure; say which is which, as in columns: {best: COLUMN}", p.File)
	}
	return columns, nil
}

func (p *Published) hasColumn(table *text.Table, pos text.Pos, column string) error {
	if column == "" || !table.Has(column) {
		return pos.Errorf("%s has no column %s%s", p.File, text.Quote(column), text.Suggest(column, table.Columns))
	}
	return nil
}

func (p *Published) chosenRows(table *text.Table) ([]text.Row, error) {
	rows := slices.Clone(table.Rows)
	for _, pair := range p.Where {
		if err := p.hasColumn(table, pair.Pos, pair.Key); err != nil {
			return nil, err
		}
		rows = slices.DeleteFunc(rows, func(row text.Row) bool { return !text.Match(pair.Value.Text, row.Text(pair.Key)) })
		if len(rows) == 0 {
			return nil, pair.Pos.Errorf("no row of %s is left with %s in the column %s", p.File, text.Quote(pair.Value.Text), pair.Key)
		}
	}
	return rows, nil
}

func (s *Spec) addInstanceFigures(p *Published, row text.Row, namesakes []*Instance, figures Figures) error {
	for _, in := range namesakes {
		if same, err := s.measuredOn(p, row, in); err != nil {
			return err
		} else if !same {
			continue
		}
		if p.ByInstance[in.Name] != nil {
			return row.Pos.Errorf("a second row is for %s; choose one with where", text.Quote(in.Name))
		}
		p.ByInstance[in.Name] = figures
	}
	return nil
}

// addGroupFigures takes a group's row only if the spec has all of that group.
func (s *Spec) addGroupFigures(p *Published, row text.Row, members []*Instance, figures Figures) error {
	size, err := row.Number("instances")
	if err != nil || size != float64(len(members)) {
		return err
	}
	for _, in := range members {
		if same, err := s.measuredOn(p, row, in); err != nil || !same {
			return err
		}
	}
	if p.ByGroup[row.Text("group")] != nil {
		return row.Pos.Errorf("a second row is for the group %s; choose one with where", text.Quote(row.Text("group")))
	}
	p.ByGroup[row.Text("group")] = figures
	return nil
}

// measuredOn reports whether an instance is the one that a row of its name was
// measured on: not generated, from the right set, and with each option at its
// default unless the row states another value.
func (s *Spec) measuredOn(p *Published, row text.Row, in *Instance) (bool, error) {
	if in.Index > 0 || len(p.Dataset) > 0 && !slices.Contains(p.Dataset, in.Dataset) {
		return false, nil
	}
	for _, option := range s.Problem.Options.Changed(in.Options) {
		_, inName := in.swept.Get(option.Name)
		if row.Text(option.Name) == "" && (!inName || row.Text("instance") != in.Name) {
			return false, nil
		}
	}
	return holdsFor(row, in.Name, in) // the name fits, so only the options are left to compare
}
