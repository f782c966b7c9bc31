package generators

import (
	"testing"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/cars"
)

func TestCarsFollowsItsRecipe(t *testing.T) {
	generate := func(options ...string) (problems.Instance, error) {
		setting, err := params.Parse(options...)
		if err != nil {
			t.Fatal(err)
		}
		return carsRecipe.Generate(1, setting, 1, nil)
	}
	if _, err := generate("n=20000", "cars=100"); err == nil {
		t.Error("an instance above the limit was accepted")
	}
	instance, err := generate("n=40", "cars=4")
	if err != nil {
		t.Fatal(err)
	}
	in := instance.(*cars.Instance)
	if in.Size() != 40 || in.Cars() != 4 {
		t.Fatalf("%d cities and %d cars", in.Size(), in.Cars())
	}
	for car, travel := range in.Travel {
		for cell := range 40 * 40 {
			i, j := cell/40, cell%40
			cost, fee := travel.At(i, j), in.Fee[car].At(i, j)
			if i == j && cost+fee != 0 || i != j && (cost != travel.At(j, i) || cost < 2 || cost > 720 || fee < 3 || fee > 25) {
				t.Fatalf("car %d from %d to %d: cost %d, fee %d", car, i, j, cost, fee)
			}
		}
	}
}
