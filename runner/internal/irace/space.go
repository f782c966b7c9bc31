// Package irace writes the files that irace reads, and reads what it answers.
package irace

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec"
)

// Word stands for a user's text in irace's files, and on the command lines that
// it hands to a shell without quotes. Different texts get different words.
func Word(s string) string {
	if s == "" || s == "NA" { // R's missing value
		return s + "%"
	}
	return unsafeByte.ReplaceAllStringFunc(s, func(found string) (escaped string) {
		for _, b := range []byte(found) {
			escaped += fmt.Sprintf("%%%02X", b)
		}
		return escaped
	})
}

var (
	unsafeByte = regexp.MustCompile(`[^\w.+=:/-]`)
	notInName  = regexp.MustCompile(`\W`)
	rName      = regexp.MustCompile(`^[a-z]\w*$`)
	rKeywords  = []string{"if", "else", "repeat", "while", "function", "for", "in", "next", "break"}
)

// Space is the parameters to tune.
type Space []spec.Range

// name is what R calls a parameter.
func (s Space) name(parameter string) string {
	if rName.MatchString(parameter) && !slices.Contains(rKeywords, parameter) {
		return parameter
	}
	place := slices.IndexFunc(s, func(r spec.Range) bool { return r.Name == parameter })
	return fmt.Sprintf("p%d.%s", place+1, notInName.ReplaceAllString(parameter, "_"))
}

func quoted(texts []string) string {
	words := make([]string, len(texts))
	for i, s := range texts {
		words[i] = `"` + Word(s) + `"`
	}
	return "(" + strings.Join(words, ", ") + ")"
}

func choices(r spec.Range) (texts []string) {
	for _, v := range r.Choices {
		texts = append(texts, v.Text)
	}
	return texts
}

// parameterFile has a line for each parameter.
func (s Space) parameterFile() string {
	var file strings.Builder
	for _, r := range s {
		kind, domain := "r", fmt.Sprintf("(%s, %s)", text.FormatNumber(r.Min), text.FormatNumber(r.Max))
		if r.Choices != nil {
			kind, domain = "c", quoted(choices(r))
		} else if r.Whole {
			kind = "i"
		}
		if r.Log {
			kind += ",log"
		}
		fmt.Fprintf(&file, `%s "--%[1]s " %s %s`, s.name(r.Name), kind, domain)
		joint := "|"
		for _, c := range r.When {
			fmt.Fprintf(&file, " %s %s %%in%% c%s", joint, s.name(c.Name), quoted(c.Among))
			joint = "&"
		}
		file.WriteByte('\n')
	}
	return file.String()
}

// usualDigits is the number of decimals to which irace rounds unless told.
const usualDigits = 4

// digits are enough to keep every bound as it is, and to give every range some
// hundreds of steps.
func (s Space) digits() int {
	digits := usualDigits
	for _, r := range s {
		if r.Choices != nil || r.Whole {
			continue
		}
		scale := r.Max - r.Min
		if r.Log {
			scale = min(scale, 10*r.Min)
		}
		digits = max(digits, decimals(r.Min), decimals(r.Max), int(math.Ceil(2-math.Log10(scale))))
	}
	return min(digits, 15)
}

func decimals(x float64) int {
	_, fraction, _ := strings.Cut(text.FormatNumber(x), ".")
	return len(fraction)
}

func active(r spec.Range, earlier params.Values) bool {
	return !slices.ContainsFunc(r.When, func(c spec.Condition) bool {
		v, set := earlier.Get(c.Name)
		return !set || !slices.Contains(c.Among, v.Text)
	})
}

// value reads the word that irace has for a parameter.
func value(r spec.Range, word string) (params.Value, bool) {
	if r.Choices != nil {
		i := slices.IndexFunc(r.Choices, func(v params.Value) bool { return Word(v.Text) == word })
		return r.Choices[max(i, 0)], i >= 0
	}
	x, err := text.ParseFloat(word)
	v := params.Value{Name: r.Name, Kind: params.Float, Text: text.FormatNumber(x)}
	if r.Whole {
		v.Kind = params.Int
	}
	return v, err == nil && r.Min <= x && x <= r.Max && (!r.Whole || x == math.Trunc(x))
}

// Least gives a value to each parameter that always has one.
func (s Space) Least() (values params.Values) {
	for _, r := range s {
		if v, _ := value(r, text.FormatNumber(r.Min)); r.When == nil {
			values = append(values, v)
		}
	}
	return values
}

// configurationFile holds the present settings for irace to start from. It is
// empty unless all of them lie in their ranges.
func (s Space) configurationFile(present params.Values) string {
	var names, words []string
	var earlier params.Values
	for _, r := range s {
		word := "NA"
		if active(r, earlier) {
			v, given := present.Get(r.Name)
			word = Word(v.Text)
			if _, fits := value(r, word); !given || !fits {
				return ""
			}
			earlier = append(earlier, v)
		}
		names, words = append(names, s.name(r.Name)), append(words, word)
	}
	return strings.Join(names, " ") + "\n" + strings.Join(words, " ") + "\n"
}

// Read takes a configuration from irace's switches: --name value …
func (s Space) Read(switches []string) (params.Values, error) {
	var values params.Values
	for pair := range slices.Chunk(switches, 2) {
		i := slices.IndexFunc(s, func(r spec.Range) bool { return "--"+s.name(r.Name) == pair[0] })
		if i >= 0 && len(pair) == 2 {
			if v, fits := value(s[i], pair[1]); fits {
				values = values.With(v)
				continue
			}
		}
		return nil, fmt.Errorf("irace has %s, which is not in the spec's ranges; after changing them, tune again from tourbench irace", text.Quote(strings.Join(pair, " ")))
	}
	return values, nil
}

// With writes parameters as the key `with` of a spec.
func With(values params.Values) string {
	pairs := make([]string, len(values))
	for i, v := range values {
		written := v.Text
		switch v.Kind {
		case params.Text:
			written = strconv.Quote(written) // YAML knows each of Go's escapes
		case params.List:
			items := strings.Split(written, ",")
			for i := range items {
				items[i] = strconv.Quote(items[i])
			}
			written = "[" + strings.Join(items, ", ") + "]"
		}
		pairs[i] = v.Name + ": " + written
	}
	return "with: {" + strings.Join(pairs, ", ") + "}"
}
