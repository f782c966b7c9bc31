// Package share takes fractions of whole numbers in exact arithmetic. In
// floating point, 0.29 × 100 is just under 29 and 0.07 × 100 just over 7.
package share

import (
	"math/big"
	"strconv"
)

// Floor returns ⌊fraction × whole⌋, reading fraction as the decimal that it
// prints as. Both must be finite and not negative.
func Floor(fraction float64, whole int64) int64 {
	floor, _ := split(fraction, whole)
	return floor
}

// Ceil is like Floor, but rounds up.
func Ceil(fraction float64, whole int64) int64 {
	floor, exact := split(fraction, whole)
	if exact {
		return floor
	}
	return floor + 1
}

func split(fraction float64, whole int64) (floor int64, exact bool) {
	product, _ := new(big.Rat).SetString(strconv.FormatFloat(fraction, 'f', -1, 64))
	product.Mul(product, new(big.Rat).SetInt64(whole))
	return new(big.Int).Quo(product.Num(), product.Denom()).Int64(), product.IsInt()
}
