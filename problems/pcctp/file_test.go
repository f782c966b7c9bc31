package pcctp

import (
	"errors"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/problemtest"
)

var reader = problemtest.Reader{Problem: Problem}

// Only vertex 3 covers vertex 4, at exactly the radius.
const four = `4
12
5.000000
0
1 0 0 2
10 7 1 0
84200.000000 3 8 20
3 0 6 9
8 6 0 5
20 9 5 0
`

func edited(old, by string) string { return strings.Replace(four, old, by, 1) }

func TestCheck(t *testing.T) {
	noNeeds := edited("12\n5.000000\n0\n1", "0\n20\n0\n0")
	for _, c := range []struct {
		file            string
		tour            []int
		cost, violation int64
		rule            string
	}{
		{four, []int{2, 0, 1}, 17, 0, ""},
		{four, []int{0, 2}, 0, 1, "the tour collects a prize of 11, below the minimum prize of 12"},
		{four, []int{0, 1}, 0, 1, "vertex 4 is not covered: the tour comes no nearer than 9, and the radius is 5"},
		{four, []int{0}, 0, 3, "vertex 4 is not covered"},
		{four, []int{1, 2}, 0, 0, "the mandatory vertex 1 is not visited"},
		{four, []int{0, 1, 2, 3}, 0, 0, "vertex 4 is to be covered, and may not be visited"},
		{noNeeds, []int{1}, 0, 0, ""},
		{noNeeds, []int{1, 2}, 12, 0, ""},
		{noNeeds, nil, 0, 0, "the tour is empty"},
	} {
		cost, err := reader.Must(t, c.file).Check(problems.Solution{Tour: c.tour})
		var violation int64
		if broken, ok := errors.AsType[*problems.Infeasible](err); ok {
			violation = broken.Violation
		}
		if cost != c.cost || violation != c.violation || (err == nil) != (c.rule == "") || err != nil && !strings.HasPrefix(err.Error(), c.rule) {
			t.Errorf("%v: got %d, %d, %v; want %d, %d, %s", c.tour, cost, violation, err, c.cost, c.violation, c.rule)
		}
	}
}

func TestDigestCoversWhatDecidesTheCost(t *testing.T) {
	clean := reader.Must(t, four).Digest()
	for file, same := range map[string]bool{
		strings.ReplaceAll(strings.ReplaceAll(four, " ", "\t"), "\n", "\t\r\n\r\n"): true,
		edited("\n0\n", "\n17\n"):  true,
		edited("5.000000", "5.9"):  true,
		edited("7 1 0", "7 1 50"):  true,
		edited("5.000000", "6"):    false,
		edited("12", "11"):         false,
		edited("10 7", "10 8"):     false,
		edited("1 0 0", "1 1 0"):   false,
		edited("3 0 6", "3 0 600"): false,
	} {
		if got := reader.Must(t, file).Digest() == clean; got != same {
			t.Errorf("%q: the digest is the same: %v", file, got)
		}
	}
}

var badFiles = map[string]string{
	"":                             "f:1: the file ends where the number of vertices should be",
	"NAME : eil51":                 `f:1: found "NAME", want the number of vertices; a TSPLIB file has no prizes`,
	edited("4", "2000000000"):      "f:1: the number of vertices: ",
	edited("4", "20000"):           "f:5: the row of vertex types has 4 numbers, want 20000",
	edited("5.000000", "-1"):       "f:3: the radius is negative",
	edited("0 0 2", "0 0 3"):       "f:5: vertex 4 has type 3",
	edited("10 7", "10 -7"):        "f:6: the row of prizes: ",
	edited("3 0 6 9", "3 0 6"):     "f:8: row 2 of the cost matrix has 3 numbers, want 4",
	edited("3 0 6 9", "3 0 6.5 9"): "f:8: row 2 of the cost matrix: ",
	edited("20 9 5 0\n", ""):       "f:9: the file ends where row 4",
	four + "1":                     `f:11: found "1" after the cost matrix`,
	edited("5.000000", "4.9"):      "f: no tour is feasible: nothing covers vertex 4",
	edited("12", "19"):             "f: no tour is feasible: the minimum prize is 19, but all the prizes that can be collected come to 18",
	edited("1 0 0", "2 2 2"):       "f: no tour is feasible: every vertex is to be covered",
}

func TestBadFiles(t *testing.T) { reader.Refuses(t, badFiles) }

func FuzzParse(f *testing.F) { reader.Fuzz(f, badFiles, four, "1 0 0 0\n0\n0\n0") }

func TestTheAuthorsFiles(t *testing.T) {
	references, small, tours := problemtest.References(t, "pcctp"), 0, 0
	for _, r := range references {
		in, err := Problem.ReadFile(publicdata.Path(t, "pcctp", r.Instance))
		if err != nil {
			t.Fatal(err)
		}
		if _, _, directed := in.(*Instance).Cost.Asymmetry(); directed || in.Describe().Warnings != nil {
			t.Errorf("%s: asymmetric %v, warnings %q", r.Instance, directed, in.Describe().Warnings)
		}
		if in.Size() <= 200 {
			small++
		}
		if r.Tour != nil {
			r.Confirm(t, in)
			tours++
		}
	}
	if len(references) != 144 || small != 111 || tours == 0 {
		t.Errorf("%d files, %d in group 1, %d tours", len(references), small, tours)
	}
}
