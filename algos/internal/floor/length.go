package floor

import "github.com/tourbench/tourbench/problems"

// Length is the travel cost of a closed tour that is not empty.
func Length(cost problems.Matrix, tour []int) (length int64) {
	from := tour[len(tour)-1]
	for _, to := range tour {
		length, from = length+cost.At(from, to), to
	}
	return length
}
