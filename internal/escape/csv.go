// Package escape keeps a user's text as text: in a spreadsheet, a file name, a
// terminal, Markdown and LaTeX.
package escape

import (
	"encoding/csv"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/tourbench/tourbench/internal/text"
)

var plainNumber = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

// Cell returns s in a form that no spreadsheet takes for a formula: text that
// starts like one gets an apostrophe in front. Numbers are left as they are.
func Cell(s string) string {
	if startsFormula(s) && !plainNumber.MatchString(s) {
		return "'" + s
	}
	return s
}

// Uncell undoes Cell, for text that comes back from a CSV file that we wrote.
func Uncell(s string) string {
	if rest, ok := strings.CutPrefix(s, "'"); ok && Cell(rest) == s {
		return rest
	}
	return s
}

func startsFormula(s string) bool {
	if s != "" && (s[0] == '\t' || s[0] == '\r') {
		return true
	}
	for _, r := range strings.TrimSpace(s) {
		return strings.ContainsRune("=+-@＝＋－＠", r)
	}
	return false
}

// Number writes v at full precision. What is not a finite number is left empty.
func Number(v float64) string {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return ""
	}
	if size := math.Abs(v); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(v, 'e', -1, 64)
	}
	return text.FormatNumber(v)
}

// CSV writes rows whose cells have all passed through Cell.
type CSV struct {
	w   *csv.Writer
	row []string
}

// NewCSV returns a CSV that writes to w. Its Flush must be called.
func NewCSV(w io.Writer) *CSV { return &CSV{w: csv.NewWriter(w)} }

// Row writes a row. An error is kept for Flush.
func (c *CSV) Row(cells ...string) {
	c.row = c.row[:0]
	for _, cell := range cells {
		c.row = append(c.row, Cell(cell))
	}
	_ = c.w.Write(c.row) // the writer's buffer remembers its first error
}

// Flush writes what is buffered, and returns the first error of any write.
func (c *CSV) Flush() error {
	c.w.Flush()
	return c.w.Error()
}
