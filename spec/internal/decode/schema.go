package decode

import (
	"encoding"
	"reflect"
	"time"
)

// Schema is the part of JSON Schema (draft 7) that describes a spec.
type Schema struct {
	Dialect     string             `json:"$schema,omitempty"`
	Ref         string             `json:"$ref,omitempty"`
	Title       string             `json:"title,omitempty"`
	Description string             `json:"description,omitempty"`
	Type        []string           `json:"type,omitempty"`
	Enum        []string           `json:"enum,omitempty"`
	Examples    []string           `json:"examples,omitempty"`
	Minimum     *float64           `json:"minimum,omitempty"`
	Maximum     *float64           `json:"maximum,omitempty"`
	Pattern     string             `json:"pattern,omitempty"`
	Items       *Schema            `json:"items,omitempty"`
	Properties  map[string]*Schema `json:"properties,omitempty"`
	Patterns    map[string]*Schema `json:"patternProperties,omitempty"`
	Others      *Schema            `json:"additionalProperties,omitempty"`
	AnyOf       []*Schema          `json:"anyOf,omitempty"`
	Not         *Schema            `json:"not,omitempty"`
}

// Types returns the schema of a value of any of the given JSON types.
func Types(types ...string) *Schema { return &Schema{Type: types} }

// SchemaOf describes what Into takes for a T.
func SchemaOf[T any]() *Schema { return schemaOf(reflect.TypeFor[T](), "") }

func schemaOf(t reflect.Type, tag reflect.StructTag) *Schema {
	switch v := reflect.New(t).Interface().(type) {
	case Custom:
		return v.Schema()
	case encoding.TextUnmarshaler, *time.Duration:
		return Types("string", "number")
	}
	switch t.Kind() {
	case reflect.Pointer:
		return schemaOf(t.Elem(), tag)
	case reflect.Slice:
		item := schemaOf(t.Elem(), tag)
		return &Schema{AnyOf: []*Schema{{Type: []string{"array"}, Items: item}, item}}
	case reflect.Struct:
		return structSchema(t)
	case reflect.Bool:
		return Types("boolean")
	case reflect.String:
		if valid := choices(tag); valid != nil {
			return &Schema{Enum: valid}
		}
		return Types("string", "number")
	}
	// Some YAML readers take 1e6 and 1_000 for strings.
	number := &Schema{Type: []string{"number", "string"}, Pattern: `^[-+]?[0-9.][0-9._eE+-]*$`}
	number.Minimum, number.Maximum = bounds(tag)
	return number
}

func structSchema(t reflect.Type) *Schema {
	s := &Schema{
		Type: []string{"object"}, Properties: map[string]*Schema{},
		Patterns: map[string]*Schema{"^<<$": {}}, Others: &Schema{Not: &Schema{}},
	}
	for _, f := range reflect.VisibleFields(t) {
		if key, ok := f.Tag.Lookup("key"); ok {
			property := *schemaOf(f.Type, f.Tag)
			property.Description = f.Tag.Get("help")
			s.Properties[key] = &property
		}
	}
	return s
}
