package stats

import (
	"math"
	"slices"
)

// Holm corrects a family of p-values for being many, as R's p.adjust. A NaN
// stays NaN and is not counted in the family.
func Holm(p []float64) []float64 {
	corrected := slices.Clone(p)
	order := ascending(p)
	floor := 0.0
	for place, i := range order {
		if !math.IsNaN(p[i]) {
			floor = max(floor, min(1, float64(len(order)-place)*p[i]))
			corrected[i] = floor
		}
	}
	return corrected
}
