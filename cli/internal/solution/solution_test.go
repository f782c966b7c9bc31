package solution

import (
	"errors"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/internal/text"
)

var forms = []string{
	`{"cost": 9, "tour": [1, 3, 2], "cars": [2, 2, 1]}`,
	"tour 1 2 3\ncars 1 1 1\ncost 11\nlog line\nTOUR 1 3 2\ncars 2 2 1\ncost 9\n",
	"NAME: t\nTOUR_SECTION\n1\n3\n2\n-1\n",
	"[1, 3, 2]",
}

func TestForms(t *testing.T) {
	for i, form := range forms {
		given, err := parse(&text.File{Name: "f", Text: form})
		if err != nil || !slices.Equal(given.Tour, []int{0, 2, 1}) || i < 2 && (!slices.Equal(given.Cars, []int{1, 1, 0}) || *given.Cost != 9) {
			t.Errorf("%q: got %+v, %v", form, given, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, form := range append(forms, `{"tour": [1.5]}`, `{"tour": [1]} {}`, "{", "tour 1 x") {
		f.Add(form)
	}
	f.Fuzz(func(t *testing.T, source string) {
		given, err := parse(&text.File{Name: "f", Text: source})
		if _, placed := errors.AsType[*text.Error](err); err != nil && !placed || err == nil && len(given.Tour) == 0 {
			t.Errorf("got %+v, %v", given, err)
		}
	})
}
