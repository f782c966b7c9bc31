package generators

import (
	"slices"
	"testing"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/problems/pctsp"
)

func TestPCTSPFollowsItsRecipe(t *testing.T) {
	setting, err := params.Parse("n=80")
	if err != nil {
		t.Fatal(err)
	}
	var prizes, penalties, costs []int64
	for index := range 100 {
		instance, err := pctspRecipe.Generate(1, setting, index, nil)
		if err != nil {
			t.Fatal(err)
		}
		in := instance.(*pctsp.Instance)
		var total int64
		for v, prize := range in.Prize {
			total += prize
			for u := range v {
				costs = append(costs, in.Cost.At(u, v))
			}
		}
		prizes, penalties = append(prizes, in.Prize[1:]...), append(penalties, in.Penalty[1:]...)
		if _, _, asymmetric := in.Cost.Asymmetry(); asymmetric || in.Size() != 80 || in.Prize[pctsp.Depot] != 0 || in.MinPrize != (3*total+3)/4 {
			t.Fatalf("instance %d: prizes %v, minimum %d, asymmetric %v", index, in.Prize, in.MinPrize, asymmetric)
		}
	}
	for want, drawn := range map[[2]int64][]int64{{1, 100}: prizes, {1, 750}: penalties, {50, 1000}: costs} {
		if got := [2]int64{slices.Min(drawn), slices.Max(drawn)}; got != want {
			t.Errorf("numbers span %v, want %v", got, want)
		}
	}
}
