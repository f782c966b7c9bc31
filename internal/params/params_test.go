package params

import (
	"reflect"
	"strings"
	"testing"
)

type knobs struct {
	Size  int      `param:"size" default:"10" min:"1" max:"1e6"`
	Alpha float64  `param:"alpha" default:"0.2" min:"0" max:"1"`
	Deep  bool     `param:"deep" default:"false"`
	Start string   `param:"start" default:"add" choices:"add,drop"`
	Moves []string `param:"moves" default:"swap" choices:"swap,shift"`
}

func complete(arguments ...string) (Values, error) {
	given, err := Parse(arguments...)
	if err != nil {
		return nil, err
	}
	return Of[knobs]("m", "parameter").Complete(given)
}

func TestValuesBecomeCanonical(t *testing.T) {
	all, err := complete("Size=1e3", "alpha=0.20", "deep=yes", "moves=SHIFT+swap")
	if err != nil {
		t.Fatal(err)
	}
	schema := Of[knobs]("m", "parameter")
	if got, want := Fill[knobs](schema, all), (knobs{1000, 0.2, true, "add", []string{"shift", "swap"}}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got := schema.Changed(all).String(); got != "deep=true,moves=shift+swap,size=1000" {
		t.Errorf("changed: %s", got)
	}
	if got, _ := all.MarshalJSON(); string(got) != `{"size":1000,"alpha":0.2,"deep":true,"start":"add","moves":["shift","swap"]}` {
		t.Errorf("JSON: %s", got)
	}
}

func TestWrongValues(t *testing.T) {
	for given, want := range map[string]string{
		"size=0":          "below the least value",
		"alpha=2":         "above the limit",
		"alfa=1":          `did you mean "alpha"`,
		"start=dorp":      `did you mean "drop"`,
		"moves=swap,swap": "listed twice",
		"size=1 SIZE=2":   "given twice",
		"size":            "name=value",
	} {
		if _, err := complete(strings.Fields(given)...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", given, err, want)
		}
	}
}
