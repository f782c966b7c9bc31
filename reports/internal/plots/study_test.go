package plots

import (
	"encoding/csv"
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/atomicfile"
	"github.com/tourbench/tourbench/spec"
)

var gallery = flag.String("gallery", "", "keep the figures of each test in this folder, to look at")

// study is a spec with made-up runs, which descend towards a cost of 1000:
// faster and further for an earlier algorithm, and slower on a later instance.
type study struct {
	*analysis.Experiment
	plots []spec.Plot
}

func newStudy(t testing.TB, source string) study {
	t.Helper()
	path := filepath.Join(t.TempDir(), "study.yaml")
	if err := os.WriteFile(path, []byte("problem: tsp\nbudget: {time: 10s}\n"+source), 0o666); err != nil {
		t.Fatal(err)
	}
	s, err := spec.Load(path, "", nil)
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	e := &analysis.Experiment{}
	for _, a := range s.Algorithms {
		e.Algorithms = append(e.Algorithms, analysis.Algorithm{Label: a.Label, Name: a.Name, Entry: a.Entry, Params: a.Params, Swept: a.Swept})
	}
	ring := make([]analysis.Point, 30)
	for k := range ring {
		sin, cos := math.Sincos(float64(k) / 4.8)
		radius := 60 + 40*random.Float64()
		ring[k] = analysis.Point{X: 1.5 * radius * cos, Y: radius * sin}
	}
	for i, in := range s.Instances {
		e.Instances = append(e.Instances, analysis.Instance{
			Name: in.Name, Group: in.Group, Options: in.Options, Points: ring,
			Reference: &analysis.Reference{Cost: 1000, Kind: analysis.Optimum},
		})
		for a := range s.Algorithms {
			runs, _ := s.Effort(&s.Instances[i], &s.Algorithms[a])
			if runs == 0 {
				continue
			}
			cell := analysis.Cell{Instance: i, Algorithm: a, Planned: runs, Budget: analysis.Budget{Time: 10 * time.Second}}
			pace := 0.004 * math.Pow(1.45, float64(a%16)) * (1 + float64(i%8)/2) * math.Exp(0.4*random.NormFloat64())
			for range runs {
				cell.Runs = append(cell.Runs, descent(random, pace, 1000+math.Floor(float64(a%16)*random.ExpFloat64())))
			}
			e.Cells = append(e.Cells, cell)
		}
	}
	return study{e, s.Plots}
}

func descent(random *rand.Rand, pace, floor float64) analysis.Run {
	run := analysis.Run{
		Status: analysis.OK, StoppedBy: "time", Seconds: 10, Evaluations: 1e7, Bound: math.NaN(), Violation: math.NaN(),
		Tour: []int{1, 2, 3, 5, 6, 8, 9, 10, 12, 14, 15, 17, 18, 20, 22, 23, 25, 27, 28, 30},
	}
	for seconds, excess := min(1, pace*(0.1+random.Float64())), 900.0; seconds < 10 && run.Cost != floor; seconds += pace * random.ExpFloat64() * math.Sqrt(900/max(1, excess)) {
		run.Cost, run.SecondsToBest = floor+excess, seconds
		run.Trace = append(run.Trace, analysis.Improvement{Seconds: seconds, Evaluations: int64(1e6 * seconds), Cost: run.Cost})
		excess = math.Floor(excess * (0.1 + 0.5*random.Float64()))
	}
	return run
}

// drawn is what Draw gave.
type drawn struct {
	figures  []Figure
	warnings string
	files    map[string][]byte
}

func (s study) draw(t testing.TB) drawn {
	t.Helper()
	d := drawn{files: map[string][]byte{}}
	figures, warnings, err := Draw(analysis.Summarise(s.Experiment), s.plots, func(path string, content []byte) error {
		if d.files[path] != nil || !filepath.IsLocal(path) || strings.Count(path, "/") != 1 {
			t.Errorf("%q is written twice, or outside its folder", path)
		}
		if d.files[path] = content; *gallery != "" {
			return atomicfile.WriteBytes(filepath.Join(*gallery, t.Name(), filepath.Base(path)), content)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	d.figures, d.warnings = figures, strings.Join(warnings, "\n")
	return d
}

func (d drawn) names() string {
	var names []string
	for _, f := range d.figures {
		names = append(names, f.Name)
	}
	return strings.Join(names, " ")
}

// rows returns a CSV file without its header.
func (d drawn) rows(t *testing.T, path string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(string(d.files[path]))).ReadAll()
	if err != nil || len(rows) == 0 {
		t.Fatalf("%s: %v; the figures are %s", path, err, d.names())
	}
	return rows[1:]
}

func wantIn(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("want %q in:\n%s", part, got)
		}
	}
}

// reaching is a run that reaches the optimum after some seconds, or with 0 is
// cut off without it.
func reaching(seconds float64) analysis.Run {
	run := analysis.Run{Status: analysis.OK, StoppedBy: "time", Cost: 1100, Seconds: 10, Bound: math.NaN(), Trace: []analysis.Improvement{{Seconds: 0.01, Cost: 1100}}}
	if seconds > 0 {
		run.Cost, run.Trace = 1000, append(run.Trace, analysis.Improvement{Seconds: seconds, Cost: 1000})
	}
	return run
}

func (s study) setRuns(cell int, seconds ...float64) {
	c := &s.Cells[cell]
	c.Runs, c.Planned = nil, len(seconds)
	for _, v := range seconds {
		c.Runs = append(c.Runs, reaching(v))
	}
}
