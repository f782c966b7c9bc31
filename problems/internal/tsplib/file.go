// Package tsplib reads the file format of TSPLIB (Reinelt, "TSPLIB 95"): its
// keywords and sections, which other libraries borrow, and its costs.
package tsplib

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tourbench/tourbench/internal/text"
)

// File is a file cut into its keywords and sections, which may come in any
// order and letter case. Their names are given in capitals.
type File struct {
	name     string
	keywords map[string]keyword
	sections map[string]Section
}

type keyword struct {
	value string
	pos   text.Pos
}

// standard are the keywords that are recognised even without their colon.
var standard = []string{
	"NAME", "TYPE", "COMMENT", "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE",
}

// Detect reports whether f starts with a keyword, and not with a number.
func Detect(f *text.File) bool { return startsWithLetter(text.NewScanner(f).Peek()) }

func startsWithLetter(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsLetter(first)
}

// Split finds the keywords and sections of f, up to EOF. Any line of the form
// "KEY : value" is kept. A section that is not among those given is an error,
// since to pass over it could change the problem.
func Split(f *text.File, sections ...string) (*File, error) {
	file := &File{name: f.Name, keywords: map[string]keyword{}, sections: map[string]Section{}}
	s, inSection := text.NewScanner(f), false
	for {
		start := *s
		line := s.Line()
		if line == "" || strings.EqualFold(line, "EOF") {
			return file, nil
		}
		if !startsWithLetter(line) {
			if !inSection && line[0] != '#' {
				return nil, s.Errorf("found %s, want a TSPLIB keyword or the name of a section", text.Quote(line))
			}
			continue
		}
		key, value, hasColon := cutKeyword(line)
		switch inSection = strings.HasSuffix(key, "_SECTION"); {
		case inSection && !slices.Contains(sections, key):
			return nil, s.Errorf("cannot use the section %s%s", text.Quote(key), text.Suggest(key, sections))
		case !inSection && !hasColon && !slices.Contains(standard, key):
			return nil, s.Errorf("found %s, want numbers, a section or a line of the form KEYWORD : value", text.Quote(line))
		case file.Has(key) && key != "COMMENT":
			return nil, s.Errorf("%s is given twice", key)
		case inSection:
			if value == "" {
				start = *s
			} else if start.Word(); start.Peek() == ":" { // the numbers start on this line
				start.Word()
			}
			file.sections[key] = Section{Scanner: start, name: key}
		default:
			file.keywords[key] = keyword{value, s.Pos()}
		}
	}
}

func cutKeyword(line string) (key, value string, hasColon bool) {
	end := strings.IndexFunc(line, func(r rune) bool { return r <= ' ' || r == ':' })
	if end < 0 {
		end = len(line)
	}
	value, hasColon = strings.CutPrefix(strings.TrimSpace(line[end:]), ":")
	return strings.ToUpper(line[:end]), strings.TrimSpace(value), hasColon
}

// Has reports whether the file has a keyword or section.
func (f *File) Has(name string) bool {
	_, isKeyword := f.keywords[name]
	_, isSection := f.sections[name]
	return isKeyword || isSection
}

// Pos is the place of a keyword or section, or else the file as a whole.
func (f *File) Pos(name string) text.Pos {
	if k, ok := f.keywords[name]; ok {
		return k.pos
	}
	if s, ok := f.sections[name]; ok {
		return s.Pos()
	}
	return text.Pos{File: f.name}
}

// Word returns the first word of a keyword's value, in capitals, or "". Real
// files put remarks after it.
func (f *File) Word(key string) string {
	for word := range strings.FieldsSeq(f.keywords[key].value) {
		return strings.ToUpper(word)
	}
	return ""
}

// Int returns a keyword that must hold a whole number from lo to hi.
func (f *File) Int(key string, lo, hi int64) (int, error) {
	if f.Word(key) == "" {
		return 0, f.missing(key)
	}
	v, err := text.ParseInt(f.keywords[key].value, lo, hi)
	if err != nil {
		return 0, f.Pos(key).Errorf("%s: %w", key, err)
	}
	return int(v), nil
}

// Choice returns a keyword that must hold one of the valid words.
func (f *File) Choice(key string, valid ...string) (string, error) {
	word := f.Word(key)
	if word == "" {
		return "", f.missing(key)
	}
	choice, ok := text.Choose(word, valid)
	if !ok {
		return "", f.Pos(key).Errorf("cannot use the %s %s%s", key, text.Quote(word), text.Suggest(word, valid))
	}
	return choice, nil
}

// Section returns a section that the file must have, at its first number.
func (f *File) Section(name string) (*Section, error) {
	s, ok := f.sections[name]
	if !ok {
		return nil, f.missing(name)
	}
	return &s, nil
}

func (f *File) missing(name string) error { return f.Pos(name).Errorf("the file has no %s", name) }

// Section reads the numbers of one section. Ask More before each number, and
// call End after the last.
type Section struct {
	text.Scanner
	name string
}

// More reports whether the section has another word.
func (s *Section) More() bool {
	next := s.Peek()
	return next != "" && (!startsWithLetter(next) || !s.LineEnded() && !strings.EqualFold(next, "EOF"))
}

// End returns an error if the section has more. After names what came last.
func (s *Section) End(after string) error {
	if s.More() {
		word := s.Word()
		return s.Errorf("found %s after %s, want the end of %s", text.Quote(word), after, s.name)
	}
	return nil
}
