package text

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

// Table is a CSV file as a spreadsheet may have saved it: parted by commas,
// semicolons, tabs or bars, with titles above the header and with empty rows.
type Table struct {
	Columns []string // folded, in file order; "" where a column has no name
	Rows    []Row
	// mayUseComma says that a comma in a number can be the decimal mark.
	mayUseComma bool
	// point and comma say which decimal marks some number clearly uses.
	point, comma bool
}

// Row is a row of a Table that is not empty.
type Row struct {
	Pos   Pos
	table *Table
	cells []string
}

// ParseTable reads the rows under the first row that names all of the
// required columns.
func ParseTable(f *File, required ...string) (*Table, error) {
	const mostTitleLines = 50
	rest := f.Text
	var nearest []string
	at := Pos{f.Name, 1}
	for line := 1; rest != "" && line <= mostTitleLines; line++ {
		head, tail, _ := strings.Cut(rest, "\n")
		for _, mark := range ",;\t|" {
			names, _ := newCSVReader(head, mark).Read()
			for i := range names {
				names[i] = Fold(trimCell(names[i]))
			}
			lacking := lacks(names, required)
			if len(lacking) == 0 {
				return parseRows(Pos{f.Name, line}, names, tail, mark)
			}
			if len(lacking) < len(lacks(nearest, required)) {
				nearest, at.Line = names, line
			}
		}
		rest = tail
	}
	if len(required) == 0 {
		return nil, at.Errorf("the file is empty")
	}
	if nearest == nil {
		return nil, at.Errorf("no row names the columns %s", strings.Join(required, ", "))
	}
	return nil, at.Errorf("the header has no column %q; it has %s", lacks(nearest, required)[0], strings.Join(nearest, ", "))
}

func lacks(names, required []string) []string {
	return slices.DeleteFunc(slices.Clone(required), func(name string) bool { return slices.Contains(names, Fold(name)) })
}

func newCSVReader(s string, mark rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(s))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = mark, -1, mark != '\t'
	return r
}

func trimCell(cell string) string { return Composed(strings.Trim(cell, " \t\n\u00a0\u200b\ufeff")) }

func parseRows(header Pos, names []string, body string, mark rune) (*Table, error) {
	for i, name := range names {
		if name != "" && slices.Contains(names[:i], name) {
			return nil, header.Errorf("two columns are named %q", name)
		}
	}
	named := len(names)
	for named > 0 && names[named-1] == "" {
		named--
	}
	t := &Table{Columns: names, mayUseComma: mark != ','}
	r := newCSVReader(body, mark)
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return t, nil
		}
		if parseErr, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, Pos{header.File, header.Line + parseErr.StartLine}.Errorf("%w", parseErr.Err)
		}
		line, _ := r.FieldPos(0)
		row := Row{Pos: Pos{header.File, header.Line + line}, table: t, cells: cells}
		filled, repeatsHeader := 0, true
		for i := range cells {
			if cells[i] = trimCell(cells[i]); cells[i] != "" {
				filled = i + 1
				repeatsHeader = repeatsHeader && i < len(names) && Fold(cells[i]) == names[i]
				t.noteMark(cells[i])
			}
		}
		if filled == 0 || repeatsHeader && filled == named {
			continue
		}
		if filled > named {
			return nil, row.Pos.Errorf("the row has %d cells, but the header names %d; quote a cell that holds %q", filled, named, mark)
		}
		t.Rows = append(t.Rows, row)
	}
}

var (
	// oneGroup is 1.234 or 1,234: a decimal in one country, thousands in another.
	oneGroup = regexp.MustCompile(`^-?[1-9]\d{0,2}[.,]\d{3}$`)
	// A number with an exponent has no thousands: 1.025E+01 is 10.25 anywhere.
	pointDecimal = regexp.MustCompile(`^-?(\d+(\.\d+)?([eE][-+]?\d+)?|[1-9]\d{0,2}(,\d{3})+(\.\d+)?)$`)
	commaDecimal = regexp.MustCompile(`^-?(\d+(,\d+)?([eE][-+]?\d+)?|[1-9]\d{0,2}(\.\d{3})+(,\d+)?)$`)
)

func (t *Table) noteMark(cell string) {
	if !isDigit(cell[len(cell)-1]) || !strings.ContainsAny(cell, ".,") || oneGroup.MatchString(cell) {
		return
	}
	t.point = t.point || pointDecimal.MatchString(cell)
	t.comma = t.comma || commaDecimal.MatchString(cell)
}

// Has reports whether the table has a column.
func (t *Table) Has(column string) bool { return slices.Contains(t.Columns, Fold(column)) }

// Text returns a cell, or "" if it is empty or its column is absent.
func (r Row) Text(column string) string {
	if i := slices.Index(r.table.Columns, Fold(column)); i >= 0 && i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// Number returns a cell as a number. Where the cell could mean two numbers,
// and the rest of the file does not settle which, it returns an error.
func (r Row) Number(column string) (float64, error) {
	cell, t := r.Text(column), r.table
	if cell == "" {
		return 0, r.Pos.Errorf("%s is empty", column)
	}
	comma := t.comma && !t.point
	if oneGroup.MatchString(cell) {
		// Between commas, a point is the decimal mark unless the file shows otherwise.
		plainPoint := !t.mayUseComma && !t.comma && strings.Contains(cell, ".")
		if t.point == t.comma && !plainPoint {
			return 0, r.Pos.Errorf("%s: %s could be a decimal or thousands; write it without the mark, or with one more decimal place", column, cell)
		}
	} else {
		comma = strings.ContainsAny(cell, ".,") && commaDecimal.MatchString(cell)
	}
	switch {
	case comma:
		cell = strings.ReplaceAll(strings.ReplaceAll(cell, ".", ""), ",", ".")
	case strings.Contains(cell, ",") && pointDecimal.MatchString(cell):
		cell = strings.ReplaceAll(cell, ",", "")
	}
	v, err := ParseFloat(cell)
	if err != nil {
		return 0, r.Pos.Errorf("%s: %w", column, err)
	}
	return v, nil
}
