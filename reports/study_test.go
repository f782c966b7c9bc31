package reports

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/spec"
)

// study makes the input of a report from a file of runs, the rest of a spec,
// and pairs of names and contents of more files. An infeasible run's seconds
// serve as its violation.
func study(t testing.TB, runs, rest string, more ...string) Input {
	t.Helper()
	dir := t.TempDir()
	more = append(more, "runs.csv", runs, "study.yaml", "algorithms: [{results: runs.csv}]\n"+rest)
	for i := 0; i < len(more); i += 2 {
		if err := os.WriteFile(filepath.Join(dir, more[i]), []byte(more[i+1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	s, err := spec.Load(filepath.Join(dir, "study.yaml"), "", nil)
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(rest, "plot:") {
		s.Plots = nil // they have tests of their own, and take most of the time
	}
	e := &analysis.Experiment{Maximise: s.Maximise}
	for _, a := range s.Algorithms {
		e.Algorithms = append(e.Algorithms, analysis.Algorithm{Label: a.Label, Name: a.Name})
	}
	for i, in := range s.Instances {
		e.Instances = append(e.Instances, analysis.Instance{Name: in.Name, Group: in.Group})
		if r := in.Reference; r != nil && r.Proven {
			e.Instances[i].Reference = &analysis.Reference{Cost: r.Cost, Kind: analysis.Optimum}
		} else if r != nil {
			e.Instances[i].Reference = &analysis.Reference{Cost: r.Cost, Kind: analysis.BestKnown}
		}
		for a := range s.Algorithms {
			cell := analysis.Cell{Instance: i, Algorithm: a}
			for _, run := range s.Algorithms[a].Imported[in.Name] {
				cell.Planned, cell.Runs = cell.Planned+1, append(cell.Runs, runOf(run))
			}
			if cell.Planned > 0 {
				e.Cells = append(e.Cells, cell)
			}
		}
	}
	return Input{Spec: s, Experiment: e, Solution: func(id string) ([]byte, error) { return fmt.Appendf(nil, `{"id":%q}`, id), nil }}
}

func runOf(imported spec.ImportedRun) analysis.Run {
	nan := math.NaN()
	run := analysis.Run{ID: fmt.Sprint("line", imported.Pos.Line), Status: analysis.OK, Cost: nan, Violation: nan, Bound: nan, Seconds: nan, SecondsToBest: nan}
	if imported.Seconds != nil {
		run.Seconds = *imported.Seconds
	}
	if imported.Cost == nil {
		run.Status, run.Violation = analysis.Infeasible, run.Seconds
	} else {
		run.Cost, run.SecondsToBest = *imported.Cost, run.Seconds/2
	}
	return run
}

// written is a report on disk.
type written struct {
	Summary
	t   testing.TB
	dir string
}

func write(t testing.TB, in Input) written {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "out")
	summary, err := Write(dir, in)
	if err != nil {
		t.Fatal(err)
	}
	return written{summary, t, dir}
}

func (w written) file(path string) string {
	w.t.Helper()
	content, err := os.ReadFile(filepath.Join(w.dir, path))
	if err != nil {
		w.t.Fatal(err)
	}
	return string(content)
}

func (w written) rows(path string) [][]string {
	w.t.Helper()
	rows, err := csv.NewReader(strings.NewReader(w.file(path))).ReadAll()
	if err != nil {
		w.t.Fatal(err)
	}
	return rows
}

func mustHold(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in\n%.4000s", part, text)
		}
	}
}

// hostile holds names that mean something in one format or another.
var hostile = []string{
	`<script>console.error("ran")</script><img src=x onerror=alert(1)>`,
	`=HYPERLINK("http://localhost")`,
	`\input{/dev/null} & 100% $x^2$ #_{~} "q" !` + "`",
	"[1em] a|b **c** `d` [e](f)",
	"* São João, ação ≤ α 路径 😀 ğ ą",
	"../../outside",
	"bell\a\x1b[31m\u202e",
	strings.Repeat("long-label-", 25),
}

// hostileStudy has each hostile name as an algorithm, an instance, a group,
// and in every text of the spec. Each instance has a new record.
func hostileStudy(t testing.TB) Input {
	var runs, references strings.Builder
	r, k := csv.NewWriter(&runs), csv.NewWriter(&references)
	rows, known := [][]string{{"instance", "group", "algorithm", "cost", "seconds"}}, [][]string{{"instance", "cost"}}
	rest := fmt.Sprintf("title: %q\ndescription: %q\nreference: known.csv\nclaims:\n", hostile[0], hostile[0])
	for i, name := range hostile {
		known = append(known, []string{name, "1000"})
		rest += fmt.Sprintf("  - {says: %q, better: '../*', than: '<*'}\n", name)
		for a, label := range hostile {
			rows = append(rows, []string{name, hostile[i/2], label, fmt.Sprint(990 + (a*a+i)%13*10), "1"})
		}
	}
	rest += "reports:\n  - {table: deviation, name: main}\n  - {plot: box}\n"
	for i, kind := range []string{"overview", "ranking", "comparison", "published, file: known.csv", "overview", "ranking"} {
		rest += fmt.Sprintf("  - {table: %s, name: %q, title: %[2]q, note: %[2]q}\n", kind, hostile[i])
	}
	if err := errors.Join(r.WriteAll(rows), k.WriteAll(known)); err != nil {
		t.Fatal(err)
	}
	in := study(t, runs.String(), rest, "known.csv", references.String())
	in.Warnings, in.Build, in.Machines = hostile, hostile[0], []Machine{{Host: hostile[0]}}
	in.Experiment.Cells[1].Runs[0] = analysis.Run{Status: analysis.Failed, Message: hostile[0]}
	return in
}
