package spec

import (
	"maps"
	"slices"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// reportEntry is an entry of `reports`: a table or a plot.
type reportEntry struct {
	table *Table
	plot  *Plot
}

func (e *reportEntry) DecodeNode(n *decode.Node) error {
	switch {
	case n.Get("table") != nil:
		return decode.Into(n, "a table", &e.table)
	case n.Get("plot") != nil:
		return decode.Into(n, "a plot", &e.plot)
	}
	known := decode.SchemaOf[Table]().Properties
	maps.Copy(known, decode.SchemaOf[Plot]().Properties)
	for _, p := range n.Pairs {
		if known[text.Fold(p.Key)] == nil {
			return p.Pos.Errorf("an entry of reports has no key %s%s", text.Quote(p.Key), text.Suggest(p.Key, slices.Sorted(maps.Keys(known))))
		}
	}
	return n.Pos.Errorf("an entry of reports needs one of table, plot")
}

func (*reportEntry) Schema() *decode.Schema {
	return &decode.Schema{AnyOf: []*decode.Schema{decode.SchemaOf[Table](), decode.SchemaOf[Plot]()}}
}

// setReports checks the tables, plots and claims against the instances and
// algorithms, so that a mistake in them shows before anything runs.
func (s *Spec) setReports(doc *document) error {
	for _, e := range doc.Reports {
		if e.table != nil {
			s.Tables = append(s.Tables, *e.table)
		} else {
			s.Plots = append(s.Plots, *e.plot)
		}
	}
	s.Published = doc.Published
	for _, check := range []func() error{s.readPublished, s.checkTables, s.checkPlots, s.checkClaims} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}
