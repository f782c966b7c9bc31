package escape

import (
	"strings"
	"unicode"
)

// Markdown returns s as plain text for a table's cell or the middle of a line.
// Names such as gen_1[n=51], which Markdown leaves alone, stay as they are.
func Markdown(s string) string {
	runes := []rune(Terminal(s))
	at := func(i int) rune {
		if i < 0 || i >= len(runes) {
			return ' '
		}
		return runes[i]
	}
	inWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	var out strings.Builder
	for i, r := range runes {
		switch before, after := at(i-1), at(i+1); {
		case r == '<':
			out.WriteString("&lt;")
		case r == '>':
			out.WriteString("&gt;")
		case r == '&':
			out.WriteString("&amp;")
		case strings.ContainsRune("\\`*|~$^@#{", r),
			r == '_' && (!inWord(before) || !inWord(after)),
			r == '[' && !inWord(before),
			r == '(' && before == ']',
			r == ':' && after == '/':
			out.WriteRune('\\')
			fallthrough
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
