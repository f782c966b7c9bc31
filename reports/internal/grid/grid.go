// Package grid holds a finished table, and writes it for a terminal and as
// Markdown, CSV, LaTeX and HTML. It takes plain text, and escapes all of it.
package grid

import (
	"math"
	"slices"
	"strings"
)

// Table is a table whose figures are worked out and worded.
type Table struct {
	Name, Title string
	Columns     []Column
	// Stub counts the leading columns that name a row. Each panel of a wide
	// table repeats them.
	Stub       int
	Rows, Foot [][]Cell
	Notes      []string
	BoldMeans  string // a note for the formats that have bold
}

// Column heads a column. Neighbours with the same Block stand under one heading.
type Column struct {
	Block   string
	Head    string // "" for a column that only CSV has
	Key     string // its name in CSV; "" for a column that CSV lacks
	Numeric bool
	Wrap    int // the width at which its text breaks, if not the usual one
	// Ditto leaves a cell blank in print if it, and all to its left, repeat the row above.
	Ditto bool
}

// Cell is a cell of a Table.
type Cell struct {
	Text  string
	Mark  string  // hangs to the right of a figure, as in "0.52*" and "2.5 i"
	Value float64 // of a numeric cell, at full precision; NaN if it has none
	Bold  bool
}

// Absent stands for a figure that does not exist.
const Absent = "–"

// Text returns a cell of text.
func Text(s string) Cell { return Cell{Text: s, Value: math.NaN()} }

// Number returns a cell that prints a value by format, or Absent for NaN.
func Number(v float64, format func(float64) string) Cell {
	if math.IsNaN(v) {
		return Text(Absent)
	}
	return Cell{Text: format(v), Value: v}
}

// shown lists the columns that people read.
func (t *Table) shown() []int {
	var columns []int
	for i, c := range t.Columns {
		if c.Head != "" {
			columns = append(columns, i)
		}
	}
	return columns
}

// blocks cuts a list of columns where their Block changes.
func (t *Table) blocks(columns []int) [][]int {
	var blocks [][]int
	for k, i := range columns {
		if k == 0 || t.Columns[i].Block != t.Columns[columns[k-1]].Block {
			blocks = append(blocks, nil)
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], i)
	}
	return blocks
}

func (t *Table) hasBlocks(columns []int) bool {
	return slices.ContainsFunc(columns, func(i int) bool { return t.Columns[i].Block != "" })
}

// printed returns a cell of rows as it stands in print.
func (t *Table) printed(rows [][]Cell, row, column int) Cell {
	if t.Columns[column].Ditto && row > 0 && slices.EqualFunc(rows[row][:column+1], rows[row-1][:column+1], func(a, b Cell) bool { return a.Text == b.Text }) {
		return Text("")
	}
	return rows[row][column]
}

// startsSection reports whether a row is the first under a new value of a
// Ditto column, where sections have more than one line.
func (t *Table) startsSection(rows [][]Cell, row int) bool {
	if row == 0 || !t.Columns[0].Ditto || rows[row][0].Text == rows[row-1][0].Text {
		return false
	}
	return t.Columns[0].Wrap > 0 || row > 1 && rows[row-1][0].Text == rows[row-2][0].Text || row+1 < len(rows) && rows[row+1][0].Text == rows[row][0].Text
}

// notes lists the notes for a format that has bold.
func (t *Table) notes() []string {
	if t.BoldMeans == "" {
		return t.Notes
	}
	return append(slices.Clone(t.Notes), t.BoldMeans)
}

func join(block, name string) string { return strings.TrimSpace(block + " " + name) }
