package text

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// ParseFloat reads a finite decimal number, such as 12, -0.5, 1e6 or 1_000.
func ParseFloat(word string) (float64, error) {
	if v, ok := plainInt(word); ok {
		return float64(v), nil
	}
	plain := strings.Replace(withoutGrouping(word), "\u2212", "-", 1)
	v, err := strconv.ParseFloat(plain, 64)
	if err == nil && !math.IsNaN(v) && !math.IsInf(v, 0) && !strings.ContainsAny(plain, "xX_") {
		return v, nil
	}
	if strings.Contains(word, ",") && strings.Trim(word, "0123456789,.-") == "" {
		return 0, fmt.Errorf("%s is not a number; write decimals with a point, and no mark between thousands", Quote(word))
	}
	return 0, fmt.Errorf("%s is not a number", Quote(word))
}

// ParseInt reads a whole number from lo to hi, in any form that ParseFloat
// takes.
func ParseInt(word string, lo, hi int64) (int64, error) {
	v, ok := plainInt(word)
	if !ok {
		var err error
		if v, err = strconv.ParseInt(withoutGrouping(word), 10, 64); err != nil {
			f, err := ParseFloat(word)
			switch {
			case err != nil:
				return 0, err
			case f != math.Trunc(f):
				return 0, fmt.Errorf("%s is not a whole number", word)
			case f >= math.MaxInt64:
				return 0, fmt.Errorf("%s is above the limit of %d", word, hi)
			}
			v = int64(max(f, math.MinInt64))
		}
	}
	if v < lo {
		return 0, fmt.Errorf("%s is below the least value, %d", word, lo)
	}
	if v > hi {
		return 0, fmt.Errorf("%s is above the limit of %d", word, hi)
	}
	return v, nil
}

// plainInt is the fast path for cost matrices: digits, then at most a point
// and zeros.
func plainInt(word string) (v int64, ok bool) {
	i := 0
	for ; i < len(word) && i < 15 && isDigit(word[i]); i++ {
		v = 10*v + int64(word[i]-'0')
	}
	if i > 0 && i < len(word) && word[i] == '.' {
		i = len(word) - len(strings.TrimLeft(word[i+1:], "0"))
	}
	return v, i > 0 && i == len(word)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// withoutGrouping drops each underscore that stands between two digits.
func withoutGrouping(word string) string {
	if !strings.Contains(word, "_") {
		return word
	}
	var plain strings.Builder
	for i := range len(word) {
		if word[i] != '_' || i == 0 || i == len(word)-1 || !isDigit(word[i-1]) || !isDigit(word[i+1]) {
			plain.WriteByte(word[i])
		}
	}
	return plain.String()
}

// FormatNumber writes v in the fewest decimal digits that read back exactly,
// without an exponent.
func FormatNumber(v float64) string {
	if v == 0 {
		return "0" // not "-0"
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

var timeUnits = strings.NewReplacer(" ", "", "seconds", "s", "second", "s", "secs", "s", "sec", "s",
	"minutes", "m", "minute", "m", "mins", "m", "min", "m", "hours", "h", "hour", "h")

// ParseDuration reads a positive time such as 500ms, 90s, 1.5m, 2h, 1h30m or
// 2d. A bare number is seconds.
func ParseDuration(word string) (time.Duration, error) {
	const century = 100 * 365 * 24 * time.Hour
	plain := timeUnits.Replace(strings.ToLower(withoutGrouping(word)))
	d, err := time.ParseDuration(plain)
	if err != nil {
		number, unit := strings.TrimSuffix(plain, "s"), time.Second
		if days, ok := strings.CutSuffix(plain, "d"); ok {
			number, unit = days, 24*time.Hour
		}
		v, err := ParseFloat(number)
		if err != nil {
			return 0, fmt.Errorf("%s is not a time; write it like 500ms, 90s, 1.5m or 2h", Quote(word))
		}
		d = time.Duration(math.Round(max(0, min(v*float64(unit), float64(2*century)))))
	}
	if d <= 0 || d > century {
		return 0, fmt.Errorf("the time %s must be above 0 and below 100 years", word)
	}
	return d, nil
}
