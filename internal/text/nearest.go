package text

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Suggest ends the message about an unknown name: it starts with "; ", and
// gives the nearest valid name, and all of them if that is a poor guess.
func Suggest(name string, valid []string) string {
	if len(valid) == 0 {
		return "; there are none"
	}
	typed := []rune(strings.ToLower(name))
	typed = typed[:min(len(typed), 200)]
	nearest, least := "", 0
	for i, candidate := range valid {
		lower := strings.ToLower(candidate)
		d := 2 * editDistance(typed, []rune(lower))
		if len(typed) > 2 && strings.Contains(lower, string(typed)) {
			d = min(d, 3)
		}
		if i == 0 || d < least {
			nearest, least = candidate, d
		}
	}
	guess := fmt.Sprintf("; did you mean %q?", nearest)
	if least <= max(2, len(typed)) || len(valid) == 1 || len(valid) > 20 {
		return guess
	}
	return guess + " (valid: " + strings.Join(valid, ", ") + ")"
}

// editDistance counts insertions, deletions, changes and swaps of neighbours.
func editDistance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			change := old[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

// Fold is the form in which keys and names are compared: letter case does not
// matter, and neither does the choice of space, hyphen or underscore.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if r == ' ' || r == '-' {
			return '_'
		}
		return r
	}, strings.ToLower(strings.TrimSpace(name)))
}

// Composed joins each letter with its accents. Names are kept in this form,
// since macOS parts them in file names and other systems do not.
func Composed(name string) string { return norm.NFC.String(name) }

// Choose returns the valid name that equals name once both are folded.
func Choose(name string, valid []string) (string, bool) {
	folded := Fold(name)
	for _, candidate := range valid {
		if Fold(candidate) == folded {
			return candidate, true
		}
	}
	return "", false
}
