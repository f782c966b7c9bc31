package tables

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/spec"
)

func choices[T any](field string) []string {
	f, _ := reflect.TypeFor[T]().FieldByName(field)
	return strings.Split(f.Tag.Get("choices"), ",")
}

func TestAllThatASpecCanNameExists(t *testing.T) {
	var names []string
	for _, m := range measures {
		names = append(names, m.name)
	}
	if want := choices[spec.Table]("Measures"); !slices.Equal(names, want) {
		t.Errorf("the measures are %v, but a spec takes %v", names, want)
	}
	for _, on := range choices[spec.Claim]("On") {
		if _, ok := criteria[on]; !ok && on != "seconds" { // a spec reads that as time
			t.Errorf("a claim on %s has no criterion", on)
		}
	}
}
