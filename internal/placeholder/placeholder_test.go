package placeholder

import (
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/params"
)

func TestFill(t *testing.T) {
	values := params.Values{{Name: "seed", Text: "7"}, {Name: "note", Text: `{seed} "$(id)"`}}
	for argument, want := range map[string]string{
		"--seed={seed}":   "--seed=7",
		"{seed}{seed}":    "77",
		"{note}":          `{seed} "$(id)"`,
		"${seed} {seed}":  "${seed} 7",
		"{{seed}}":        "{seed}",
		`{"seed":{seed}}`: `{"seed":7}`,
		"{print $1} {}":   "{print $1} {}",
		"{other}":         "{other}",
	} {
		if got := Parse(argument).Fill(values); got != want {
			t.Errorf("%s became %s, want %s", argument, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("a{b}${c}{d e}{")
	f.Fuzz(func(t *testing.T, argument string) {
		if got := Parse(argument).Fill(nil); got != argument && !strings.Contains(argument, "{{") {
			t.Errorf("without values, %q became %q", argument, got)
		}
	})
}
