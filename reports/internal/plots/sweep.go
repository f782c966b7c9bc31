package plots

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec"
)

// sweep is the variants and the keys of one parameter plot.
type sweep struct {
	subject    string // what the variants have in common
	algorithms []int
	keys       []spec.Key
}

// sweeps lists the parameter plots that the view's algorithms allow.
func (v *view) sweeps() (sweeps []sweep) {
	keys := v.Plot.Parameters
	ofAlgorithm := slices.ContainsFunc(keys, func(k spec.Key) bool { return k.OfAlgorithm })
	switch {
	case len(keys) == 1 && !ofAlgorithm:
		sweeps = []sweep{{"", v.algorithms, keys}}
	case len(keys) == 2 && !ofAlgorithm:
		for _, a := range v.algorithms {
			sweeps = append(sweeps, sweep{v.label(a), []int{a}, keys})
		}
	default:
		for _, family := range v.families() {
			for _, keys := range v.keysOf(family) {
				sweeps = append(sweeps, sweep{v.subject(family), family, keys})
			}
		}
	}
	return slices.DeleteFunc(sweeps, func(s sweep) bool {
		return slices.ContainsFunc(s.keys, func(key spec.Key) bool { return len(v.settings(key, s.algorithms)) < 2 })
	})
}

// families puts together the variants of each entry that sweeps, and the other
// algorithms by their method.
func (v *view) families() (families [][]int) {
	type kin struct {
		entry  int
		method string
	}
	index := map[kin]int{}
	for _, a := range v.algorithms {
		algorithm := &v.Algorithms[a]
		k := kin{-1, algorithm.Name}
		if len(algorithm.Swept) > 0 {
			k.entry = algorithm.Entry
		}
		if _, ok := index[k]; !ok {
			index[k], families = len(families), append(families, nil)
		}
		families[index[k]] = append(families[index[k]], a)
	}
	return families
}

// keysOf gives the keys of each figure of a family.
func (v *view) keysOf(family []int) (figures [][]spec.Key) {
	if len(v.Plot.Parameters) > 0 {
		return [][]spec.Key{v.Plot.Parameters}
	}
	for _, name := range v.Algorithms[family[0]].Swept {
		if key := (spec.Key{Name: name, OfAlgorithm: true, Parameter: true}); len(v.settings(key, family)) > 1 {
			figures = append(figures, []spec.Key{key})
		}
	}
	if len(figures) == 2 {
		return [][]spec.Key{slices.Concat(figures...)}
	}
	return figures
}

// subject is the label that a family has before its swept values, or else its method.
func (v *view) subject(family []int) string {
	stem, _, _ := strings.Cut(v.label(family[0]), "[")
	if slices.ContainsFunc(family, func(a int) bool { return !strings.HasPrefix(v.label(a), stem+"[") }) {
		return v.Algorithms[family[0]].Name
	}
	return stem
}

// setting is the value that a key has for an algorithm on an instance, or "".
func (v *view) setting(key spec.Key, instance, algorithm int) string {
	values := v.Instances[instance].Options
	if key.OfAlgorithm {
		values = v.Algorithms[algorithm].Params
	}
	value, _ := values.Get(key.Name)
	return value.Text
}

// settings lists the values of a key, numbers by their size.
func (v *view) settings(key spec.Key, algorithms []int) []string {
	found := map[string]float64{}
	add := func(setting string) {
		if setting != "" {
			found[setting] = numberOf(setting)
		}
	}
	if key.OfAlgorithm {
		for _, a := range algorithms {
			add(v.setting(key, 0, a))
		}
	} else {
		for _, i := range v.instances {
			add(v.setting(key, i, 0))
		}
	}
	return slices.SortedFunc(maps.Keys(found), func(a, b string) int {
		if order := cmp.Compare(found[a], found[b]); order != 0 {
			return order
		}
		return text.CompareNatural(a, b)
	})
}

func numberOf(setting string) float64 {
	if number, err := text.ParseFloat(setting); err == nil {
		return number
	}
	return math.NaN()
}

// effect is the mean of a measure where the keys have some setting.
type effect struct {
	// byInstance holds the mean over the variants on each instance. It has a NaN
	// where one of them lacks the measure, since a mean over the others would
	// flatter it.
	byInstance []float64
	variants   int // the most on any instance
}

// effects sums up outcomes by the settings of one or two keys.
func (v *view) effects(keys []spec.Key, algorithms []int, measure func(*analysis.Outcome) float64) map[[2]string]effect {
	effects := map[[2]string]effect{}
	for _, i := range v.instances {
		values := map[[2]string][]float64{}
		for _, a := range algorithms {
			var at [2]string
			for k, key := range keys {
				at[k] = v.setting(key, i, a)
			}
			values[at] = append(values[at], measure(v.Outcome(i, a)))
		}
		for at, variants := range values {
			effects[at] = effect{append(effects[at].byInstance, mean(variants)), max(effects[at].variants, len(variants))}
		}
	}
	return effects
}

// mean is NaN if there are no values.
func mean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += v
	}
	return sum / float64(len(values))
}
