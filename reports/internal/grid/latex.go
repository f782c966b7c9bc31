package grid

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/tourbench/tourbench/internal/escape"
)

const (
	latexPage     = 108 // characters in 16 cm, at the size that the tables are set in
	mostFloatRows = 30
	// mostFloatLines is what fits a page, counting wrapped text, the heads of
	// all panels and the notes.
	mostFloatLines = 46
	latexSize      = `\footnotesize\setlength{\tabcolsep}{4pt}`
)

var unfitForLabel = regexp.MustCompile(`[^A-Za-z0-9_.:-]+`)

// LaTeX writes a fragment that needs the packages booktabs and longtable.
func (t *Table) LaTeX(w io.Writer) error {
	out := bufio.NewWriter(w)
	l := t.layOut(t.Rows)
	panels := l.panels(latexPage)
	caption := fmt.Sprintf(`\caption{%s}\label{tab:%s}`, escape.LaTeX(t.Title), unfitForLabel.ReplaceAllString(t.Name, "-"))
	fmt.Fprintln(out, `% Needs \usepackage{booktabs,longtable}.`)
	if len(t.Rows) <= mostFloatRows && l.height(panels) <= mostFloatLines {
		l.writeFloat(out, panels, caption)
	} else {
		l.writeLong(out, panels, caption)
	}
	return out.Flush()
}

func (l *layout) height(panels [][]int) int {
	const head = 5
	lines := widthOf(strings.Join(l.notes(), " ")) / (latexPage * 3 / 4)
	for _, panel := range panels {
		lines += head + len(l.Foot)
		for r := range l.rows {
			tallest := 1
			for _, i := range panel {
				tallest = max(tallest, len(l.lines(l.printed(l.rows, r, i), i)))
			}
			lines += tallest
		}
	}
	return lines
}

func (l *layout) writeFloat(out io.Writer, panels [][]int, caption string) {
	fmt.Fprintf(out, "\\begin{table}[htbp]\n\\centering\n%s\n%s\\smallskip\n", caption, latexSize)
	for _, panel := range panels {
		// The box centres a table that is wider than the text.
		fmt.Fprintf(out, "\\makebox[\\linewidth]{\\begin{tabular}{%s}\n%s", l.alignments(panel), l.latexHead(panel))
		l.writeBody(out, panel)
		fmt.Fprint(out, "\\bottomrule\n\\end{tabular}}\\par\\medskip\n")
	}
	if notes := l.latexNotes(); notes != "" {
		fmt.Fprintf(out, "\\parbox{\\linewidth}{%s}\n", notes)
	}
	fmt.Fprintln(out, `\end{table}`)
}

func (l *layout) writeLong(out io.Writer, panels [][]int, caption string) {
	const continued = `\caption[]{(continued)}`
	fmt.Fprintf(out, "\\begingroup%s\n\\setlength{\\LTleft}{0pt plus 1fill minus 1fill}\\setlength{\\LTright}{\\LTleft}\n", latexSize)
	for k, panel := range panels {
		if k > 0 {
			caption = continued
			fmt.Fprintln(out, `\addtocounter{table}{-1}`)
		}
		head := l.latexHead(panel)
		fmt.Fprintf(out, "\\begin{longtable}{%s}\n%s\\\\\n%s\\endfirsthead\n", l.alignments(panel), caption, head)
		fmt.Fprintf(out, "%s\\\\\n%s\\endhead\n\\bottomrule\n\\endfoot\n", continued, head)
		l.writeBody(out, panel)
		fmt.Fprintln(out, `\end{longtable}`)
	}
	if notes := l.latexNotes(); notes != "" {
		fmt.Fprintf(out, "\\noindent %s\\par\n", notes)
	}
	fmt.Fprintln(out, `\endgroup`)
}

func (l *layout) latexNotes() string { return escape.LaTeX(strings.Join(l.notes(), " ")) }

func (l *layout) alignments(panel []int) string {
	var letters strings.Builder
	for _, i := range panel {
		letters.WriteString(l.alignment(i))
	}
	return letters.String()
}

func (l *layout) alignment(column int) string {
	if l.Columns[column].Numeric {
		return "r"
	}
	return "l"
}

func (l *layout) latexHead(panel []int) string {
	head := "\\toprule\n"
	if l.hasBlocks(panel) {
		var names []string
		rules, first := "", 1
		for _, block := range l.blocks(panel) {
			names = append(names, fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, len(block), stack(l.blockHead(block), "b", "c")))
			if l.Columns[block[0]].Block != "" {
				rules += fmt.Sprintf(`\cmidrule(lr){%d-%d}`, first, first+len(block)-1)
			}
			first += len(block)
		}
		head += latexRow(names) + rules + "\n"
	}
	names := make([]string, len(panel))
	for k, i := range panel {
		if names[k] = stack(l.heads[i], "b", l.alignment(i)); l.overhang(i) > 0 {
			names[k] = `\multicolumn{1}{c}{` + stack(l.heads[i], "b", "c") + `}`
		}
	}
	return head + latexRow(names) + "\\midrule\n"
}

func (l *layout) writeBody(out io.Writer, panel []int) {
	cells := make([]string, len(panel))
	for part, rows := range [][][]Cell{l.rows, l.Foot} {
		if part > 0 && len(rows) > 0 {
			fmt.Fprintln(out, `\midrule`)
		}
		for r := range rows {
			if l.startsSection(rows, r) {
				fmt.Fprintln(out, `\addlinespace`)
			}
			for k, i := range panel {
				cells[k] = l.latexCell(l.printed(rows, r, i), i)
			}
			fmt.Fprint(out, latexRow(cells))
		}
	}
}

func (l *layout) latexCell(c Cell, column int) string {
	s := stack(l.lines(c, column), "t", "l")
	if l.Columns[column].Numeric {
		s = strings.ReplaceAll(escape.LaTeX(strings.ReplaceAll(c.Text, "-", "−")), "e$-$", "e-")
	}
	if c.Bold {
		s = `\textbf{` + s + `}`
	}
	mark := escape.LaTeX(c.Mark)
	if widthOf(c.Mark) == 1 {
		mark = `\textsuperscript{` + strings.Replace(mark, "{}*", "$*$", 1) + `}`
	}
	switch {
	case l.marks[column] > 1: // a box of one width keeps the digits in line
		return fmt.Sprintf(`%s\makebox[%.1fem][l]{%s}`, s, 0.5*float64(l.marks[column]), mark)
	case mark != "":
		return s + `\rlap{` + mark + `}`
	}
	return s
}

// stack sets lines one above the other in a cell.
func stack(lines []string, level, alignment string) string {
	if len(lines) == 1 {
		return escape.LaTeX(lines[0])
	}
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = escape.LaTeX(line)
	}
	return fmt.Sprintf(`\begin{tabular}[%s]{@{}%s@{}}%s\end{tabular}`, level, alignment, strings.Join(escaped, `\\`))
}

func latexRow(cells []string) string { return strings.Join(cells, " & ") + " \\\\\n" }
