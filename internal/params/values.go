// Package params turns a tagged struct into a schema, from which the
// validation of parameters, their defaults and their help all come.
package params

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// Kind is the type of a value.
type Kind int

// The kinds of value.
const (
	Text Kind = iota
	Int
	Float
	Bool
	List // of names, joined by commas
)

// Value is a named parameter or option. Once a Schema has checked it, Text is
// canonical: equal values have equal texts.
type Value struct {
	Name string
	Kind Kind
	Text string
}

// Values is a set of values with distinct names.
type Values []Value

// Get returns the value with the given name.
func (vs Values) Get(name string) (Value, bool) {
	if i := vs.index(name); i >= 0 {
		return vs[i], true
	}
	return Value{}, false
}

func (vs Values) index(name string) int {
	return slices.IndexFunc(vs, func(v Value) bool { return v.Name == name })
}

// With returns a copy of vs in which the given values replace their namesakes.
func (vs Values) With(more ...Value) Values {
	all := slices.Clone(vs)
	for _, v := range more {
		if i := all.index(v.Name); i >= 0 {
			all[i] = v
		} else {
			all = append(all, v)
		}
	}
	return all
}

// Sorted returns a copy of vs in the order of the names.
func (vs Values) Sorted() Values {
	return slices.SortedFunc(slices.Values(vs), func(a, b Value) int { return strings.Compare(a.Name, b.Name) })
}

// String gives the form used in labels: "alpha=0.2,constructions=1".
func (vs Values) String() string {
	parts := make([]string, len(vs))
	for i, v := range vs {
		parts[i] = v.Name + "=" + v.Text
		if v.Kind == List {
			parts[i] = strings.ReplaceAll(parts[i], ",", "+")
		}
	}
	return strings.Join(parts, ",")
}

// MarshalJSON writes an object with numbers as numbers and lists as arrays.
func (vs Values) MarshalJSON() ([]byte, error) {
	out := []byte{'{'}
	for i, v := range vs {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(appendString(out, v.Name), ':')
		switch v.Kind {
		case Text:
			out = appendString(out, v.Text)
		case List:
			list, _ := json.Marshal(splitList(v.Text)) // strings always marshal
			out = append(out, list...)
		default:
			out = append(out, v.Text...)
		}
	}
	return append(out, '}'), nil
}

func appendString(out []byte, s string) []byte {
	var quoted bytes.Buffer
	enc := json.NewEncoder(&quoted)
	enc.SetEscapeHTML(false)
	_ = enc.Encode(s) // strings always marshal
	return append(out, bytes.TrimSpace(quoted.Bytes())...)
}

// Parse reads arguments of the form name=value. They still need checking.
func Parse(arguments ...string) (Values, error) {
	var vs Values
	for _, argument := range arguments {
		name, value, ok := strings.Cut(argument, "=")
		if !ok || name == "" {
			return nil, fmt.Errorf("%q is not of the form name=value", argument)
		}
		vs = append(vs, Value{Name: name, Text: value})
	}
	return vs, nil
}

func splitList(s string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return r == ',' || r == '+' || r == ' ' })
}
