package text

import (
	"fmt"
	"strings"
)

// Scanner reads the words of a file. Any white space parts them, and blank
// lines are passed over.
type Scanner struct {
	name string
	rest string
	line int // of the first byte of rest
	last int // line of the last word read
}

// NewScanner returns a Scanner at the start of f.
func NewScanner(f *File) *Scanner {
	return &Scanner{name: f.Name, rest: strings.ReplaceAll(f.Text, "\u00a0", " "), line: 1, last: 1}
}

// Pos is the place of the last word or line read.
func (s *Scanner) Pos() Pos { return Pos{s.name, s.last} }

// Errorf returns an error at s.Pos().
func (s *Scanner) Errorf(format string, args ...any) error { return s.Pos().Errorf(format, args...) }

// MostWords bounds the words that are left. Check a declared size against it
// before allocating for that size.
func (s *Scanner) MostWords() int { return (len(s.rest) + 1) / 2 }

// Word reads the next word, on this line or a later one. It returns "" at the
// end of the file.
func (s *Scanner) Word() string {
	if !s.skipSpace() {
		return ""
	}
	end := 0
	for end < len(s.rest) && s.rest[end] > ' ' {
		end++
	}
	word := s.rest[:end]
	s.rest, s.last = s.rest[end:], s.line
	return word
}

// Peek returns what Word would, without reading it.
func (s *Scanner) Peek() string {
	ahead := *s
	return ahead.Word()
}

// Line reads from the next word to the end of that word's line. It returns ""
// at the end of the file.
func (s *Scanner) Line() string {
	if !s.skipSpace() {
		return ""
	}
	end := strings.IndexByte(s.rest, '\n')
	if end < 0 {
		end = len(s.rest)
	}
	line := s.rest[:end]
	s.rest, s.last = s.rest[end:], s.line
	return strings.TrimRightFunc(line, func(r rune) bool { return r <= ' ' })
}

// LineEnded reports whether the line of the last word has no more words.
func (s *Scanner) LineEnded() bool {
	for i := range len(s.rest) {
		if c := s.rest[i]; c == '\n' || c > ' ' {
			return c == '\n'
		}
	}
	return true
}

// Int reads a whole number from lo to hi; 12.000 and 1.2e1 are whole. What
// names the number in an error, such as "a prize".
func (s *Scanner) Int(what string, lo, hi int64) (int64, error) {
	word := s.Word()
	if word == "" {
		return 0, s.ended(what)
	}
	v, err := ParseInt(word, lo, hi)
	if err != nil {
		return 0, s.Errorf("%s: %w", what, err)
	}
	return v, nil
}

// Float reads a finite number.
func (s *Scanner) Float(what string) (float64, error) {
	word := s.Word()
	if word == "" {
		return 0, s.ended(what)
	}
	v, err := ParseFloat(word)
	if err != nil {
		return 0, s.Errorf("%s: %w", what, err)
	}
	return v, nil
}

// End returns an error if any word is left. After names what came last.
func (s *Scanner) End(after string) error {
	if word := s.Word(); word != "" {
		return s.Errorf("found %s after %s, want the end of the file", Quote(word), after)
	}
	return nil
}

func (s *Scanner) ended(what string) error {
	return s.Errorf("the file ends where %s should be", what)
}

func (s *Scanner) skipSpace() (more bool) {
	i := 0
	for ; i < len(s.rest) && s.rest[i] <= ' '; i++ {
		if s.rest[i] == '\n' {
			s.line++
		}
	}
	s.rest = s.rest[i:]
	return s.rest != ""
}

// Quote quotes a user's text for a message, cutting it if it is long.
func Quote(s string) string {
	const most = 60
	if runes := []rune(s[:min(len(s), 4*most+1)]); len(runes) > most {
		s = string(runes[:most]) + "…"
	}
	return fmt.Sprintf("%q", s)
}
