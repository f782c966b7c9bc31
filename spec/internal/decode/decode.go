package decode

import (
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
)

// Place receives, as an untagged field of a struct, where the struct and each
// of its keys stand in the file.
type Place struct{ node *Node }

// Pos is where the struct starts.
func (p Place) Pos() text.Pos {
	if p.node == nil {
		return text.Pos{}
	}
	return p.node.Pos
}

// Has reports whether a key is written, with a value.
func (p Place) Has(key string) bool {
	return p.node != nil && p.node.Get(key) != nil && p.node.Get(key).Kind != Null
}

// Of is where a key stands, or where the struct starts if it is not written.
func (p Place) Of(key string) text.Pos {
	if p.node != nil && p.node.index(key) >= 0 {
		return p.node.Pairs[p.node.index(key)].Pos
	}
	return p.Pos()
}

// OfItem is where item i of a key's list stands.
func (p Place) OfItem(key string, i int) text.Pos {
	if p.Has(key) && i < len(p.node.Get(key).Items) {
		return p.node.Get(key).Items[i].Pos
	}
	return p.Of(key)
}

// OneOf returns the one of the keys that is written. What names the struct in
// an error, such as "an instances entry".
func (p Place) OneOf(what string, keys ...string) (string, error) {
	written := slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return !p.Has(key) })
	switch len(written) {
	case 0:
		return "", p.Pos().Errorf("%s needs one of %s", what, strings.Join(keys, ", "))
	case 1:
		return written[0], nil
	}
	return "", p.Of(written[1]).Errorf("%s has both %s and %s; make them two entries", what, written[0], written[1])
}

// Custom is a type that decodes itself, and knows its own schema.
type Custom interface {
	DecodeNode(*Node) error
	Schema() *Schema
}

// Into decodes n into v, which is left as it is where n says nothing. What
// names v in an error. A struct takes the keys in its fields' tags:
//
//	Runs int    `key:"runs" min:"1" max:"1000" help:"…"`
//	Axis string `key:"axis" choices:"time,evaluations" help:"…"`
//
// A field may be a string, bool, int, int64, float64, time.Duration, struct,
// Custom or encoding.TextUnmarshaler, or a pointer to or a slice of those. A
// slice takes a single value as a list of one. Structs may be embedded.
func Into[T any](n *Node, what string, v *T) error {
	return into(n, what, "", reflect.ValueOf(v).Elem())
}

func into(n *Node, what string, tag reflect.StructTag, v reflect.Value) error {
	if n.Kind == Null {
		return nil
	}
	switch target := v.Addr().Interface().(type) {
	case Custom:
		return target.DecodeNode(n)
	case encoding.TextUnmarshaler:
		return scalar(n, what, func(s string) error { return target.UnmarshalText([]byte(s)) })
	case *time.Duration:
		return scalar(n, what, func(s string) (err error) {
			*target, err = text.ParseDuration(s)
			return err
		})
	}
	switch v.Kind() {
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		return into(n, what, tag, v.Elem())
	case reflect.Struct:
		return intoStruct(n, what, v)
	case reflect.Slice:
		return intoSlice(n, what, tag, v)
	}
	return scalar(n, what, func(s string) error { return setBasic(s, tag, v) })
}

func scalar(n *Node, what string, set func(string) error) error {
	if n.Kind != Scalar {
		hint := ""
		if n.Kind == Map && len(n.Pairs) == 1 && n.Pairs[0].Value.Kind == Null {
			hint = fmt.Sprintf(`; write a placeholder in quotes: "{%s}"`, n.Pairs[0].Key)
		}
		return n.Pos.Errorf("%s takes a single value, not %s%s", what, n.Kind, hint)
	}
	if err := set(n.Text); err != nil {
		return n.Pos.Errorf("%s: %w", what, err)
	}
	return nil
}

func intoSlice(n *Node, what string, tag reflect.StructTag, v reflect.Value) error {
	items := n.Items
	if n.Kind != List {
		items = []*Node{n}
	}
	v.Set(reflect.MakeSlice(v.Type(), len(items), len(items)))
	for i, item := range items {
		if item.Kind == Null {
			return item.Pos.Errorf("an entry of %s is empty", what)
		}
		if err := into(item, "an entry of "+what, tag, v.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

func intoStruct(n *Node, what string, v reflect.Value) error {
	var keys []string
	var fields []reflect.StructField
	for _, f := range reflect.VisibleFields(v.Type()) {
		if key, ok := f.Tag.Lookup("key"); ok {
			keys, fields = append(keys, key), append(fields, f)
		} else if f.Type == reflect.TypeFor[Place]() {
			v.FieldByIndex(f.Index).Set(reflect.ValueOf(Place{n}))
		}
	}
	if n.Kind != Map {
		return n.Pos.Errorf("%s must be a map, not %s; its keys are %s", what, n.Kind, strings.Join(keys, ", "))
	}
	for _, p := range n.Pairs {
		key, ok := text.Choose(p.Key, keys)
		if !ok {
			return p.Pos.Errorf("%s has no key %s%s", what, text.Quote(p.Key), text.Suggest(p.Key, keys))
		}
		f := fields[slices.Index(keys, key)]
		if err := into(p.Value, key, f.Tag, v.FieldByIndex(f.Index)); err != nil {
			return err
		}
	}
	return nil
}

func setBasic(s string, tag reflect.StructTag, v reflect.Value) error {
	lo, hi := bounds(tag)
	switch v.Kind() {
	case reflect.String:
		if valid := choices(tag); valid != nil {
			choice, ok := text.Choose(s, valid)
			if !ok {
				return errors.New(text.Quote(s) + " is not a choice" + text.Suggest(s, valid))
			}
			s = choice
		}
		v.SetString(s)
		return nil
	case reflect.Bool:
		b, err := params.ParseBool(s)
		v.SetBool(b)
		return err
	case reflect.Int, reflect.Int64:
		least, most := int64(-1<<63), int64(1<<63-1)
		if lo != nil {
			least = int64(*lo)
		}
		if hi != nil {
			most = int64(*hi)
		}
		i, err := text.ParseInt(s, least, most)
		v.SetInt(i)
		return err
	case reflect.Float64:
		x, err := text.ParseFloat(s)
		if err == nil && lo != nil && x < *lo {
			return fmt.Errorf("%s is below the least value, %s", s, text.FormatNumber(*lo))
		}
		if err == nil && hi != nil && x > *hi {
			return fmt.Errorf("%s is above the limit of %s", s, text.FormatNumber(*hi))
		}
		v.SetFloat(x)
		return err
	}
	panic("cannot decode into " + v.Type().String())
}

func choices(tag reflect.StructTag) []string {
	if s := tag.Get("choices"); s != "" {
		return strings.Split(s, ",")
	}
	return nil
}

func bounds(tag reflect.StructTag) (lo, hi *float64) {
	bound := func(name string) *float64 {
		if x, err := strconv.ParseFloat(tag.Get(name), 64); err == nil {
			return &x
		}
		return nil
	}
	return bound("min"), bound("max")
}
