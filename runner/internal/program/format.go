package program

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"github.com/tourbench/tourbench/internal/text"
)

// statement is what one line says.
type statement struct {
	cost        *float64
	tour, cars  []int // counting from 0
	evaluations int64
	infeasible  bool
}

func (s statement) empty() bool {
	return s.cost == nil && s.tour == nil && s.cars == nil && s.evaluations == 0 && !s.infeasible
}

func (f Format) read(line []byte) statement {
	var s statement
	line = bytes.TrimRight(line, " \t")
	if written, ok := find(line, f.Cost, "cost"); ok {
		if cost, err := text.ParseFloat(written); err == nil {
			s.cost = &cost
		}
	}
	if written, ok := find(line, f.Tour, "tour"); ok {
		s.tour = f.numbers(written, f.Tour != nil)
		if n := len(s.tour); n > 1 && s.tour[0] == s.tour[n-1] {
			s.tour = s.tour[:n-1] // it was printed closed
		}
	}
	if written, ok := find(line, f.Cars, "cars"); ok {
		s.cars = f.numbers(written, f.Cars != nil)
	}
	if written, ok := find(line, nil, "evaluations"); ok {
		if n, err := text.ParseInt(written, 0, 1<<62); err == nil {
			s.evaluations = n
		}
	}
	s.infeasible = string(line) == "infeasible"
	return s
}

// find returns the pattern's group, or without a pattern, what follows the keyword.
func find(line []byte, pattern *regexp.Regexp, keyword string) (string, bool) {
	if pattern == nil {
		rest, ok := bytes.CutPrefix(bytes.TrimLeft(line, " \t"), []byte(keyword))
		if !ok || len(rest) == 0 || rest[0] != ' ' && rest[0] != '\t' {
			return "", false
		}
		return string(bytes.TrimSpace(rest)), true
	}
	for i, group := range pattern.FindSubmatch(line) {
		if i > 0 && len(group) > 0 {
			return string(bytes.TrimSpace(group)), true
		}
	}
	return "", false
}

// numbers reads a list, or returns nil. A loose one may have anything between
// its numbers, as in "[1, 5, 3]" and "1 -> 5 -> 3", and may end in TSPLIB's -1.
func (f Format) numbers(written string, loose bool) []int {
	between := func(r rune) bool { return r == ' ' || r == '\t' || r == ',' }
	if loose {
		written, between = strings.TrimSuffix(written, " -1"), func(r rune) bool { return r < '0' || r > '9' }
	}
	var list []int
	for word := range strings.FieldsFuncSeq(written, between) {
		n, err := strconv.ParseInt(word, 10, 32)
		if err != nil {
			return nil
		}
		if !f.FromZero {
			n--
		}
		list = append(list, int(n))
	}
	return list
}
