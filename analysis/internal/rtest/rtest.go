// Package rtest checks numbers against those that R computes.
package rtest

import (
	"fmt"
	"math"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/publicdata"
)

// Checks gathers comparisons, so that R is started once for all of them.
type Checks struct {
	expressions []string
	ours        [][]float64
}

// Add notes that an R expression should give our numbers.
func (c *Checks) Add(expression string, ours ...float64) {
	c.expressions, c.ours = append(c.expressions, expression), append(c.ours, ours)
}

// Vector writes values in R's notation.
func Vector(values []float64) string {
	words := make([]string, len(values))
	for i, v := range values {
		words[i] = strconv.FormatFloat(v, 'g', -1, 64)
	}
	return "c(" + strings.Join(words, ",") + ")"
}

// Run fails the test for each number whose relative error exceeds tolerance.
func (c *Checks) Run(t *testing.T, tolerance float64, libraries ...string) {
	t.Helper()
	rscript := publicdata.Program(t, "Rscript")
	var script strings.Builder
	for _, name := range libraries {
		fmt.Fprintf(&script, "if (!require(%s)) { cat('no library'); quit() }\n", name)
	}
	for _, expression := range c.expressions {
		fmt.Fprintf(&script, "cat(sprintf('%%.17g', as.numeric(suppressWarnings(%s))), '\\n')\n", expression)
	}
	var complaints strings.Builder
	r := exec.CommandContext(t.Context(), rscript, "--vanilla", "-")
	r.Stdin, r.Stderr = strings.NewReader(script.String()), &complaints
	out, err := r.Output()
	if string(out) == "no library" {
		publicdata.Missing(t, "R lacks one of "+strings.Join(libraries, ", "))
	}
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	if err != nil || len(lines) != len(c.expressions) {
		t.Fatalf("R answered %d of %d expressions: %v\n%s", len(lines), len(c.expressions), err, &complaints)
	}
	for i, line := range lines {
		if !agree(strings.Fields(line), c.ours[i], tolerance) {
			t.Errorf("%s\nR gives %s, we give %v", c.expressions[i], line, c.ours[i])
		}
	}
}

func agree(words []string, ours []float64, tolerance float64) bool {
	if len(words) != len(ours) {
		return false
	}
	for i, word := range words {
		theirs, err := strconv.ParseFloat(strings.Replace(word, "NA", "NaN", 1), 64)
		near := theirs == ours[i] || math.Abs(theirs-ours[i]) <= tolerance*math.Abs(theirs)
		if err != nil || !near && (!math.IsNaN(theirs) || !math.IsNaN(ours[i])) {
			return false
		}
	}
	return true
}
