package tables

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/grid"
	"github.com/tourbench/tourbench/spec"
)

var (
	instanceKey  = spec.Key{Name: "instance"}
	groupKey     = spec.Key{Name: "group"}
	referenceKey = spec.Key{Name: "reference"}
	algorithmKey = spec.Key{Name: "algorithm", OfAlgorithm: true}
	methodKey    = spec.Key{Name: "method", OfAlgorithm: true}
)

func ofAlgorithm(key spec.Key) bool { return key.OfAlgorithm }

func (v *view) instanceFact(key spec.Key, instance int) string {
	switch in := &v.Instances[instance]; {
	case key.Parameter:
		return parameter(in.Options, key.Name)
	case key == instanceKey:
		return in.Name
	case key == groupKey:
		return in.Group
	default:
		return in.Dataset
	}
}

func (v *view) algorithmFact(key spec.Key, e *entrant) string {
	switch {
	case key == algorithmKey || key == methodKey && e.published != nil:
		return e.label
	case e.published != nil:
		return ""
	case key == methodKey:
		return v.Algorithms[e.algorithm].Name
	}
	return parameter(v.Algorithms[e.algorithm].Params, key.Name)
}

func parameter(values params.Values, name string) string {
	value, _ := values.Get(name)
	return value.Text
}

// partition parts items by the values that they have for some keys.
type partition struct {
	of    []int      // the part of each item
	facts [][]string // of each part, by key
	order [][]int    // the same, as places among the values of the key
}

// partitionBy keeps values in the order in which they first come, except that
// the numbers of a parameter ascend.
func partitionBy(keys []spec.Key, items int, fact func(key spec.Key, item int) string) partition {
	p := partition{of: make([]int, items)}
	parts := map[string]int{}
	for item := range items {
		facts := make([]string, len(keys))
		var name []byte
		for k, key := range keys {
			facts[k] = fact(key, item)
			name = strconv.AppendQuote(name, facts[k])
		}
		part, known := parts[string(name)]
		if !known {
			part, parts[string(name)] = len(p.facts), len(p.facts)
			p.facts, p.order = append(p.facts, facts), append(p.order, make([]int, len(keys)))
		}
		p.of[item] = part
	}
	for k, key := range keys {
		column := make([]string, len(p.facts))
		for part := range column {
			column[part] = p.facts[part][k]
		}
		if key.Parameter {
			slices.SortStableFunc(column, func(a, b string) int { return cmp.Compare(numberIn(a), numberIn(b)) })
		}
		places := map[string]int{}
		for place, value := range slices.Backward(column) {
			places[value] = place
		}
		for part := range p.order {
			p.order[part][k] = places[p.facts[part][k]]
		}
	}
	return p
}

// numberIn is +Inf for text that is no number.
func numberIn(s string) float64 {
	if value, err := text.ParseFloat(s); err == nil {
		return value
	}
	return math.Inf(1)
}

func (v *view) partInstances(keys []spec.Key) partition {
	return partitionBy(keys, len(v.instances), func(key spec.Key, k int) string {
		if key.OfAlgorithm {
			return ""
		}
		return v.instanceFact(key, v.instances[k])
	})
}

// members lists the items of each part.
func members[T any](p partition, items []T) [][]T {
	all := make([][]T, len(p.facts))
	for k, part := range p.of {
		all[part] = append(all[part], items[k])
	}
	return all
}

// keyColumn heads the values of a key.
func keyColumn(key spec.Key) grid.Column {
	if key.Parameter {
		return grid.Column{Head: key.Name, Key: key.Name}
	}
	return grid.Column{Head: heading(key.Name), Key: key.Name}
}

// factCell sorts as a number if it is one, and stays text in CSV.
func factCell(key spec.Key, fact string) grid.Cell {
	cell := grid.Text(fact)
	if value := numberIn(fact); key.Parameter && !math.IsInf(value, 0) {
		cell.Value = value
	}
	return cell
}

// heading turns mean_seconds into "Mean seconds".
func heading(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	if size == len(name) {
		return name
	}
	if stem, ok := strings.CutSuffix(name, "_pct"); ok {
		name = stem + " (%)"
	}
	return strings.ReplaceAll(string(unicode.ToUpper(first))+name[size:], "_", " ")
}
