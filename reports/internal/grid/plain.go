package grid

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/internal/escape"
)

// CSV writes the figures at full precision, under one row of names.
func (t *Table) CSV(w io.Writer) error {
	out := escape.NewCSV(w)
	var cells []string
	for _, c := range t.Columns {
		if c.Key != "" {
			cells = append(cells, join(c.Block, c.Key))
		}
	}
	out.Row(cells...)
	for _, row := range slices.Concat(t.Rows, t.Foot) {
		cells = cells[:0]
		for i, c := range t.Columns {
			if c.Key != "" && c.Numeric {
				cells = append(cells, escape.Number(row[i].Value))
			} else if c.Key != "" {
				cells = append(cells, row[i].Text)
			}
		}
		out.Row(cells...)
	}
	return out.Flush()
}

// Markdown writes a heading, a table in GitHub's dialect, and the notes.
func (t *Table) Markdown(w io.Writer) error {
	out := bufio.NewWriter(w)
	shown := t.shown()
	line := func(cell func(column int) string) {
		cells := make([]string, len(shown))
		for k, i := range shown {
			cells[k] = cell(i)
		}
		fmt.Fprintf(out, "| %s |\n", strings.Join(cells, " | "))
	}
	fmt.Fprintf(out, "### %s\n\n", escape.Markdown(t.Title))
	line(func(i int) string {
		if c := t.Columns[i]; c.Block != "" {
			return escape.Markdown(c.Block + ": " + c.Head)
		}
		return escape.Markdown(t.Columns[i].Head)
	})
	line(func(i int) string {
		if t.Columns[i].Numeric {
			return "--:"
		}
		return ":--"
	})
	for _, rows := range [][][]Cell{t.Rows, t.Foot} {
		for r := range rows {
			line(func(i int) string {
				c := t.printed(rows, r, i)
				if c.Bold {
					return "**" + escape.Markdown(c.Text) + "**" + escape.Markdown(c.Mark)
				}
				return escape.Markdown(c.Text + c.Mark)
			})
		}
	}
	if notes := strings.TrimSpace(strings.Join(t.notes(), " ")); notes != "" {
		fmt.Fprintf(out, "\n%s\n", opensBlock.ReplaceAllString(escape.Markdown(notes), `$1\$2`))
	}
	return out.Flush()
}

// opensBlock matches the start of a line that Markdown takes for a list or a rule.
var opensBlock = regexp.MustCompile(`^(\d*)([-+.)](?: |$)|--)`)
