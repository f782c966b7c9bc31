package pctsp

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/problems"
)

const (
	costs     = "0 10 20 30\n10 0 5 40\n20 5 0 7\n30 41 7 0\n"
	bare      = "0 3 4 2\n\n1000000 100 200 300\n\n" + costs
	captioned = "THE PROBLEM HAVE 31 NODES\n\nPRIZE pi -> [1,100]\n 0 3 4 2 \nPENALTY\n 1000000 100 200 300\nTRAVEL COST\n" + costs
)

func read(t testing.TB, content string, options ...string) (*Instance, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.txt")
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	in, err := Problem.ReadFile(path, options...)
	if err != nil {
		return nil, err
	}
	return in.(*Instance), nil
}

func mustRead(t testing.TB, content string, options ...string) *Instance {
	t.Helper()
	in, err := read(t, content, options...)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestBothLayoutsGiveOneInstance(t *testing.T) {
	want := mustRead(t, bare)
	if !reflect.DeepEqual(want.Prize, []int64{0, 3, 4, 2}) || !reflect.DeepEqual(want.Penalty, []int64{0, 100, 200, 300}) || want.Cost.At(3, 1) != 41 {
		t.Fatalf("got %+v", want)
	}
	for _, content := range []string{captioned, strings.ReplaceAll(bare, "\n", "\r\n"), "# mine\n" + strings.TrimSpace(bare), strings.Replace(bare, "0 10", "9999 10", 1)} {
		if got := mustRead(t, content); !reflect.DeepEqual(got, want) {
			t.Errorf("%q gives %+v", content, got)
		}
	}
}

func TestTheMinimumPrizeIsRoundedUpExactly(t *testing.T) {
	for _, c := range []struct {
		share       float64
		total, want int64
	}{{0.75, 9, 7}, {0.75, 8, 6}, {0.07, 100, 7}, {0, 9, 0}, {1, 9, 9}} {
		if got := (Options{c.share}).MinPrize([]int64{0, c.total}); got != c.want {
			t.Errorf("%v of %d is %d, want %d", c.share, c.total, got, c.want)
		}
	}
}

func TestCheck(t *testing.T) {
	for _, c := range []struct {
		share           string
		tour            []int
		cost, violation int64
		rule            string
	}{
		{share: "0.75", tour: []int{0, 1, 2, 3}, cost: 52},
		{share: "0.75", tour: []int{2, 1, 0}, cost: 35 + 300},
		{share: "0.5", tour: []int{0, 3, 1}, cost: 81 + 200},
		{share: "0.2", tour: []int{0, 1}, cost: 20 + 500},
		{share: "0", tour: []int{0}, cost: 600},
		{share: "0.75", tour: []int{0, 1, 3}, violation: 2, rule: "below the minimum prize of 7"},
		{share: "0", tour: []int{1, 2}, rule: "depot"},
		{share: "0", tour: []int{0, 1, 1}, rule: "vertex 2 is visited twice"},
		{share: "0", tour: []int{0, 4}, rule: "vertex 5 does not exist"},
		{share: "0", rule: "empty"},
	} {
		cost, err := mustRead(t, bare, "min_prize_share="+c.share).Check(problems.Solution{Tour: c.tour})
		var violation int64
		if broken, ok := errors.AsType[*problems.Infeasible](err); ok {
			violation = broken.Violation
		}
		if cost != c.cost || violation != c.violation || (err == nil) != (c.rule == "") || err != nil && !strings.Contains(err.Error(), c.rule) {
			t.Errorf("%v: got %d, violation %d, %v", c.tour, cost, violation, err)
		}
	}
}

func TestTheDigestFollowsWhatDecidesACost(t *testing.T) {
	seen := map[string]bool{mustRead(t, bare).Digest(): true, mustRead(t, bare, "min_prize_share=0.5").Digest(): true}
	for _, change := range [][2]string{{"3 4 2", "4 3 2"}, {"200", "201"}, {"41", "40"}} {
		seen[mustRead(t, strings.Replace(bare, change[0], change[1], 1)).Digest()] = true
	}
	if len(seen) != 5 {
		t.Errorf("5 instances have %d digests", len(seen))
	}
	if !seen[mustRead(t, strings.Replace(bare, "1000000", "5", 1)).Digest()] {
		t.Error("the depot's penalty, which is never paid, changes the digest")
	}
}

var mistakes = []struct{ old, new, want string }{
	{bare, "ONLY A CAPTION\n", "the row of prizes"},
	{"3 4 2", "3 x 2", "a.txt:1: "},
	{"3 4 2", "3 -4 2", "a.txt:1: "},
	{" 300", "", "a.txt:3: the row of penalties has 3 numbers, want 4"},
	{"10 0 5 40", "10 0 5", "a.txt:6: row 2 of the cost matrix has 3 numbers, want 4"},
	{"10 0 5 40", "10 0 5 40 1", "a.txt:6: row 2 of the cost matrix has 5 numbers, want 4"},
	{"5 40", "5.5 40", "a.txt:6: "},
	{"41", "3000000000", "a.txt:8: "},
	{"30 41 7 0\n", "", "row 4 of the cost matrix"},
	{"7 0\n", "7 0\n1 2 3 4\n", "a.txt:9: "},
	{"0 3 4 2", strings.Repeat("1 ", 20_001), "above the limit"},
}

func TestMistakesSayWhere(t *testing.T) {
	for _, m := range mistakes {
		if _, err := read(t, strings.Replace(bare, m.old, m.new, 1)); err == nil || !strings.Contains(err.Error(), m.want) {
			t.Errorf("%.20q: got %v, want %q", m.new, err, m.want)
		}
	}
}

func TestReadsEveryPublicFile(t *testing.T) {
	for set, count := range map[string]int{"pctsp-chaves2007": 13, "pctsp-chaves2008": 54} {
		paths, _ := filepath.Glob(filepath.Join(publicdata.Path(t, set), "*"))
		if len(paths) != count {
			t.Errorf("%s has %d files, want %d", set, len(paths), count)
		}
		for _, path := range paths {
			if _, err := Problem.ReadFile(path); err != nil {
				t.Error(err)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{bare, captioned, "0\n0\n0\n", ""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		in, err := read(t, content)
		if err != nil {
			return
		}
		all := make([]int, in.Size())
		for v := range all {
			all[v] = v
		}
		if _, err := in.Check(problems.Solution{Tour: all}); err != nil {
			t.Errorf("the tour through all vertices: %v", err)
		}
		var written strings.Builder
		if err := in.Write(&written); err != nil {
			t.Fatal(err)
		}
		if again := mustRead(t, written.String()); !reflect.DeepEqual(again, in) {
			t.Errorf("%+v comes back as %+v", in, again)
		}
	})
}
