package plots

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/analysis"
)

const pair = `
algorithms:
  - {label: a, command: [x, "{instance}"]}
  - {label: b, command: [x, "{instance}"]}
`

func TestDefaultSet(t *testing.T) {
	s := newStudy(t, `
runs: 20
instances: [{generate: 4, sweep: {n: [30, 60]}}]
algorithms:
  - {label: ours, command: [x, "{instance}"]}
  - {label: tabu, command: [x, "{instance}", "{tenure}"], sweep: {tenure: [5, 10, 40]}}
`)
	d := s.draw(t)
	const want = "ttt-all ttt-gen4[n=30] ttt-gen4[n=60] convergence-all box-all profile-all critical-difference-all parameter-tabu-tenure-all tour-gen4[n=60]"
	if d.names() != want || d.warnings != "" {
		t.Fatalf("got %s\nwarnings: %s", d.names(), d.warnings)
	}
	for _, f := range d.figures {
		if _, err := png.DecodeConfig(bytes.NewReader(d.files["plots/"+f.Name+".png"])); err != nil || len(f.Files) != 4 || len(d.rows(t, f.Files[3])) < 3 {
			t.Errorf("%s: %v, files %v", f.Name, err, f.Files)
		}
	}
	if again := s.draw(t); !maps.EqualFunc(d.files, again.files, bytes.Equal) {
		t.Error("the same runs gave other bytes")
	}
}

func TestMissesHoldTheCurveBelowOne(t *testing.T) {
	s := newStudy(t, "instances: [{generate: 1}]"+pair+"reports: [{plot: ttt, target: reference}]")
	s.setRuns(0, 3, 0, 1, 0)
	s.setRuns(1, 2)
	s.Cells[1].Runs = append(s.Cells[1].Runs, analysis.Run{Status: analysis.Failed})
	d := s.draw(t)
	wantIn(t, fmt.Sprint(d.rows(t, "plots/ttt-gen1.csv")), "[[gen1 reference a 1 0.125] [gen1 reference a 3 0.375] [gen1 reference b 2 0.5]]")
	wantIn(t, fmt.Sprint(d.rows(t, "tables/ttt.csv")), "[ttt-gen1 gen1 reference 1000 time a 4 2  12   ]")
	wantIn(t, fmt.Sprint(d.rows(t, "tables/ttt-pairs.csv")), "a b 0.25 0]")
	wantIn(t, string(d.figures[0].SVG), ">a (2/4)<")
	wantIn(t, d.figures[0].Caption, "1 missing, failed or invalid run", "the optimum, 1000")
}

func TestInstancesCountEqually(t *testing.T) {
	s := newStudy(t, "instances: [{generate: 2}]"+pair+"reports: [{plot: ttt, per: all, algorithms: [a]}]")
	s.setRuns(0, 1)
	s.setRuns(2, 2, 0, 0, 0)
	wantIn(t, fmt.Sprint(s.draw(t).rows(t, "plots/ttt-all.csv")), "[[gen1 1% a 1 0.25] [gen2 1% a 2 0.5625]]")
}

func TestRunsStoppedAtALooserTarget(t *testing.T) {
	s := newStudy(t, "instances: [{generate: 1}]"+pair+"reports: [{plot: ttt, target: [10%, reference]}]")
	s.setRuns(1, 0, 0)
	s.Cells[1].Budget.Target = new(1100.0)
	d := s.draw(t)
	wantIn(t, d.warnings, "study.yaml:7: ttt plot", "for the target reference: b (its runs were stopped at the looser target 1100")
	wantIn(t, d.figures[0].Caption, "looser target")
	if points := fmt.Sprint(d.rows(t, "plots/ttt-gen1.csv")); !strings.Contains(points, "10% b") || strings.Contains(points, "reference b") {
		t.Errorf("got %s", points)
	}
}

func TestAlgorithmsMeetOnTheSameInstances(t *testing.T) {
	d := newStudy(t, `
instances: [{generate: 4, group: small, name: s}, {generate: 4, group: large, name: l}]`+pair+`  - {label: c, command: [x, "{instance}"], groups: [small]}
reports: [{plot: box, per: [all, group]}]
`).draw(t)
	wantIn(t, d.warnings, "left out: c (results on too few")
	for name, want := range map[string]int{"all": 2, "group-small": 3, "group-large": 2} {
		if rows := d.rows(t, "plots/box-"+name+".csv"); len(rows) != want {
			t.Errorf("%s: got %v", name, rows)
		}
	}
}

func TestAlgorithmWithoutRunsIsNamed(t *testing.T) {
	s := newStudy(t, "instances: [{generate: 1}]"+pair+"reports: [{plot: box}]")
	s.Cells[1].Runs = nil
	wantIn(t, s.draw(t).figures[0].Caption, "Left out: b (no finished run).")
}

func TestEveryKindWithTwelveAlgorithms(t *testing.T) {
	d := newStudy(t, `
runs: 25
instances: [{generate: 4, sweep: {n: [30, 60, 120]}}]
algorithms:
  - {label: "Évolution różnicowa α ≤ 0.5", command: [x, "{instance}"]}
  - {label: "A method with a very long name, as people give them when a sweep has many parameters [population=100, growth=0.5, iterations=2000, construction=add-drop]", command: [x, "{instance}"]}
  - {label: Табу, command: [x, "{instance}", "{start}"], sweep: {start: [add, drop, greedy, random]}}
  - {label: grasp, command: [x, "{instance}", "{alpha}", "{k}"], sweep: {alpha: [0.1, 0.2, 0.5], k: [1, 4000]}}
reports:
  - {plot: ttt, limit: 1}
  - {plot: ttt, target: [5%, 1%, reference], axis: evaluations, per: all, algorithms: ["grasp*"]}
  - {plot: ttt, name: narrow, fit: true, width: 8.5, heading: false, instances: ["gen1[n=30]"], algorithms: ["Табу*"]}
  - {plot: qq, limit: 1, algorithms: ["Табу*"], target: 5%}
  - {plot: convergence, per: all}
  - {plot: box}
  - {plot: profile, target: 1%}
  - {plot: critical-difference}
  - {plot: parameter}
  - {plot: parameter, parameters: n, measure: seconds_to_best}
`).draw(t)
	if len(d.figures) != 12 || d.warnings != "" {
		t.Fatalf("got %s\nwarnings: %s", d.names(), d.warnings)
	}
	// grasp[alpha=0.1,k=1] is the seventh algorithm, whatever else a figure shows.
	for _, name := range []string{"ttt-all", "ttt-2-all", "convergence-all", "profile-all", "critical-difference-all"} {
		wantIn(t, string(d.files["plots/"+name+".svg"]), "stroke:#332288;stroke-width:1.2;stroke-dasharray:3,1.6")
	}
	if heat := d.rows(t, "plots/parameter-grasp-alpha-k-all.csv"); len(heat) != 6 || !slices.Equal(heat[3][:4], []string{"grasp", "0.1", "4000", "12"}) {
		t.Errorf("the heat map has %v", heat)
	}
}

func TestParameterIsTheMeanOverInstances(t *testing.T) {
	s := newStudy(t, `
instances: [{generate: 2}]
algorithms: [{label: tabu, command: [x, "{instance}", "{tenure}"], sweep: {tenure: [10, 9, 8]}}]
reports: [{plot: parameter}]
`)
	for cell, seconds := range [][]float64{{1, 0}, {1}, {1}, {0}, {1}, {1}} {
		s.setRuns(cell, seconds...)
	}
	s.Cells[5].Runs[0] = analysis.Run{Status: analysis.Infeasible, Cost: math.NaN(), Bound: math.NaN()}
	d := s.draw(t)
	wantIn(t, fmt.Sprint(d.rows(t, "plots/parameter-tabu-tenure-all.csv")), "[[tabu 8 2   ] [tabu 9 2 0  ] [tabu 10 2 7.5  ]]")
	wantIn(t, d.figures[0].Caption, "lacks the measure")
}

func TestTourWithCars(t *testing.T) {
	s := newStudy(t, "runs: 1\ninstances: [{generate: 1}]"+pair+"reports: [{plot: tour}]")
	best := &s.Cells[1].Runs[0]
	best.Cost, best.Tour, best.Cars = 999, []int{1, 7, 13, 19, 25}, []int{2, 2, 1, 3, 3}
	d := s.draw(t)
	rows := d.rows(t, "plots/tour-gen1.csv")
	if len(rows) != 30 || rows[2][1] != "13" || rows[2][4] != "1" || rows[5][0] != "" {
		t.Errorf("got %v", rows)
	}
	wantIn(t, d.figures[0].Caption, "Found by b. It visits 5 of 30")
}

func TestLabelsStayText(t *testing.T) {
	const label = "=1<script>&\"x\x01 日本"
	s := newStudy(t, "instances: [{generate: 1}]"+pair+"reports: [{plot: ttt, name: ../up}, {plot: box}]")
	s.Algorithms[0].Label, s.Instances[0].Name = label, "../../</svg>"
	d := s.draw(t)
	for _, f := range d.figures {
		var words strings.Builder
		for decoder := xml.NewDecoder(bytes.NewReader(f.SVG)); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatalf("%s: %v", f.Name, err)
			}
			if data, ok := token.(xml.CharData); ok {
				words.Write(data)
			}
		}
		wantIn(t, words.String(), "=1<script>&\"x  日本", "../../</svg>")
		if !slices.Contains(d.rows(t, f.Files[3])[0], "'"+label) {
			t.Errorf("%s: got %q", f.Name, d.rows(t, f.Files[3])[0])
		}
	}
	wantIn(t, d.warnings, `lacks the characters "日本"`)
}

func TestRunsThatAllowLittle(t *testing.T) {
	const all = "reports: [{plot: ttt, per: all}, {plot: qq, limit: 1}, {plot: convergence, per: all}, {plot: box}, {plot: profile}, " +
		"{plot: critical-difference}, {plot: parameter}, {plot: tour}]"
	for name, c := range map[string]struct {
		run              analysis.Run
		reference        *analysis.Reference
		imported         bool
		figures, warning string
	}{
		"failed":     {run: analysis.Run{Status: analysis.Failed}, warning: "none of its runs has finished"},
		"infeasible": {run: analysis.Run{Status: analysis.Infeasible, Cost: math.NaN(), Seconds: 1}, figures: "ttt-all profile-all", warning: "no run reaches"},
		"imported":   {run: analysis.Run{Status: analysis.OK, Cost: 5, Seconds: math.NaN()}, imported: true, figures: "box-all profile-all", warning: "a, b (imported runs have no traces)"},
		"zeros": {
			run: analysis.Run{Status: analysis.OK, Trace: []analysis.Improvement{{}}}, reference: &analysis.Reference{Kind: analysis.Optimum},
			figures: "ttt-all convergence-all box-all profile-all", warning: "all tie",
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newStudy(t, "runs: 1\ninstances: [{generate: 2}]"+pair+all)
			c.run.Bound = math.NaN()
			for i := range s.Cells {
				s.Cells[i].Runs[0], s.Instances[i/2].Reference, s.Algorithms[i%2].Imported = c.run, c.reference, c.imported
			}
			d := s.draw(t)
			if wantIn(t, d.warnings, c.warning); d.names() != c.figures {
				t.Errorf("got %s, want %s", d.names(), c.figures)
			}
			for _, f := range d.figures {
				if bytes.Contains(f.SVG, []byte("NaN")) || bytes.Contains(f.SVG, []byte("Inf")) {
					t.Errorf("%s has a coordinate that is no number", f.Name)
				}
			}
		})
	}
}

func TestFailedWriteIsReturned(t *testing.T) {
	s, full := newStudy(t, "instances: [{generate: 1}]"+pair+"reports: [{plot: box}]"), errors.New("disk full")
	if _, _, err := Draw(analysis.Summarise(s.Experiment), s.plots, func(string, []byte) error { return full }); !errors.Is(err, full) {
		t.Errorf("got %v", err)
	}
}

// BenchmarkDefaultSet draws 100,000 runs in three shapes.
func BenchmarkDefaultSet(b *testing.B) {
	values := func(n int) string {
		var list []string
		for k := range n {
			list = append(list, fmt.Sprint(k+1))
		}
		return fmt.Sprintf("\nalgorithms: [{command: [x, '{instance}', '{k}'], sweep: {k: [%s]}}]", strings.Join(list, ","))
	}
	for name, source := range map[string]string{
		"instances":  "runs: 10\ninstances: [{generate: 5000}]" + pair,
		"replicates": "runs: 50000\ninstances: [{generate: 1}]" + pair,
		"algorithms": "runs: 5\ninstances: [{generate: 20}]" + values(1000),
	} {
		b.Run(name, func(b *testing.B) {
			s := newStudy(b, source)
			for b.Loop() {
				size := 0
				for _, f := range s.draw(b).figures {
					size += len(f.SVG)
				}
				b.ReportMetric(float64(size), "SVG-bytes")
			}
		})
	}
}
