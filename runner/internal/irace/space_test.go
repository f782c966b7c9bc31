package irace

import (
	"regexp"
	"testing"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"github.com/tourbench/tourbench/internal/params"
)

// A choice goes from the spec to irace, through a shell, and back into a spec.
func FuzzChoiceComesBack(f *testing.F) {
	for _, seed := range []string{"add", "", "NA", "%", "007", "true", `it's "$(x)" #{a}, \`, "α\n\x00\u2028"} {
		f.Add(seed)
	}
	harmless := regexp.MustCompile(`^[\w.+=:/%-]+$`)
	f.Fuzz(func(t *testing.T, choice string) {
		if !utf8.ValidString(choice) {
			t.Skip("a spec is valid UTF-8")
		}
		space := Space{{Name: "next", Choices: params.Values{{Name: "next", Text: Word(choice) + "%"}, {Name: "next", Text: choice}}}}
		values, err := space.Read([]string{"--p1.next", Word(choice)})
		if err != nil || !harmless.MatchString(Word(choice)) || Word(choice) == "NA" {
			t.Fatalf("%q is the word %s: %v", choice, Word(choice), err)
		}
		var entry struct{ With struct{ Next string } }
		if err := yaml.Unmarshal([]byte(With(values)), &entry); err != nil || entry.With.Next != choice {
			t.Errorf("%q came back as %s: %v", choice, With(values), err)
		}
	})
}
