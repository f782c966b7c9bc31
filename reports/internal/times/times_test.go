package times

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/text"
)

func TestParse(t *testing.T) {
	for _, content := range []string{
		"2.5\n0\n>30\ninf\n1000\n",
		"# by hand\nTime (s)\n\n  2.5\t\n0 # at once\n> 30\nINF\n1e3",
		"\"seconds\";;\n\"2.5\";;\n;;\n0,\n>30\nInfinity\n1_000\n",
	} {
		got, err := Parse(&text.File{Name: "a.dat", Text: content})
		if err != nil || !slices.Equal(got.Hits, []float64{0, 2.5, 1000}) || !slices.Equal(got.Misses, []float64{30, math.Inf(1)}) {
			t.Errorf("%q: got %+v, %v", content, got, err)
		}
	}
}

var mistakes = map[string]string{
	"":             "a.dat: the file holds no times",
	"time\n":       "a.dat: the file holds no times",
	"timeout\n1\n": `a.dat:1: "timeout" is not a number; write a run that was cut off`,
	"1\ntime\n":    `a.dat:2: "time" is not a number`,
	"1\n\nNaN\n":   `a.dat:3: "NaN" is not a number`,
	"1 0.5\n":      "a.dat:1: found \"1 0.5\", want one time on a line",
	"1,5\n":        "a.dat:1: \"1,5\" is not a number; write decimals with a point",
	"1\n-1\n":      "a.dat:2: the time -1 must be from 0",
	"1e308\n":      "a.dat:1: the time 1e308 must be from 0",
}

func TestMistakes(t *testing.T) {
	for content, want := range mistakes {
		if _, err := Parse(&text.File{Name: "a.dat", Text: content}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("time\n2.5\n>3\ninf\n")
	for content := range mistakes {
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		got, err := Parse(&text.File{Name: "a.dat", Text: content})
		if err == nil && (got.N() == 0 || !slices.IsSorted(got.Hits) || slices.ContainsFunc(got.Hits, func(v float64) bool { return !(v >= 0 && v <= longest) })) {
			t.Errorf("got %+v", got)
		}
	})
}
