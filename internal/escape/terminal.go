package escape

import (
	"strings"
	"unicode"
)

// Terminal returns s as one line that cannot move the cursor, change a colour
// or reverse the text after it.
func Terminal(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t' || r == '\n' || r == '\r' || r == '\u2028' || r == '\u2029':
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}
