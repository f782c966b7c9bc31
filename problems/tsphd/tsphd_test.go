package tsphd

import (
	"errors"
	"runtime"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
)

// The origin is city 2, and there is no arc from 3 to 2.
const three = `3 2

5 0 7

0 10 20
30 0 40
50 0 0

0 1 2
3 0 4
5 0 0

0 6 7
8 0 9
11 0 0
`

func read(content string) (problems.Instance, error) {
	return Problem.Parse(&text.File{Name: "f.txt", Text: content}, nil)
}

func mustRead(t *testing.T, content string) problems.Instance {
	t.Helper()
	in, err := read(content)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestCheckPricesFromTheOrigin(t *testing.T) {
	in := mustRead(t, three)
	// From 2 to 3 with both loads, from 3 to 1 with city 1's, and home empty.
	const want = (40 + 5*4 + 7*9) + (50 + 5*5) + 10
	for _, tour := range [][]int{{1, 2, 0}, {2, 0, 1}, {0, 1, 2}} {
		if cost, err := in.Check(problems.Solution{Tour: tour}); cost != want || err != nil {
			t.Errorf("%v costs %d, %v; want %d", tour, cost, err, want)
		}
	}
}

func TestCheckNamesTheBrokenRule(t *testing.T) {
	oneWay := strings.Replace(three, "0 10 20\n30", "0 10 0\n0", 1)
	for _, c := range []struct {
		file      string
		tour      []int
		violation int64
		rule      string
	}{
		{three, []int{1, 0, 2}, 1, "the tour uses a missing arc, from city 3 to 2"},
		{oneWay, []int{0, 2, 1}, 3, "the tour uses 3 missing arcs, the first from city 2 to 1"},
		{three, []int{1, 0}, 0, "vertex 3 is not visited"},
		{three, []int{1, 0, 0}, 0, "vertex 1 is visited twice"},
		{three, []int{1, 0, 3}, 0, "vertex 4 does not exist"},
		{three, nil, 0, "the tour is empty"},
	} {
		_, err := mustRead(t, c.file).Check(problems.Solution{Tour: c.tour})
		var violation int64
		if infeasible, ok := errors.AsType[*problems.Infeasible](err); ok {
			violation = infeasible.Violation
		}
		if err == nil || !strings.Contains(err.Error(), c.rule) || violation != c.violation {
			t.Errorf("%v: got %v with violation %d, want %q with %d", c.tour, err, violation, c.rule, c.violation)
		}
	}
}

func TestOneCityCostsNothing(t *testing.T) {
	if cost, err := mustRead(t, "1 1\n0\n0").Check(problems.Solution{Tour: []int{0}}); cost != 0 || err != nil {
		t.Errorf("got %d, %v", cost, err)
	}
}

func TestWriteGivesTheFileBack(t *testing.T) {
	var out strings.Builder
	if err := mustRead(t, three).Write(&out); err != nil || out.String() != three {
		t.Errorf("got %v\n%s", err, &out)
	}
}

func TestDigestCoversWhatDecidesCosts(t *testing.T) {
	base := mustRead(t, three).Digest()
	for _, c := range []struct {
		old, edit string
		same      bool
	}{
		{"11 0 0", "11 9 9", true}, // a missing arc and the diagonal
		{"5 0 7", "5 3 7", true},
		{"5 0 7", "5 0 8", false},
		{"30 0 40", "30 0 41", false},
		{"8 0 9", "8 0 10", false},
	} {
		if same := mustRead(t, strings.Replace(three, c.old, c.edit, 1)).Digest() == base; same != c.same {
			t.Errorf("%q for %q: same digest is %t", c.edit, c.old, same)
		}
	}
}

func TestOddFilesGetAWarning(t *testing.T) {
	for file, want := range map[string]string{
		three: "",
		strings.Replace(three, "5 0 7", "5 3 7", 1):  "the origin, city 2, has a demand of 3",
		strings.Replace(three, "50 0 0", "0 0 0", 1): "city 3 lacks an arc in or out",
	} {
		got := strings.Join(mustRead(t, file).Describe().Warnings, "\n")
		if !strings.HasPrefix(got, want) || (got == "") != (want == "") {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

var badFiles = map[string]string{
	"":                 "f.txt:1: the file ends where the first line",
	"3\n1":             "f.txt:1: the first line (cities and origin) has 1 numbers, want 2",
	"0 1":              "f.txt:1: there must be at least one city",
	"3 0":              "f.txt:1: the origin is 0, but the cities are 1 to 3",
	"2000000000 1":     "f.txt:1: 2000000000 cities are above the limit of 736",
	"2 1\n0 -1":        "f.txt:2: the row of demands: -1 is below",
	"2 1\n0 1\n0 1\n1": "f.txt:4: row 2 of the fixed costs has 1 numbers, want 2",
	three + "4":        `f.txt:16: found "4" after the last matrix`,

	strings.TrimSuffix(three, "11 0 0\n"): "f.txt:14: the file ends where row 3 of city 3's variable costs should be",
	"2 1\n0 2e9\n0 1\n1 0\n0 2e9\n1 0":    "f.txt: a tour's cost could reach the limit",
}

func TestBadFilesGetLineAndCause(t *testing.T) {
	for file, want := range badFiles {
		if _, err := read(file); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", file, err, want)
		}
	}
}

func TestAClaimedSizeAllocatesLittle(t *testing.T) {
	const n = 300
	file := "300 1\n" + strings.Repeat(strings.Repeat("0 ", n)+"\n", n+1)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := read(file)
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; err == nil || used > n*n*n/4 {
		t.Errorf("allocated %d bytes, with error %v", used, err)
	}
}

func TestMaxCitiesFollowsTheLimit(t *testing.T) {
	if n := MaxCities; n*n*n > limits.Cells || (n+1)*(n+1)*(n+1) <= limits.Cells {
		t.Errorf("%d is not the cube root of %d", n, limits.Cells)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(three)
	for file := range badFiles {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		in, err := read(file)
		if err != nil {
			if _, ok := errors.AsType[*text.Error](err); !ok {
				t.Fatalf("%v has no position", err)
			}
			return
		}
		var out strings.Builder
		if err := in.Write(&out); err != nil || mustRead(t, out.String()).Digest() != in.Digest() {
			t.Fatalf("the instance changed when written: %v", err)
		}
	})
}
