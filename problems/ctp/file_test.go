package ctp

import (
	"slices"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/problems/internal/problemtest"
	"github.com/tourbench/tourbench/problems/pcctp"
)

var reader = problemtest.Reader{Problem: Problem}

const (
	line       = "DIMENSION: 5\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 10 0\n3 50 0\n4 80 0\n5 90 0\n"
	withPrizes = "2\n5\n4\n0\n1 2\n5 0\n0 4\n4 0\n"
)

func TestOptionsDivideATSPLIBFile(t *testing.T) {
	for _, c := range []struct {
		options []string
		roles   []pcctp.Role
		radius  int64
	}{
		{nil, []pcctp.Role{1, 2, 2, 0, 0}, 30},
		{[]string{"mandatory=0", "covered=0.6"}, []pcctp.Role{2, 2, 2, 0, 0}, 80},
		{[]string{"mandatory=1", "covered=0"}, []pcctp.Role{1, 1, 1, 1, 1}, 0},
	} {
		in := reader.Must(t, line, c.options...).(*Instance)
		if !slices.Equal(in.Role, c.roles) || in.Radius != c.radius {
			t.Errorf("%v: roles %v and radius %d", c.options, in.Role, in.Radius)
		}
		reader.RoundTrip(t, in)
	}
}

// In floating point, 0.29 × 100 is below 29.
func TestSharesAreExact(t *testing.T) {
	roles, err := Options{Mandatory: 0.29, Covered: 0.71}.Roles(100)
	if err != nil || slices.Index(roles, pcctp.Covered) != 29 || slices.Contains(roles, pcctp.Optional) {
		t.Errorf("got %v, %v", roles, err)
	}
}

func TestPrizesAreDroppedWithAWarning(t *testing.T) {
	in := reader.Must(t, withPrizes).(*Instance)
	if in.MinPrize != 0 || slices.Max(in.Prize) != 0 || len(in.Warnings) != 1 {
		t.Errorf("got %+v", in)
	}
	if in.Digest() == in.Instance.Digest() {
		t.Error("a ctp and a pcctp share a digest")
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ file, options, want string }{
		{line, "mandatory=0.7", "f: mandatory (0.7) and covered (0.4) come to more than 1"},
		{line, "mandatory=0 covered=1", "f: no tour is feasible: every vertex is to be covered"},
		{line + "FIXED_EDGES_SECTION\n1 2\n-1", "", "f:9: only the problem tsp has fixed edges"},
		{withPrizes, "covered=0.5", "f: the file gives each vertex its type, so the option covered cannot apply"},
		{strings.Replace(withPrizes, "4", "3", 1), "", "f: no tour is feasible: nothing covers vertex 2"},
	} {
		if _, err := reader.Read(c.file, strings.Fields(c.options)...); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func FuzzParse(f *testing.F) { reader.Fuzz(f, nil, line, withPrizes) }

func TestOptimalToursOfGV(t *testing.T) {
	for _, r := range problemtest.References(t, "ctp") {
		in, err := Problem.ReadFile(publicdata.Path(t, "tsplib", r.Instance+".tsp"))
		if err != nil {
			t.Fatal(err)
		}
		r.Confirm(t, in)
		reader.RoundTrip(t, in)
	}
}
