package grid

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/tourbench/tourbench/internal/escape"
)

// Widths are in characters.
const (
	usualWrap  = 44 // of a cell of text
	tightWrap  = 20 // the same, where the stub would otherwise pass mostStub
	mostStub   = 64
	blockWrap  = 16 // the least at which a block's heading breaks
	betweenTwo = 2  // columns
)

// layout measures a table for a page of limited width.
type layout struct {
	*Table
	rows   [][]Cell // those that are printed
	text   []int    // the width of each column, without its marks
	marks  []int
	heads  [][]string // the lines of each column's heading
	wrapAt int        // the width at which text breaks, unless its column says
}

func (t *Table) layOut(rows [][]Cell) *layout {
	n := len(t.Columns)
	l := &layout{Table: t, rows: rows, text: make([]int, n), marks: make([]int, n), heads: make([][]string, n), wrapAt: usualWrap}
	stub, _ := t.split()
	for l.measure(stub); l.span(stub) > mostStub && l.wrapAt > tightWrap; l.measure(stub) {
		l.wrapAt -= 6
	}
	l.measure(t.shown())
	for _, block := range t.blocks(t.shown()) {
		l.text[block[0]] += max(0, widest(l.blockHead(block))-l.span(block))
	}
	return l
}

// split parts the shown columns into the stub and the rest.
func (t *Table) split() (stub, rest []int) {
	shown := t.shown()
	cut, _ := slices.BinarySearch(shown, t.Stub)
	return shown[:cut:cut], shown[cut:]
}

func (l *layout) measure(columns []int) {
	for _, i := range columns {
		l.text[i] = 0
		for _, part := range [][][]Cell{l.rows, l.Foot} {
			for _, row := range part {
				l.text[i] = max(l.text[i], widest(l.lines(row[i], i)))
				l.marks[i] = max(l.marks[i], widthOf(row[i].Mark))
			}
		}
		l.heads[i] = wrapHead(l.Columns[i].Head, l.width(i))
		l.text[i] = max(l.text[i], widest(l.heads[i])-l.overhang(i))
	}
}

// overhang is the room for marks that a column's heading may use.
func (l *layout) overhang(column int) int {
	if l.marks[column] > 1 {
		return l.marks[column]
	}
	return 0
}

func (l *layout) width(column int) int { return l.text[column] + l.marks[column] }

func (l *layout) span(columns []int) int {
	total := -betweenTwo
	for _, i := range columns {
		total += l.width(i) + betweenTwo
	}
	return total
}

func (l *layout) lines(c Cell, column int) []string {
	if l.Columns[column].Numeric {
		return []string{c.Text}
	}
	return wrap(c.Text, cmp.Or(l.Columns[column].Wrap, l.wrapAt))
}

func (l *layout) blockHead(block []int) []string {
	return wrap(l.Columns[block[0]].Block, max(blockWrap, l.span(block)))
}

// panels parts the columns so that each part, with the stub, fits a page. The
// parts are as even as may be, and a block is cut only if it fits no page.
func (l *layout) panels(page int) [][]int {
	least := len(l.fill(page, page))
	for tighter := page / 2; least > 1 && tighter < page; tighter += 4 {
		if panels := l.fill(tighter, page); len(panels) == least {
			return panels
		}
	}
	return l.fill(page, page)
}

// fill starts a new panel wherever the last would pass the width aim.
func (l *layout) fill(aim, page int) [][]int {
	stub, rest := l.split()
	page, aim = max(page, l.span(stub)+page/3), max(aim, l.span(stub)+aim/3)
	panels := [][]int{stub}
	add := func(columns []int) {
		last := panels[len(panels)-1]
		if len(last) > len(stub) && l.span(last)+betweenTwo+l.span(columns) > aim {
			panels, last = append(panels, nil), stub
		}
		panels[len(panels)-1] = append(last, columns...)
	}
	for _, block := range l.blocks(rest) {
		if l.span(stub)+betweenTwo+l.span(block) <= page {
			add(block)
			continue
		}
		for k := range block {
			add(block[k : k+1])
		}
	}
	return panels
}

// wrap breaks text into lines, at spaces and punctuation where it can.
func wrap(s string, limit int) []string {
	s = escape.Terminal(s)
	var lines []string
	for widthOf(s) > limit {
		end, good, used := 0, 0, 0
		for i, r := range s {
			if r == ' ' && i > 0 || r == '[' && used > limit/3 {
				good = i
			}
			if used += runeWidth(r); used > limit && i > 0 {
				break
			}
			end = i + utf8.RuneLen(r)
			if (r == ',' || r == '/') && used > limit/3 {
				good = end
			}
		}
		end = cmp.Or(good, end)
		lines, s = append(lines, strings.TrimRight(s[:end], " ")), strings.TrimLeft(s[end:], " ")
	}
	if s == "" && len(lines) > 0 {
		return lines
	}
	return append(lines, s)
}

// wrapHead breaks a heading into two lines that widen its column as little as may be.
func wrapHead(s string, column int) []string {
	limit := min(usualWrap, max(1, column, widest(strings.Fields(s))))
	for limit < usualWrap && len(wrap(s, limit)) > 2 {
		limit++
	}
	return wrap(s, limit)
}

func widest(lines []string) int {
	most := 0
	for _, line := range lines {
		most = max(most, widthOf(line))
	}
	return most
}

func widthOf(s string) int {
	total := 0
	for _, r := range s {
		total += runeWidth(r)
	}
	return total
}

func runeWidth(r rune) int {
	if r <= unicode.MaxASCII {
		return 1
	}
	switch kind := width.LookupRune(r).Kind(); {
	case unicode.In(r, unicode.Mn, unicode.Cf):
		return 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 2
	}
	return 1
}
