package milp

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// one names a variable that is fixed at 1. It carries the constant, which some
// solvers drop from an objective, and it fills sums that have no terms.
const one = "constant"

// termsPerLine keeps lines under the 255 characters that some readers allow.
const termsPerLine = 5

// WriteLP writes the model in the LP format of CPLEX, which most solvers read.
func (m *Model) WriteLP(w io.Writer) error {
	out := lpWriter{bufio.NewWriter(w)}
	for line := range strings.Lines(m.Comment) {
		out.put(`\ `, strings.TrimSpace(line), "\n")
	}
	// Every variable is named here, so that solvers number them as we do.
	out.put("Minimize\n cost:")
	for i, v := range m.variables {
		out.term(i, float64(v.cost), v.name)
	}
	out.term(len(m.variables), float64(m.Constant), one)

	out.put("\nSubject To\n")
	for _, r := range m.rows {
		out.put(" ", r.name, ":")
		for i, t := range r.terms {
			out.term(i, t.Factor, m.variables[t.Var].name)
		}
		if len(r.terms) == 0 {
			out.term(0, 0, one)
		}
		out.put(" ", string(r.sense), " ", number(r.limit), "\n")
	}
	out.put(" fix_", one, ": ", one, " = 1\nBounds\n")
	for _, v := range m.variables {
		if math.IsInf(v.most, 1) {
			out.put(" ", v.name, " >= ", number(v.least), "\n")
		} else {
			out.put(" ", number(v.least), " <= ", v.name, " <= ", number(v.most), "\n")
		}
	}
	out.put("Generals\n")
	for _, v := range m.variables {
		if v.whole {
			out.put(" ", v.name, "\n")
		}
	}
	out.put(" ", one, "\nEnd\n")
	return out.Flush()
}

type lpWriter struct{ *bufio.Writer }

func (w lpWriter) put(parts ...string) {
	for _, part := range parts {
		_, _ = w.WriteString(part) // Flush reports it
	}
}

func (w lpWriter) term(index int, factor float64, name string) {
	if index > 0 && index%termsPerLine == 0 {
		w.put("\n  ")
	}
	if factor < 0 {
		w.put(" - ")
	} else {
		w.put(" + ")
	}
	if size := math.Abs(factor); size != 1 {
		w.put(number(size), " ")
	}
	w.put(name)
}

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// writeStart writes the whole variables of a solution as CBC writes its own.
func (m *Model) writeStart(w io.Writer, values []float64) error {
	out := bufio.NewWriter(w)
	for i, v := range m.variables {
		if v.whole {
			fmt.Fprintln(out, i, v.name, number(values[i]))
		}
	}
	fmt.Fprintln(out, len(m.variables), one, 1)
	return out.Flush()
}
