// Package times reads plain files of times to target.
package times

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/text"
)

// header takes only these words, so that a run written "timeout" or "NaN" is an
// error on the first line too, and is not dropped.
var header = regexp.MustCompile(`(?i)^((cpu|run|wall)[ _-]?)?(times?|seconds|ttt|evaluations|iterations)([ _(\[-]\D*)?$`)

// longest keeps sums and plots of times finite.
const longest = 1e18

// Parse reads one time a line. ">30" is a run that was cut off at 30, and
// "inf" one that would never reach the target. "#" starts a comment.
func Parse(f *text.File) (analysis.Times, error) {
	var t analysis.Times
	lines, first := text.NewScanner(f), true
	for line := lines.Line(); line != ""; line = lines.Line() {
		line, _, _ = strings.Cut(line, "#")
		// A spreadsheet leaves quotes, and separators for its empty columns.
		if line = strings.Trim(strings.TrimRight(line, " \t,;"), `"`); line == "" {
			continue
		}
		isHeader := first && header.MatchString(line)
		if first = false; isHeader {
			continue
		}
		if t.N() == limits.Runs {
			return t, lines.Errorf("the file has more than the limit of %d times", limits.Runs)
		}
		if _, never := text.Choose(line, []string{"inf", "+inf", "infinity"}); never {
			t.Misses = append(t.Misses, math.Inf(1))
			continue
		}
		word, missed := strings.CutPrefix(line, ">")
		word = strings.TrimSpace(word)
		v, err := text.ParseFloat(word)
		switch {
		case err != nil && strings.ContainsAny(word, " \t;"):
			return t, lines.Errorf("found %s, want one time on a line; give each algorithm a file of its own", text.Quote(line))
		case err != nil && !strings.ContainsAny(word, "0123456789"):
			return t, lines.Errorf("%w; write a run that was cut off at 30 as >30", err)
		case err != nil:
			return t, lines.Errorf("%w", err)
		case v < 0 || v > longest:
			return t, lines.Errorf("the time %s must be from 0 to %g", word, longest)
		case missed:
			t.Misses = append(t.Misses, v)
		default:
			t.Hits = append(t.Hits, v)
		}
	}
	if t.N() == 0 {
		return t, text.Pos{File: f.Name}.Errorf("the file holds no times; write one on each line")
	}
	slices.Sort(t.Hits)
	slices.Sort(t.Misses)
	return t, nil
}
