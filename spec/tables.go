package spec

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// Table is a `table:` entry of the spec's reports.
type Table struct {
	At    decode.Place
	Kind  string `key:"table" choices:"deviation,overview,comparison,ranking,published" help:"deviation: a row an instance. overview: a row an algorithm. comparison: a row a pair of algorithms. ranking: mean ranks. published: a CSV file as it is."`
	Name  string `key:"name" help:"The stem of its files. Default: its kind."`
	Title string `key:"title" help:"Its caption."`
	Note  string `key:"note" help:"A sentence to print under it."`
	Scope
	Algorithms []string `key:"algorithms" help:"Keeps the algorithms whose labels fit one of these patterns, in their order."`
	Rows       []Key    `key:"rows" help:"What tells rows apart: instance, group, dataset, algorithm, method, an instance option or a parameter."`
	Columns    []Key    `key:"columns" help:"What tells blocks of columns apart; as for rows."`
	Show       []Key    `key:"show" help:"Facts to print after a row's name: reference, or anything that rows takes."`
	Measures   []string `key:"measures" choices:"best,mean,median,worst,sd,best_dev,mean_dev,own_dev,hits,hit_rate,success,alone,rank,runs,instances,feasible,feasible_share,unsolved,violation,seconds,seconds_to_best,evaluations,bound,gap,proved,gain,best_gain,time_ratio,wins,ties,losses" help:"The figures in each block."`
	Totals     []string `key:"totals" choices:"mean,sum" help:"Rows at the foot, taken over the instances. Default: mean."`
	Reference  string   `key:"reference" choices:"known,found" help:"found: measure from the best cost of this table's algorithms, whatever else is known."`
	Baseline   string   `key:"baseline" help:"The algorithm or published figures that the others are set against."`
	Published  []string `key:"published" help:"The labels of the published figures to show. Default: all that hold for its instances."`
	Digits     *int     `key:"digits" min:"0" max:"12" help:"Decimal places of percentages."`
	Bold       *bool    `key:"bold" help:"Whether the best figure is bold. Default: true."`
	Marks      *bool    `key:"marks" help:"Whether significant differences are marked. Default: true."`
	File       string   `key:"file" help:"The CSV file of a published table."`

	// Content holds the File.
	Content *text.Table
}

// Key is a property of instances or of algorithms by which a table is laid out.
type Key struct {
	Name        string
	OfAlgorithm bool
	Parameter   bool // an instance option or an algorithm's parameter
}

// UnmarshalText keeps a name, which the check of its table then resolves.
func (k *Key) UnmarshalText(name []byte) error {
	k.Name = string(name)
	return nil
}

// The keys that every experiment has.
var (
	instanceKey  = Key{Name: "instance"}
	groupKey     = Key{Name: "group"}
	algorithmKey = Key{Name: "algorithm", OfAlgorithm: true}
	referenceKey = Key{Name: "reference"}
	plainKeys    = []Key{instanceKey, groupKey, {Name: "dataset"}, algorithmKey, {Name: "method", OfAlgorithm: true}}
)

// tableKeys lists what each kind of table takes besides a name, title and note.
var tableKeys = map[string]string{
	"deviation":  "instances groups algorithms rows columns show measures totals reference baseline published digits bold marks",
	"overview":   "instances groups algorithms rows columns show measures totals reference baseline published digits bold marks",
	"comparison": "instances groups algorithms rows reference baseline digits",
	"ranking":    "instances groups algorithms reference digits",
	"published":  "file",
}

// needBaseline lists the measures that set an algorithm against another.
var needBaseline = []string{"gain", "best_gain", "time_ratio", "wins", "ties", "losses"}

// reservedTables are the stems of the files that are written besides the tables.
var reservedTables = []string{"summary", "pairwise", "claims", "ttt", "ttt-pairs"}

func measureNames() []string {
	field, _ := reflect.TypeFor[Table]().FieldByName("Measures")
	return strings.Split(field.Tag.Get("choices"), ",")
}

func (s *Spec) checkTables() error {
	for i := range s.Tables {
		if err := s.checkTable(&s.Tables[i]); err != nil {
			return err
		}
	}
	return s.nameTables()
}

// nameTables gives each table without a name that of its kind, numbered if need be.
func (s *Spec) nameTables() error {
	taken := map[string]text.Pos{}
	for _, t := range s.Tables {
		if t.Name == "" {
			continue
		}
		if _, reserved := text.Choose(t.Name, reservedTables); reserved {
			return t.At.Of("name").Errorf("the name %s belongs to a file that every report has; choose another", text.Quote(t.Name))
		}
		if first, twice := taken[text.Fold(t.Name)]; twice {
			return t.At.Of("name").Errorf("duplicate name %s: the table on line %d has it too", text.Quote(t.Name), first.Line)
		}
		taken[text.Fold(t.Name)] = t.At.Pos()
	}
	for i := range s.Tables {
		t := &s.Tables[i]
		for number, name := 2, t.Kind; t.Name == ""; number, name = number+1, fmt.Sprintf("%s-%d", t.Kind, number) {
			if _, twice := taken[text.Fold(name)]; !twice {
				t.Name, taken[text.Fold(name)] = name, t.At.Pos()
			}
		}
	}
	return nil
}

func (s *Spec) checkTable(t *Table) (err error) {
	for key := range strings.FieldsSeq(tableKeys["deviation"] + " file") {
		if t.At.Has(key) && !slices.Contains(strings.Fields(tableKeys[t.Kind]), key) {
			return t.At.Of(key).Errorf("%s does not go with a %s table", key, t.Kind)
		}
	}
	switch {
	case t.Kind == "":
		return t.At.Of("table").Errorf("table needs a kind, such as deviation")
	case t.Kind == "published" && t.File == "":
		return t.At.Pos().Errorf("a published table needs a file")
	case t.Kind == "published":
		t.Content, err = s.readWholeTable(t.At.Of("file"), t.File)
		return err
	case t.At.Has("measures") && len(t.Measures) == 0:
		return t.At.Of("measures").Errorf("measures is empty; leave it out for the usual ones")
	}
	if err := s.checkScope(t.At, t.Scope); err != nil {
		return err
	}
	if _, err := matching(t.At, "algorithms", t.Algorithms, "algorithm", s.labels()); err != nil {
		return err
	}
	if _, err := matching(t.At, "published", t.Published, "label of published figures", s.publishedLabels()); err != nil {
		return err
	}
	if err := s.checkMeasures(t); err != nil {
		return err
	}
	return s.resolveKeys(t)
}

func (s *Spec) checkMeasures(t *Table) error {
	for i, measure := range t.Measures {
		if slices.Contains(t.Measures[:i], measure) {
			return t.At.OfItem("measures", i).Errorf("duplicate measure %s", measure)
		}
		if t.Baseline == "" && slices.Contains(needBaseline, measure) {
			return t.At.OfItem("measures", i).Errorf("%s needs a baseline: the algorithm that the others are set against", measure)
		}
	}
	if t.Baseline == "" {
		return nil
	}
	labels := slices.Concat(s.labels(), s.publishedLabels())
	found, err := matching(t.At, "baseline", []string{t.Baseline}, "algorithm", labels)
	switch {
	case err != nil:
		return err
	case len(found) > 1:
		return t.At.Of("baseline").Errorf("the baseline must be one algorithm, but %s fits %s and %s",
			text.Quote(t.Baseline), text.Quote(labels[found[0]]), text.Quote(labels[found[1]]))
	}
	t.Baseline = labels[found[0]]
	return nil
}

// resolveKeys finds what each name under rows, columns and show stands for.
func (s *Spec) resolveKeys(t *Table) error {
	names, keys := s.layoutKeys()
	var used []Key
	for _, list := range []struct {
		name string
		keys []Key
	}{{"rows", t.Rows}, {"columns", t.Columns}, {"show", t.Show}} {
		if list.name == "show" {
			names, keys = append([]string{referenceKey.Name}, names...), append([]Key{referenceKey}, keys...)
		}
		for i, written := range list.keys {
			pos := t.At.OfItem(list.name, i)
			name, ok := text.Choose(written.Name, names)
			if !ok {
				return pos.Errorf("%s: no instance or algorithm has %s%s", list.name, text.Quote(written.Name), text.Suggest(written.Name, names))
			}
			key := keys[slices.Index(names, name)]
			if slices.Contains(used, key) {
				return pos.Errorf("%s is already under rows, columns or show", name)
			}
			if t.Kind == "comparison" && key.OfAlgorithm {
				return pos.Errorf("the rows of a comparison part its instances, so they cannot have %s", name)
			}
			list.keys[i], used = key, append(used, key)
		}
	}
	return nil
}

// layoutKeys lists the keys that this experiment has. Where a name is taken,
// it is written instance.NAME or algorithm.NAME.
func (s *Spec) layoutKeys() (names []string, keys []Key) {
	seen := map[Key]bool{}
	add := func(key Key) {
		if seen[key] {
			return
		}
		name := key.Name
		if _, taken := text.Choose(name, names); taken && key.OfAlgorithm {
			name = "algorithm." + name
		} else if taken {
			name = "instance." + name
		}
		names, keys, seen[key] = append(names, name), append(keys, key), true
	}
	for _, key := range plainKeys {
		add(key)
	}
	if !s.Custom() {
		add(Key{Name: "n", Parameter: true})
	}
	for _, in := range s.Instances {
		for _, option := range in.Options {
			add(Key{Name: option.Name, Parameter: true})
		}
	}
	for _, a := range s.Algorithms {
		for _, v := range a.Params {
			add(Key{Name: v.Name, OfAlgorithm: true, Parameter: true})
		}
		if a.Method != nil {
			for _, name := range a.Method.Info().Params.Names() {
				add(Key{Name: name, OfAlgorithm: true, Parameter: true})
			}
		}
	}
	return names, keys
}

// readWholeTable reads a CSV file whose first row is its header.
func (s *Spec) readWholeTable(pos text.Pos, name string) (*text.Table, error) {
	for _, column := range []string{"instance", "algorithm", "group"} {
		if table, err := s.readTable(pos, name, column); err == nil {
			return table, nil
		}
	}
	return s.readTable(pos, name)
}
