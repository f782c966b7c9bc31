package spec

import (
	"slices"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
)

// Reference is a cost from one of the spec's reference files.
type Reference struct {
	Pos    text.Pos
	Cost   float64
	Proven bool // an optimum, not just the best known
}

// readReferences gives each row's cost to the instance of that name. A file
// may hold rows for other instances, but one that fits none is a mistake.
func (s *Spec) readReferences(doc *document) error {
	named := map[string][]*Instance{}
	bySource := map[string][]*Instance{}
	for i := range s.Instances {
		in := &s.Instances[i]
		named[in.Name] = append(named[in.Name], in)
		if in.Index == 0 && in.Path != "" && stem(in.Path) != in.Name {
			bySource[stem(in.Path)] = append(bySource[stem(in.Path)], in)
		}
	}
	respell := s.respeller()
	for i, file := range doc.Reference {
		pos := doc.At.OfItem("reference", i)
		table, err := s.readTable(pos, file, "instance", "cost")
		if err != nil {
			return err
		}
		used := false
		for _, row := range table.Rows {
			reference, err := readReference(row)
			if err != nil {
				return err
			}
			name := respell(row.Text("instance"))
			for _, in := range slices.Concat(named[name], bySource[name]) {
				fits, err := holdsFor(row, name, in)
				if err != nil {
					return err
				}
				if !fits {
					continue
				}
				if err := in.setReference(reference); err != nil {
					return err
				}
				used = true
			}
		}
		if !used {
			return pos.Errorf("no row of %s is for an instance of the spec, such as %s", file, text.Quote(s.Instances[0].Name))
		}
	}
	return nil
}

func readReference(row text.Row) (*Reference, error) {
	cost, err := number(row, "cost", -limits.TotalCost)
	if err != nil {
		return nil, err
	}
	if cost == nil {
		return nil, row.Pos.Errorf("cost is empty")
	}
	kind, kinds := row.Text("kind"), []string{"optimum", "best-known"}
	_, valid := text.Choose(kind, append(kinds, "optimal", "best-found", ""))
	if !valid {
		return nil, row.Pos.Errorf("%s is not a kind of reference%s", text.Quote(kind), text.Suggest(kind, kinds))
	}
	_, proven := text.Choose(kind, []string{"optimum", "optimal"})
	return &Reference{Pos: row.Pos, Cost: *cost, Proven: proven}, nil
}

// holdsFor reports whether a row's cost is for the instance's options. Columns
// that are named after options must agree with them. A row that has only the
// stem of v10[min_prize_share=0.5] must give the options that the name holds.
func holdsFor(row text.Row, name string, in *Instance) (bool, error) {
	var stated params.Values
	for _, option := range in.Options {
		cell := row.Text(option.Name)
		if cell == "" {
			continue
		}
		if option.Kind == params.Int || option.Kind == params.Float {
			v, err := row.Number(option.Name)
			if err != nil {
				return false, err
			}
			if own, _ := text.ParseFloat(option.Text); own == v {
				cell = option.Text
			}
		}
		if cell != option.Text {
			return false, nil
		}
		stated = append(stated, option)
	}
	if name == in.Name {
		return true, nil
	}
	for _, swept := range in.swept {
		if _, ok := stated.Get(swept.Name); !ok {
			return false, nil
		}
	}
	return len(in.swept) > 0, nil
}

func (in *Instance) setReference(r *Reference) error {
	if earlier := in.Reference; earlier != nil && earlier.Cost != r.Cost {
		return r.Pos.Errorf("%s has the cost %s here, and %s at %s", text.Quote(in.Name), text.FormatNumber(r.Cost), text.FormatNumber(earlier.Cost), earlier.Pos)
	}
	if in.Reference == nil || r.Proven {
		in.Reference = r
	}
	return nil
}
