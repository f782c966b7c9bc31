package reports

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/escape"
)

func TestListings(t *testing.T) {
	w := write(t, study(t, small, "reference: known.csv", "known.csv", smallKnown))
	mustHold(t, w.file("tables/summary.csv"),
		"instance,algorithm,runs,feasible,reference,reference_kind,best,mean,sd,best_dev,mean_dev,hits,seconds,seconds_to_best,",
		"\np,A,2,2,100,optimum,100,105,7.0710678118654755,0,5,1,2,1,one,0,,0,0,0\n",
		"\nq,A,2,2,200,best-known,220,220,0,10,10,0,2,1,", "\nr,B,2,2,50,best-found,55,")
	mustHold(t, w.file("tables/pairwise.csv"), "a,b,instances,wins,ties,losses,p,p_holm\nA,B,3,1,1,1,,\n")
	mustHold(t, write(t, study(t, apart(), "")).file("tables/pairwise.csv"), "A,B,6,6,0,0,0.03125,0.09375\n")
}

func TestVerdicts(t *testing.T) {
	w := write(t, study(t, apart(), `claims:
  - {says: A is the best, better: A, than: B}
  - {reaches: B, target: 1%, in: mean, share: 50%}
  - {reaches: A, reference: optimum}
  - {faster: A, than: C, target: reference}
  - {feasible: "*"}
`))
	mustHold(t, strings.Join(strings.Fields(w.Terminal), " "),
		"supported: A is the best A against B: 6 wins, 0 ties and 0 losses;", "A = 1.00 (large); corrected p = 0.031.",
		"contradicted: B comes within 1% of the reference in the mean on 50% of the instances", "on 0 of 6 instances",
		"not testable with these runs: A reaches the optimum in some run on every instance", "none of its instances has a proven optimum",
		"not testable with these runs: A reaches the reference sooner than C, in time", "no traces",
		"supported: each of A, B and C is feasible in every run on every instance")
	mustHold(t, w.file("tables/claims.csv"), "A is the best,supported,A,B,supported,6,,6,0,0,1,")
	mustHold(t, w.file("report.html"), `data-verdict="contradicted"`)
}

func TestRecordsAndBeatenOptima(t *testing.T) {
	in := study(t, small, "reference: known.csv", "known.csv", "instance,cost,kind\np,101,optimum\nq,215,best-known\nr,50,best-known\n")
	w := write(t, in)
	mustHold(t, w.Terminal, "New record on q: B found 210, where the best known was 215. records/q.json")
	mustHold(t, w.file("records/q.json"), `{"id":"line8"}`+"\n")
	mustHold(t, strings.Join(w.Errors, "\n"), "p: run line2 of A has cost 100, which beats the proven optimum 101")
	mustHold(t, w.file("report.html"), "beats the proven optimum", `href="records/q.json"`)
	if records, _ := os.ReadDir(filepath.Join(w.dir, "records")); len(records) != 1 || len(w.Errors) != 1 {
		t.Errorf("the records are %v, and the errors %v", records, w.Errors)
	}

	before := w.file("tables/summary.csv")
	in.Experiment.Cells[0].Runs[1].Cost++
	in.Solution = func(string) ([]byte, error) { return nil, errors.New("the store is gone") }
	if _, err := Write(w.dir, in); err == nil || w.file("tables/summary.csv") != before {
		t.Errorf("a report that fails with %v changes the old one", err)
	}
	if _, err := Write(w.dir, study(t, small, "reports: [{table: ranking}]")); err != nil {
		t.Fatal(err)
	}
	for _, stale := range []string{"records", "tables/deviation.tex"} {
		if _, err := os.Stat(filepath.Join(w.dir, stale)); err == nil {
			t.Errorf("%s lingers", stale)
		}
	}
}

func TestWarnings(t *testing.T) {
	in := study(t, apart(), "")
	for a := range in.Spec.Algorithms {
		in.Spec.Algorithms[a].Imported = nil
	}
	if w := write(t, in); len(w.Warnings) > 0 {
		t.Errorf("a sound experiment has the warnings %q", w.Warnings)
	}
	cells := in.Experiment.Cells
	cells[0].Planned += 3
	cells[1].Runs[0] = analysis.Run{Status: analysis.Failed, ID: "f00d", Message: "out of memory"}
	cells[2].Runs[0] = analysis.Run{Status: analysis.Invalid}
	cells[3].Runs[0].BeforeSearch = true
	cells[4].Runs[0].Processor, cells[4].Runs[1].Processor = "Xeon", "EPYC"
	in.Unchecked = true
	w := write(t, in)
	for _, text := range []string{strings.Join(w.Warnings, "\n"), w.file("report.html")} {
		mustHold(t, text, "missing 3 runs of A", "1 run of B failed", "rejected 1 run of C", "1 run of A before the search",
			"different processors", "EPYC (1 run) and Xeon (1 run)", "unchecked")
	}
	mustHold(t, w.file("report.html"), "run f00d: out of memory", "90 of 93 runs")
	mustHold(t, w.file("tables/deviation.tex"), "less 5 in all that are missing", "unchecked")
	mustHold(t, strings.Join(write(t, study(t, small, "")).Warnings, "\n"), "Too few instances", "imported without their solutions")
}

func TestCheck(t *testing.T) {
	const runs = "instance,algorithm,cost\np,A,1\nq,B,1\n"
	for rest, want := range map[string]string{
		"": "<nil>",
		"reports: [{table: overview, algorithms: [A], instances: [q]}]": "study.yaml:2: none of this table's algorithms",
		"reports: [{table: comparison, algorithms: [A]}]":               "study.yaml:2: a comparison needs two",
		"claims: [{reaches: A, instances: [q]}]":                        "study.yaml:2: reaches names no algorithm that runs",
	} {
		in := study(t, runs, rest)
		mustHold(t, fmt.Sprint(Check(in.Spec, in.Experiment)), want)
	}
}

func (w written) all() map[string]string {
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(filepath.Dir(w.dir)), ".", func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			files[path] = w.file("../" + path)
		}
		return err
	})
	if err != nil {
		w.t.Fatal(err)
	}
	return files
}

func TestSameRunsGiveSameBytes(t *testing.T) {
	first, second := write(t, hostileStudy(t)).all(), write(t, hostileStudy(t)).all()
	for path := range first {
		if first[path] != second[path] {
			t.Errorf("%s differs", path)
		}
	}
	if len(first) != len(second) || first["out/plots/box-all.svg"] == "" {
		t.Errorf("there are %d files and then %d", len(first), len(second))
	}
}

func TestTextStaysText(t *testing.T) {
	w := write(t, hostileStudy(t))
	said := w.Terminal + strings.Join(w.Warnings, "")
	if strings.ContainsFunc(said, func(r rune) bool { return r != '\n' && unicode.IsControl(r) || r == '\u202e' }) {
		t.Errorf("the terminal gets control characters: %q", said)
	}
	for path, content := range w.all() {
		switch extension := filepath.Ext(path); {
		case !strings.HasPrefix(path, "out/"):
			t.Errorf("%s is outside the output folder", path)
		case extension == ".csv":
			for _, row := range w.rows("../" + path) {
				for _, cell := range row {
					if escape.Cell(cell) != cell {
						t.Errorf("%s has the formula %s", path, cell)
					}
				}
			}
		case extension == ".md":
			lines := strings.Split(strings.Split(strings.ReplaceAll(content, `\|`, ""), "\n\n")[1], "\n")
			for _, line := range lines {
				if line != "" && strings.Count(line, "|") != strings.Count(lines[0], "|") || strings.Contains(content, "<") {
					t.Errorf("%s has markup in %s", path, line)
				}
			}
		}
	}
}

// TestAnyShapeOfExperiment looks for a crash or a stray NaN in layouts over
// runs that are missing, failed, infeasible and zero.
func TestAnyShapeOfExperiment(t *testing.T) {
	const rest = `published: [{label: P, file: paper.csv}]
claims:
  - {better: a0, than: P}
  - {faster: a0, than: ["*", P]}
  - {reaches: "*", reference: found, in: mean}
  - {better: a0, than: ["*", P], on: best, reference: optimum}
reports:
  - {table: deviation}
  - {table: overview}
  - {table: ranking}
  - {table: comparison, baseline: P, rows: [group]}
  - {table: comparison, reference: found}
  - {table: deviation, rows: [algorithm, group], columns: [instance], show: [reference, method], totals: [sum, mean]}
  - {table: overview, rows: [], columns: [group], show: [instance]}
  - {table: deviation, rows: [group], columns: [method], baseline: a0, totals: [mean, sum], measures: [best, mean, median, worst,
     sd, best_dev, mean_dev, own_dev, hits, hit_rate, success, alone, rank, runs, instances, feasible, feasible_share, unsolved,
     violation, seconds, seconds_to_best, evaluations, bound, gap, proved, gain, best_gain, time_ratio, wins, ties, losses]}
`
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 1))
		runs := "instance,group,algorithm,cost,seconds\ni0,,a0,1,1\n"
		instances, algorithms := 1+random.IntN(8), 1+random.IntN(1+int(seed%4*5))
		for range random.IntN(3 * instances * algorithms) {
			i := random.IntN(instances)
			runs += fmt.Sprintf("i%d,%.*s,a%d,%s,%s\n", i, i%3, "gh", random.IntN(algorithms),
				[]string{"0", "-3", "7", "7.25", "9e15", "infeasible"}[random.IntN(6)], []string{"", "0", "1e-7", "2"}[random.IntN(4)])
		}
		in := study(t, runs, rest, "paper.csv", "instance,best,mean,seconds\ni0,1,,0\ni1,,0,3\n")
		in.Experiment.Maximise, in.Width = seed%2 == 0, int(seed*3)
		for c := range in.Experiment.Cells {
			if cell := &in.Experiment.Cells[c]; seed%10 == 0 || random.IntN(8) == 0 {
				cell.Runs = nil
			} else if random.IntN(8) == 0 {
				cell.Runs[0] = analysis.Run{Status: analysis.Failed}
			}
		}
		for path, content := range write(t, in).all() {
			content, _, _ = strings.Cut(content, "<script>")
			for _, stray := range []string{"NaN", "+Inf", "-Inf", "%!"} {
				if at := strings.Index(content, stray); at >= 0 {
					t.Fatalf("seed %d: %s has %s", seed, path, content[max(0, at-200):at+len(stray)])
				}
			}
		}
	}
}

func BenchmarkWrite100000Runs(b *testing.B) {
	for _, shape := range [][3]int{{100, 10, 100}, {333, 10, 30}, {10_000, 10, 1}, {50_000, 2, 1}, {333, 300, 1}, {10, 10_000, 1}, {1, 2, 50_000}} {
		b.Run(fmt.Sprintf("%d instances, %d algorithms", shape[0], shape[1]), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			runs := []byte("instance,algorithm,cost,seconds\n")
			for k := range shape[0] * shape[1] * shape[2] {
				runs = fmt.Appendf(runs, "i%d,a%d,%d,%.3f\n", k%shape[0], k/shape[0]%shape[1], 1e6+random.IntN(1e6), random.Float64())
			}
			in := study(b, string(runs), "")
			b.ReportAllocs()
			for b.Loop() {
				write(b, in)
			}
		})
	}
}
