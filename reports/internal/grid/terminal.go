package grid

import (
	"fmt"
	"strings"
)

// A terminal is for a glance. The files hold the rest.
const (
	mostTerminalRows   = 200
	mostTerminalPanels = 6
)

// Terminal draws the table in plain text of about the given width.
func (t *Table) Terminal(page int) string {
	l := t.layOut(t.Rows[:min(len(t.Rows), mostTerminalRows)])
	var out strings.Builder
	out.WriteString(Paragraph(t.Title, 0, page))
	panels := l.panels(page)
	for _, panel := range panels[:min(len(panels), mostTerminalPanels)] {
		rule := strings.Repeat("─", l.span(panel)) + "\n"
		out.WriteString("\n")
		l.drawHead(&out, panel)
		out.WriteString(rule)
		l.drawRows(&out, panel, l.rows)
		if more := len(t.Rows) - len(l.rows); more > 0 {
			fmt.Fprintf(&out, "… and %d more\n", more)
		}
		if len(t.Foot) > 0 {
			out.WriteString(rule)
			l.drawRows(&out, panel, t.Foot)
		}
	}
	if len(panels) > mostTerminalPanels {
		out.WriteString("\n… the table's files have more columns.\n")
	}
	if len(t.Notes) > 0 {
		out.WriteString("\n" + Paragraph(strings.Join(t.Notes, " "), 0, page))
	}
	return out.String()
}

// Paragraph breaks text into lines for a terminal.
func Paragraph(s string, indent, page int) string {
	return spaces(indent) + strings.Join(wrap(s, page-indent), "\n"+spaces(indent)) + "\n"
}

func (l *layout) drawHead(out *strings.Builder, panel []int) {
	if l.hasBlocks(panel) {
		var names, rules [][]string
		var widths []int
		for _, block := range l.blocks(panel) {
			var name, rule []string
			if span := l.span(block); l.Columns[block[0]].Block != "" {
				for _, line := range wrap(l.Columns[block[0]].Block, span) {
					name = append(name, spaces((span-widthOf(line))/2)+line)
				}
				rule = []string{strings.Repeat("─", span)}
			}
			names, rules, widths = append(names, name), append(rules, rule), append(widths, l.span(block))
		}
		drawSideBySide(out, names, widths, true)
		drawSideBySide(out, rules, widths, true)
	}
	heads := make([][]string, len(panel))
	for k, i := range panel {
		for _, line := range l.heads[i] {
			if l.Columns[i].Numeric {
				line = spaces(l.text[i]-widthOf(line)) + line
			}
			heads[k] = append(heads[k], line)
		}
	}
	drawSideBySide(out, heads, l.widths(panel), true)
}

func (l *layout) drawRows(out *strings.Builder, panel []int, rows [][]Cell) {
	cells := make([][]string, len(panel))
	for r := range rows {
		for k, i := range panel {
			c := l.printed(rows, r, i)
			if cells[k] = l.lines(c, i); l.Columns[i].Numeric {
				cells[k][0] = spaces(l.text[i]-widthOf(c.Text)) + c.Text + c.Mark
			}
		}
		drawSideBySide(out, cells, l.widths(panel), false)
	}
}

func (l *layout) widths(panel []int) []int {
	widths := make([]int, len(panel))
	for k, i := range panel {
		widths[k] = l.width(i)
	}
	return widths
}

// drawSideBySide draws cells of several lines each, level at the top or the bottom.
func drawSideBySide(out *strings.Builder, cells [][]string, widths []int, bottom bool) {
	height := 0
	for _, lines := range cells {
		height = max(height, len(lines))
	}
	for y := range height {
		var line strings.Builder
		for k, lines := range cells {
			at, part := y, ""
			if bottom {
				at -= height - len(lines)
			}
			if at >= 0 && at < len(lines) {
				part = lines[at]
			}
			line.WriteString(part + spaces(widths[k]-widthOf(part)+betweenTwo))
		}
		out.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
}

func spaces(n int) string { return strings.Repeat(" ", max(0, n)) }
