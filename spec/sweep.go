package spec

import (
	"regexp"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// settings is the map under `with`, or one of the maps under `sweep`.
type settings []decode.Pair

func (s *settings) DecodeNode(n *decode.Node) error {
	if n.Kind != decode.Map {
		return n.Pos.Errorf("want a map from names to values, such as {n: 50}, not %s", n.Kind)
	}
	*s = n.Pairs
	return nil
}

func (*settings) Schema() *decode.Schema { return decode.Types("object") }

// setting is one point of a sweep.
type setting struct {
	given params.Values // the fixed values and the swept ones
	swept params.Values
}

// checker returns a value in canonical form, or says what is wrong with it.
type checker func(params.Value) (params.Value, error)

// anyValue is the checker of parameters that only an outside program knows.
func anyValue(v params.Value) (params.Value, error) { return v, nil }

// expand returns the union of the cross products of the sweeps, each point with
// the fixed values. It refuses more than most points before making any.
func expand(with settings, sweeps []settings, check checker, most int) ([]setting, error) {
	var fixed params.Values
	for _, p := range with {
		v, err := valueOf(p, p.Value, check)
		if err != nil {
			return nil, err
		}
		fixed = append(fixed, v)
	}
	if len(sweeps) == 0 {
		return []setting{{given: fixed}}, nil
	}
	var all []setting
	for _, sweep := range sweeps {
		axes, err := axesOf(sweep, fixed, check, most-len(all))
		if err != nil {
			return nil, err
		}
		points := []params.Values{nil}
		for _, axis := range axes {
			var longer []params.Values
			for _, point := range points {
				for _, v := range axis {
					longer = append(longer, point.With(v))
				}
			}
			points = longer
		}
		for _, point := range points {
			all = append(all, setting{given: fixed.With(point...), swept: point})
		}
	}
	return all, nil
}

func axesOf(sweep settings, fixed params.Values, check checker, most int) ([][]params.Value, error) {
	axes, size := make([][]params.Value, len(sweep)), 1
	for i, p := range sweep {
		items := p.Value.Items
		if p.Value.Kind != decode.List {
			items = []*decode.Node{p.Value}
		}
		if size *= len(items); size == 0 {
			return nil, p.Pos.Errorf("the sweep of %s has no values", p.Key)
		} else if size > most {
			return nil, p.Pos.Errorf("the sweep goes past the limit: there is room for %d more settings", most)
		}
		seen := map[string]bool{}
		for _, item := range items {
			v, err := valueOf(p, item, check)
			if err != nil {
				return nil, err
			}
			if _, both := fixed.Get(v.Name); both {
				return nil, p.Pos.Errorf("%s is under both with and sweep", v.Name)
			}
			if seen[v.Text] {
				return nil, item.Pos.Errorf("duplicate value: the sweep of %s has %s twice", v.Name, v.Text)
			}
			axes[i], seen[v.Text] = append(axes[i], v), true
		}
	}
	return axes, nil
}

var jsonNumber = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?$`)

// valueOf reads n as a value of the name in p.
func valueOf(p decode.Pair, n *decode.Node, check checker) (params.Value, error) {
	v := params.Value{Name: p.Key, Text: n.Text}
	switch n.Kind {
	case decode.Scalar:
		v.Kind, v.Text = kindOf(n)
	case decode.List:
		var items []string
		if err := decode.Into(n, p.Key, &items); err != nil {
			return v, err
		}
		v.Kind, v.Text = params.List, strings.Join(items, ",")
	default:
		return v, p.Pos.Errorf("%s needs a value, not %s", p.Key, n.Kind)
	}
	v, err := check(v)
	if err != nil && n.Pos.Line >= p.Pos.Line {
		return v, n.Pos.Errorf("%w", err)
	} else if err != nil {
		return v, p.Pos.Errorf("%w", err) // n is an anchor further up
	}
	return v, nil
}

// kindOf guesses the type of a scalar for a program whose parameters we do not
// know. 1e6 and 1_000 are spelled out, since few programs read those; any other
// text, such as 007, reaches the program as it was written.
func kindOf(n *decode.Node) (params.Kind, string) {
	if n.Quoted {
		return params.Text, n.Text
	}
	s := n.Text
	if x, err := text.ParseFloat(s); err == nil && strings.ContainsAny(s, "eE_") {
		s = text.FormatNumber(x)
	}
	switch {
	case s == "true" || s == "false":
		return params.Bool, s
	case !jsonNumber.MatchString(s):
		return params.Text, s
	case strings.Contains(s, "."):
		return params.Float, s
	}
	return params.Int, s
}

var namePlaceholder = regexp.MustCompile(`\{[\pL_][\pL\d_-]*\}`)

// nameOf fills the {placeholders} of a template that name one of the values.
// Those of the telling values that it does not mention follow in brackets.
func nameOf(template string, values, telling params.Values) string {
	name := namePlaceholder.ReplaceAllStringFunc(template, func(found string) string {
		v, ok := values.Get(found[1 : len(found)-1])
		if !ok {
			return found
		}
		telling = slices.DeleteFunc(slices.Clone(telling), func(t params.Value) bool { return t.Name == v.Name })
		return v.Text
	})
	if len(telling) > 0 {
		name += "[" + telling.String() + "]"
	}
	return text.Composed(name)
}
