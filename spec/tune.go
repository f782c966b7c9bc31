package spec

import (
	"slices"
	"strings"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// Range is the values that irace may give a parameter: its Choices if it has
// any, and else the numbers from Min to Max.
type Range struct {
	Name     string
	Choices  params.Values
	Min, Max float64
	Whole    bool
	Log      bool        // it is sampled on a logarithmic scale
	When     []Condition // all must hold for it to be set
}

// Condition holds if an earlier Range has taken one of some of its choices.
type Condition struct {
	Name  string
	Among []string
}

// ranges is the map under `tune`, from a parameter to a list of choices or to a
// rangeEntry.
type ranges []decode.Pair

func (rs *ranges) DecodeNode(n *decode.Node) error {
	if n.Kind != decode.Map {
		return n.Pos.Errorf("tune must be a map from parameters to ranges, such as {alpha: {min: 0.1, max: 0.9}}, not %s", n.Kind)
	}
	*rs = n.Pairs
	return nil
}

func (*ranges) Schema() *decode.Schema {
	return &decode.Schema{Type: []string{"object"}, Others: decode.Types("object", "array")}
}

// written is a value that only its parameter can make sense of.
type written struct{ *decode.Node }

func (w *written) DecodeNode(n *decode.Node) error {
	w.Node = n
	return nil
}

func (*written) Schema() *decode.Schema { return &decode.Schema{} }

type rangeEntry struct {
	At      decode.Place
	Min     written   `key:"min"`
	Max     written   `key:"max"`
	Log     bool      `key:"log"`
	Choices []written `key:"choices"`
	When    settings  `key:"when"`
}

func (rs ranges) check(check checker) ([]Range, error) {
	var all []Range
	for _, p := range rs {
		var e rangeEntry
		var err error
		if p.Value.Kind == decode.List {
			err = decode.Into(p.Value, p.Key, &e.Choices)
		} else {
			err = decode.Into(p.Value, "the range of "+p.Key, &e)
		}
		if err != nil {
			return nil, err
		}
		var r Range
		switch {
		case e.Choices != nil && !e.At.Has("min") && !e.At.Has("max") && !e.Log:
			r, err = e.choices(p, check)
		case e.Choices == nil && e.At.Has("min") && e.At.Has("max"):
			r, err = e.interval(p, check)
		default:
			err = p.Pos.Errorf("the range of %s needs either min and max, or a list of choices", p.Key)
		}
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(all, func(earlier Range) bool { return earlier.Name == r.Name }) {
			return nil, p.Pos.Errorf("%s has two ranges", r.Name)
		}
		if r.When, err = e.conditions(all, check); err != nil {
			return nil, err
		}
		all = append(all, r)
	}
	return all, nil
}

func (e rangeEntry) choices(p decode.Pair, check checker) (Range, error) {
	var r Range
	for _, item := range e.Choices {
		v, err := valueOf(p, item.Node, check)
		if err != nil {
			return r, err
		}
		if slices.Contains(r.Choices, v) {
			return r, item.Pos.Errorf("duplicate value: the choices of %s have %s twice", v.Name, v.Text)
		}
		r.Name, r.Choices = v.Name, append(r.Choices, v)
	}
	if len(r.Choices) < 2 {
		return r, p.Pos.Errorf("%s needs at least two choices; a fixed value goes under with", p.Key)
	}
	return r, nil
}

func (e rangeEntry) interval(p decode.Pair, check checker) (Range, error) {
	r := Range{Log: e.Log, Whole: true}
	bound := func(w written) (float64, error) {
		v, err := valueOf(p, w.Node, check)
		if err != nil {
			return 0, err
		}
		x, err := text.ParseFloat(v.Text)
		if err != nil || v.Kind != params.Int && v.Kind != params.Float {
			return 0, w.Pos.Errorf("min and max are for numbers, and %s of %s is none; give a list of choices", text.Quote(v.Text), v.Name)
		}
		r.Name, r.Whole = v.Name, r.Whole && v.Kind == params.Int
		return x, nil
	}
	var err error
	if r.Min, err = bound(e.Min); err != nil {
		return r, err
	}
	switch r.Max, err = bound(e.Max); {
	case err != nil:
		return r, err
	case r.Min >= r.Max:
		return r, p.Pos.Errorf("the range of %s is empty: min must be below max", r.Name)
	case r.Log && r.Min <= 0:
		return r, p.Pos.Errorf("the range of %s is on a log scale, so its min must be above 0", r.Name)
	case r.Whole && r.Min == 0 && r.Max == 1:
		return r, p.Pos.Errorf("the only whole numbers in the range of %s are its ends; write [0, 1] for those, or min: 0.0 and max: 1.0 for fractions", r.Name)
	}
	return r, nil
}

func (e rangeEntry) conditions(earlier []Range, check checker) ([]Condition, error) {
	axes, err := axesOf(e.When, nil, check, 1<<30)
	if err != nil {
		return nil, err
	}
	var conditions []Condition
	for i, axis := range axes {
		c, pos := Condition{Name: axis[0].Name}, e.When[i].Pos
		parent := slices.IndexFunc(earlier, func(r Range) bool { return r.Name == c.Name && r.Choices != nil })
		if parent < 0 {
			return nil, pos.Errorf("when must name a parameter that has choices earlier under tune, and %s has none", c.Name)
		}
		var valid []string
		for _, v := range earlier[parent].Choices {
			valid = append(valid, v.Text)
		}
		for _, v := range axis {
			if c.Among = append(c.Among, v.Text); !slices.Contains(valid, v.Text) {
				return nil, pos.Errorf("%s is not among the choices of %s: %s", text.Quote(v.Text), c.Name, strings.Join(valid, ", "))
			}
		}
		conditions = append(conditions, c)
	}
	return conditions, nil
}
