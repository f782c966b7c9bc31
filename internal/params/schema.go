package params

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/tourbench/tourbench/internal/text"
)

// Schema describes the parameters of an algorithm, or the options of a problem.
type Schema struct {
	Owner  string // the algorithm or problem, for messages
	Noun   string // "parameter" or "option"
	Fields []Field
}

// Field describes one parameter.
type Field struct {
	Name     string
	Kind     Kind
	Default  string // canonical
	Required bool
	Min, Max float64 // infinite where there is no bound
	Choices  []string
	Help     string
	index    []int
}

// Of builds the schema of struct P from its tags:
//
//	Alpha float64 `param:"alpha" default:"0.2" min:"0" max:"1" help:"…"`
//	Start string  `param:"start" default:"add" choices:"add,drop" help:"…"`
//
// Fields may be int, int64, float64, bool, string or []string, and structs may
// be embedded. A field without a default is required. Of panics on a wrong
// tag, which is a mistake in the program.
func Of[P any](owner, noun string) Schema {
	schema := Schema{Owner: owner, Noun: noun}
	for _, sf := range reflect.VisibleFields(reflect.TypeFor[P]()) {
		name, tagged := sf.Tag.Lookup("param")
		if !tagged {
			continue
		}
		field, err := newField(name, sf)
		if err != nil {
			panic(fmt.Sprintf("%s %q of %s: %v", noun, name, owner, err))
		}
		schema.Fields = append(schema.Fields, field)
	}
	return schema
}

var kinds = map[reflect.Kind]Kind{
	reflect.Int: Int, reflect.Int64: Int, reflect.Float64: Float, reflect.Bool: Bool, reflect.String: Text, reflect.Slice: List,
}

func newField(name string, sf reflect.StructField) (f Field, err error) {
	kind, ok := kinds[sf.Type.Kind()]
	if !ok || !sf.IsExported() || kind == List && sf.Type != reflect.TypeFor[[]string]() {
		return f, fmt.Errorf("want an exported int, int64, float64, bool, string or []string, not %s", sf.Type)
	}
	f = Field{
		Name: name, Kind: kind, Min: math.Inf(-1), Max: math.Inf(1),
		Choices: splitList(sf.Tag.Get("choices")), Help: sf.Tag.Get("help"), index: sf.Index,
	}
	for tag, bound := range map[string]*float64{"min": &f.Min, "max": &f.Max} {
		if s, ok := sf.Tag.Lookup(tag); ok {
			if *bound, err = text.ParseFloat(s); err != nil {
				return f, err
			}
		}
	}
	s, ok := sf.Tag.Lookup("default")
	if f.Required = !ok; ok {
		f.Default, err = f.canonical(s)
	}
	return f, err
}

// Names lists the fields' names.
func (s Schema) Names() []string {
	names := make([]string, len(s.Fields))
	for i, f := range s.Fields {
		names[i] = f.Name
	}
	return names
}

// Field returns the field with the given name, in any letter case.
func (s Schema) Field(name string) (Field, error) {
	for _, f := range s.Fields {
		if text.Fold(f.Name) == text.Fold(name) {
			return f, nil
		}
	}
	return Field{}, fmt.Errorf("%s has no %s %s%s", s.Owner, s.Noun, text.Quote(name), text.Suggest(name, s.Names()))
}

// Check returns v in canonical form, or says what is wrong with it.
func (s Schema) Check(v Value) (Value, error) {
	f, err := s.Field(v.Name)
	if err != nil {
		return v, err
	}
	if v.Kind == List && f.Kind != List {
		return v, fmt.Errorf("%s takes one value, not a list; to try several, put it under sweep", f.Name)
	}
	canonical, err := f.canonical(strings.TrimSpace(v.Text))
	if err != nil {
		return v, fmt.Errorf("%s: %w", f.Name, err)
	}
	return Value{Name: f.Name, Kind: f.Kind, Text: canonical}, nil
}

func (f Field) canonical(s string) (string, error) {
	switch f.Kind {
	case Int:
		v, err := text.ParseInt(s, int64(max(f.Min, -1<<62)), int64(min(f.Max, 1<<62)))
		return strconv.FormatInt(v, 10), err
	case Float:
		v, err := text.ParseFloat(s)
		if err == nil && v < f.Min {
			err = fmt.Errorf("%s is below the least value, %s", s, text.FormatNumber(f.Min))
		} else if err == nil && v > f.Max {
			err = fmt.Errorf("%s is above the limit of %s", s, text.FormatNumber(f.Max))
		}
		return text.FormatNumber(v), err
	case Bool:
		v, err := ParseBool(s)
		return strconv.FormatBool(v), err
	case List:
		items := splitList(s)
		for i := range items {
			var err error
			if items[i], err = f.choose(items[i]); err != nil {
				return "", err
			}
			if slices.Contains(items[:i], items[i]) {
				return "", fmt.Errorf("%q is listed twice", items[i])
			}
		}
		return strings.Join(items, ","), nil
	default:
		return f.choose(s)
	}
}

func (f Field) choose(s string) (string, error) {
	if len(f.Choices) == 0 {
		return s, nil
	}
	if choice, ok := text.Choose(s, f.Choices); ok {
		return choice, nil
	}
	return "", fmt.Errorf("%s is not a choice%s", text.Quote(s), text.Suggest(s, f.Choices))
}

// ParseBool reads true or false, also spelled yes, no, on and off.
func ParseBool(s string) (bool, error) {
	switch strings.ToLower(s) {
	case "true", "yes", "on":
		return true, nil
	case "false", "no", "off":
		return false, nil
	}
	return false, fmt.Errorf("%s is not true or false", text.Quote(s))
}

// Complete checks the given values and adds the defaults of the others. The
// result is in the order of the fields.
func (s Schema) Complete(given Values) (Values, error) {
	var checked Values
	for _, v := range given {
		v, err := s.Check(v)
		if err != nil {
			return nil, err
		}
		if _, twice := checked.Get(v.Name); twice {
			return nil, fmt.Errorf("%s is given twice", v.Name)
		}
		checked = append(checked, v)
	}
	all := make(Values, len(s.Fields))
	for i, f := range s.Fields {
		v, ok := checked.Get(f.Name)
		if !ok && f.Required {
			return nil, fmt.Errorf("%s needs the %s %q (%s)", s.Owner, s.Noun, f.Name, f.Help)
		}
		if !ok {
			v = Value{Name: f.Name, Kind: f.Kind, Text: f.Default}
		}
		all[i] = v
	}
	return all, nil
}

// Changed returns the checked values that differ from their defaults, by name.
// Only these go into a hash, so that it outlives the addition of a parameter.
func (s Schema) Changed(checked Values) Values {
	return slices.DeleteFunc(checked.Sorted(), func(v Value) bool {
		f, err := s.Field(v.Name)
		return err == nil && !f.Required && v.Text == f.Default
	})
}

// Fill returns the struct that holds checked values. Fields that are not among
// them stay zero. The schema must be that of P.
func Fill[P any](s Schema, checked Values) P {
	var p P
	for _, f := range s.Fields {
		v, ok := checked.Get(f.Name)
		if !ok {
			continue
		}
		field := reflect.ValueOf(&p).Elem().FieldByIndex(f.index)
		switch f.Kind { // canonical texts always parse
		case Int:
			n, _ := strconv.ParseInt(v.Text, 10, 64)
			field.SetInt(n)
		case Float:
			x, _ := strconv.ParseFloat(v.Text, 64)
			field.SetFloat(x)
		case Bool:
			field.SetBool(v.Text == "true")
		case List:
			field.Set(reflect.ValueOf(splitList(v.Text)))
		case Text:
			field.SetString(v.Text)
		}
	}
	return p
}
