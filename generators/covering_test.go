package generators

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/ctp"
	"github.com/tourbench/tourbench/problems/pcctp"
	"github.com/tourbench/tourbench/problems/tsp"
)

// drawAndReread also checks that the instance keeps its digest when written and read again.
func drawAndReread(t *testing.T, p problems.Problem, from *text.File, options ...string) (problems.Instance, error) {
	t.Helper()
	setting, err := params.Parse(options...)
	if err != nil {
		t.Fatal(err)
	}
	recipe, _ := For(p.Name)
	in, err := recipe.Generate(1, setting, 1, from)
	if err != nil {
		return nil, err
	}
	var out strings.Builder
	if err := in.Write(&out); err != nil {
		t.Fatal(err)
	}
	if again, err := p.Parse(&text.File{Name: "f", Text: out.String()}, nil); err != nil || again.Digest() != in.Digest() {
		t.Fatalf("%v changed when written: %v", options, err)
	}
	return in, nil
}

func TestCTPFollowsItsRecipe(t *testing.T) {
	drawn, err := drawAndReread(t, ctp.Problem, nil, "n=35", "mandatory=0.33", "covered=0.6")
	if err != nil {
		t.Fatal(err)
	}
	in := drawn.(*ctp.Instance)
	if slices.Index(in.Role, pcctp.Covered) != 11 || slices.Index(in.Role, pcctp.Optional) != 32 {
		t.Errorf("the roles are %v", in.Role)
	}
	if slices.ContainsFunc(in.Points, func(p problems.Point) bool { return min(p.X, p.Y) < 0 || p.X > 640 || p.Y > 480 }) {
		t.Errorf("a point is outside the rectangle: %v", in.Points)
	}
	if in.Radius--; in.Validate() == nil {
		t.Error("a smaller radius would do")
	}
}

func TestPCCTPFollowsItsRecipe(t *testing.T) {
	drawn, err := drawAndReread(t, pcctp.Problem, nil, "n=100", "mandatory=0.2", "covered=0.6", "min_prize_share=0.25", "radius_factor=2")
	if err != nil {
		t.Fatal(err)
	}
	in := drawn.(*pcctp.Instance)
	var count, prize [3]int64
	for v, role := range in.Role {
		count[role]++
		if prize[role] += in.Prize[v]; in.Prize[v] > 100 || (in.Prize[v] == 0) != (role == pcctp.Covered) {
			t.Errorf("vertex %d has role %d and prize %d", v+1, role, in.Prize[v])
		}
	}
	if count != [3]int64{20, 20, 60} || !slices.Contains(in.Role[:20], pcctp.Covered) {
		t.Errorf("the roles are %v", in.Role)
	}
	if want := prize[pcctp.Mandatory] + (prize[pcctp.Optional]+3)/4; in.MinPrize != want || in.Radius != 2*in.LeastRadius() {
		t.Errorf("minimum prize %d, want %d; radius %d, want twice %d", in.MinPrize, want, in.Radius, in.LeastRadius())
	}
}

func TestCoveringRecipesTakeCostsFromAFile(t *testing.T) {
	from := &text.File{Name: "f", Text: "DIMENSION: 3\nEDGE_WEIGHT_TYPE: MAN_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 9 9"}
	if in, err := drawAndReread(t, pcctp.Problem, from); err != nil || in.Size() != 3 || in.(*pcctp.Instance).Cost.At(0, 1) != 7 {
		t.Errorf("got %+v, %v", in, err)
	}
	if _, err := drawAndReread(t, ctp.Problem, from, "n=5"); err == nil || !strings.Contains(err.Error(), "has 3 vertices") {
		t.Errorf("got %v", err)
	}
}

func TestTinyToursCanBeDrawn(t *testing.T) {
	for n := 1; n <= 4; n++ {
		for _, p := range []problems.Problem{ctp.Problem, pcctp.Problem, tsp.Problem} {
			if in, err := drawAndReread(t, p, nil, fmt.Sprint("n=", n)); err != nil || in.Size() != n {
				t.Errorf("%s of %d: %v", p.Name, n, err)
			}
		}
	}
}

func TestTSPIsAsymmetricOnRequest(t *testing.T) {
	for _, want := range []bool{false, true} {
		in, err := drawAndReread(t, tsp.Problem, nil, "n=9", fmt.Sprint("asymmetric=", want))
		if err != nil {
			t.Fatal(err)
		}
		if _, _, got := in.(*tsp.Instance).Cost.Asymmetry(); got != want {
			t.Errorf("asymmetric is %v, want %v", got, want)
		}
	}
}
