package grid

import (
	"fmt"
	"html"
	"html/template"
	"math"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/internal/escape"
)

// A browser is slow to lay out more than this. The files hold the rest.
const (
	mostHTMLCells   = 30_000
	mostHTMLColumns = 300
)

// HTML returns the table and its notes. Each column's heading holds a button,
// and each numeric cell its value, for a script to sort by.
func (t *Table) HTML() template.HTML {
	all := t.shown()
	shown := all[:min(len(all), mostHTMLColumns)]
	rows := t.Rows[:min(len(t.Rows), mostHTMLCells/len(shown))]
	classes := make([]string, len(t.Columns))
	for _, i := range shown {
		if classes[i] = "text"; t.Columns[i].Numeric {
			classes[i] = "number"
		} else if t.Columns[i].Wrap > 0 {
			classes[i] = "prose"
		}
	}
	var out strings.Builder
	out.WriteString(`<div class="scroll" tabindex="0"><table><thead>`)
	if t.hasBlocks(shown) {
		out.WriteString("<tr>")
		for _, block := range t.blocks(shown) {
			if name := t.Columns[block[0]].Block; name == "" {
				fmt.Fprintf(&out, `<td colspan="%d"></td>`, len(block))
			} else {
				fmt.Fprintf(&out, `<th colspan="%d" scope="colgroup"><span>%s</span></th>`, len(block), htmlText(name))
			}
		}
		out.WriteString("</tr>\n")
	}
	out.WriteString("<tr>")
	for _, i := range shown {
		fmt.Fprintf(&out, `<th scope="col" class="%s"><button type="button">%s</button></th>`, classes[i], htmlText(t.Columns[i].Head))
	}
	out.WriteString("</tr></thead>\n")
	writeHTMLRows(&out, "tbody", rows, shown, classes)
	writeHTMLRows(&out, "tfoot", t.Foot, shown, classes)
	out.WriteString("</table></div>\n")
	notes := t.notes()
	if len(rows) < len(t.Rows) || len(shown) < len(all) {
		notes = slices.Concat([]string{fmt.Sprintf("This page shows %d of %d rows and %d of %d columns; the files have them all.",
			len(rows), len(t.Rows), len(shown), len(all))}, notes)
	}
	if len(notes) > 0 {
		fmt.Fprintf(&out, `<p class="note">%s</p>`, htmlText(strings.Join(notes, " ")))
	}
	return template.HTML(out.String())
}

func writeHTMLRows(out *strings.Builder, tag string, rows [][]Cell, shown []int, classes []string) {
	fmt.Fprintf(out, "<%s>", tag)
	for _, row := range rows {
		out.WriteString("<tr>")
		for _, i := range shown {
			c := row[i]
			fmt.Fprintf(out, `<td class="%s"`, classes[i])
			if !math.IsNaN(c.Value) {
				fmt.Fprintf(out, ` data-value="%s"`, escape.Number(c.Value))
			}
			if c.Bold {
				fmt.Fprintf(out, "><b>%s</b>", htmlText(c.Text))
			} else {
				fmt.Fprintf(out, ">%s", htmlText(c.Text))
			}
			if widthOf(c.Mark) == 1 {
				fmt.Fprintf(out, `<span class="mark">%s</span>`, htmlText(c.Mark))
			} else {
				out.WriteString(htmlText(c.Mark))
			}
			out.WriteString("</td>")
		}
		out.WriteString("</tr>\n")
	}
	fmt.Fprintf(out, "</%s>", tag)
}

func htmlText(s string) string { return html.EscapeString(escape.Terminal(s)) }
