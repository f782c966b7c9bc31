package spec

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tourbench/tourbench/algos/builtin"
	"github.com/tourbench/tourbench/experiments"
	"github.com/tourbench/tourbench/internal/text"
)

// loadText loads a spec from a folder that also holds the given files.
func loadText(t *testing.T, source string, files map[string]string) (*Spec, error) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	s := &Spec{File: "s.yaml", Dir: dir}
	return s, s.parse([]byte(source), "", builtin.All())
}

const (
	someInstances  = "problem: pctsp\ninstances: [{generate: 1}]\n"
	someAlgorithms = "problem: pctsp\nalgorithms: [{use: random}]\n"
	smallest       = someInstances + "algorithms: [{use: random}]\n"
)

var mistakes = []struct{ source, want string }{
	{"", "s.yaml:1: the spec is empty"},
	{smallest + "rnus: 3", `s.yaml:4: the spec has no key "rnus"; did you mean "runs"?`},
	{smallest + "runs: 3\nRuns: 4", "s.yaml:5: duplicate key"},
	{smallest + "runs: 2.5", "s.yaml:4: runs: 2.5 is not a whole number"},
	{smallest + "runs: 1000000000000", "s.yaml:4: runs: 1000000000000 is above the limit"},
	{smallest + "budget: {time: -1s}", "s.yaml:4: time: the time -1s must be above 0"},
	{smallest + "budget: {tme: 1s}", `did you mean "time"`},
	{smallest + "budget: {target: close}", "s.yaml:4: target:"},
	{smallest + "objective: max", "s.yaml:4: pctsp is minimised"},
	{smallest + "profiles: {big: {rnus: 3}}", `s.yaml:4: the profile big has no key "rnus"`},
	{smallest + "reference: none.csv", "s.yaml:4: "},
	{smallest + "---\nruns: 3", "a spec is one document"},
	{smallest + "x-a: &a [*a]", "s.yaml:4: the alias *a stands inside its own anchor"},
	{smallest + "x-a: " + strings.Repeat("[", 40) + strings.Repeat("]", 40), "nested deeper than the limit"},
	{smallest + laughs(), "more than the limit of 1000000 values"},
	{"problem: pctps\nalgorithms: [{use: random}]", `s.yaml:1: there is no problem "pctps"; did you mean "pctsp"?`},
	{someInstances + "algorithms:\n- use: grasp-vns\n  with: {alfa: 0.2}", `s.yaml:5: grasp-vns has no parameter "alfa"; did you mean "alpha"?`},
	{someInstances + "algorithms:\n- use: grasp-vns\n  sweep:\n    alpha:\n    - 0.1\n    - 7", "s.yaml:8: alpha: 7 is above the limit"},
	{someInstances + "algorithms: [{use: grasp-vns, with: {alpha: [0.1, 0.2]}}]", "put it under sweep"},
	{someInstances + "algorithms: [{use: grasp-vns, sweep: {alpha: [0.1, 0.10]}}]", "has 0.1 twice"},
	{someInstances + "algorithms:\n- use: fast\n- {use: random, label: fast}", `s.yaml:5: duplicate label "fast"`},
	{someInstances + "algorithms: [{use: fast, command: [x]}]", "has both use and command"},
	{someInstances + "algorithms: [{use: fast, groups: [mine]}]", `"mine" matches no group`},
	{someInstances + "algorithms: [{use: ils}]", `pctsp has no algorithm "ils"`},
	{someAlgorithms + "instances: [{files: '*.none'}]", `s.yaml:3: "*.none" matches no file`},
	{someAlgorithms + "instances: [{generate: 1, with: {n: 10000000}}]", "s.yaml:3: n: 10000000 is above the limit"},
	{someAlgorithms + "instances: [{generate: 100000, sweep: {n: [5, 6]}}]", "past the limit"},
	{someAlgorithms + "instances: [{generate: 1000, runs: 5000000}]", "more than the limit of 5000000 runs"},
	{someAlgorithms + "instances: [{dataset: tsplib}]", "is for tsp and ctp, not pctsp"},
	{someAlgorithms + "instances: [{dataset: pctsp-chaves2007, only: v11}]", `"v11" matches no instance; did you mean "v10"`},
}

// laughs is a few lines whose aliases stand for 10⁹ values.
func laughs() string {
	source := "x-0: &a0 x\n"
	for i := 1; i < 10; i++ {
		source += fmt.Sprintf("x-%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d,", i-1), 10))
	}
	return source
}

func TestMistakes(t *testing.T) {
	for _, m := range mistakes {
		if _, err := loadText(t, m.source, nil); err == nil || !strings.Contains(err.Error(), m.want) {
			t.Errorf("%s\ngot  %v\nwant %s", m.source, err, m.want)
		}
	}
}

const expanding = `
problem: pctsp
x-long: &long {time: 1.5m, evaluations: 1e6, stall: 90s}
runs: 1_0
budget: {time: 2h}
instances:
  - {generate: 1, sweep: {n: [11, 21]}, runs: 3, budget: *long}
  - {files: "v*.txt", sweep: {min_prize_share: [0.50]}, group: mine}
algorithms:
  - use: grasp-vns
    sweep: [{alpha: [0.1, 0.2], constructions: [1, 1e3]}, {iterations: 5}]
  - {use: fast, label: ours, runs: 2, groups: mine, budget: {<<: *long, time: 1}}
reference: known.csv
`

func TestExpansion(t *testing.T) {
	s, err := loadText(t, expanding, map[string]string{
		"v100.txt": "", "v20.txt": "",
		"known.csv": "instance,min_prize_share,cost,kind\nv20,0.5,7,optimum\nv20,0.75,9,optimum\nv100,,8,\n",
	})
	if err != nil {
		t.Fatal(err)
	}
	if want := []string{"gen1[n=11]", "gen1[n=21]", "v20[min_prize_share=0.5]", "v100[min_prize_share=0.5]"}; !slices.Equal(s.instanceNames(), want) {
		t.Errorf("instances %q, want %q", s.instanceNames(), want)
	}
	want := []string{
		"grasp-vns[alpha=0.1,constructions=1]", "grasp-vns[alpha=0.1,constructions=1000]",
		"grasp-vns[alpha=0.2,constructions=1]", "grasp-vns[alpha=0.2,constructions=1000]", "grasp-vns[iterations=5]", "ours",
	}
	if !slices.Equal(s.labels(), want) {
		t.Errorf("labels %q, want %q", s.labels(), want)
	}
	for _, c := range []struct {
		instance, algorithm, runs int
		time                      time.Duration
		evaluations               int64
	}{
		{0, 0, 3, 90 * time.Second, 1e6}, // the instance's
		{2, 0, 10, 2 * time.Hour, 0},     // the top level's
		{2, 5, 2, time.Second, 1e6},      // the algorithm's
		{0, 5, 0, 0, 0},                  // not in its groups
	} {
		if runs, b := s.Effort(&s.Instances[c.instance], &s.Algorithms[c.algorithm]); runs != c.runs || b.Time != c.time || b.Evaluations != c.evaluations {
			t.Errorf("%+v: got %d runs of %+v", c, runs, b)
		}
	}
	// A cost that does not say which minimum prize it is for is not used for a swept one.
	if known := s.Instances[2].Reference; known == nil || known.Cost != 7 || !known.Proven || s.Instances[3].Reference != nil {
		t.Errorf("references %+v and %+v", known, s.Instances[3].Reference)
	}
}

func TestNamesInFilesAsPeopleSpellThem(t *testing.T) {
	const source = "problem: tsp\ninstances: [{files: '*.tsp'}]\nalgorithms: [{results: runs.csv}]\nreference: known.csv"
	files := map[string]string{
		"Sa\u0303o.tsp": "", // as macOS names it
		"runs.csv":      "instance,algorithm,cost\nSÃO,tabu,9\n",
		"known.csv":     "instance,cost\nsão,7\n",
	}
	s, err := loadText(t, source, files)
	if err != nil || s.Instances[0].Reference == nil || len(s.Algorithms[0].Imported["São"]) != 1 {
		t.Errorf("got %+v, %v", s, err)
	}
	files["runs.csv"] += "São,Tabu,8\n"
	if _, err := loadText(t, source, files); err == nil || !strings.Contains(err.Error(), `runs.csv:3: the algorithms "tabu" and "Tabu" differ only`) {
		t.Error(err)
	}
}

func TestTargetCost(t *testing.T) {
	for _, c := range []struct {
		written         string
		reference, want float64
		maximise        bool
	}{
		{"1.5%", 1000, 1015, false},
		{"10 %", -200, -180, false},
		{"1%", 1000, 990, true},
		{"Reference", 7, 7, false},
		{"1e3", 7, 1000, false},
	} {
		var target Target
		if err := target.UnmarshalText([]byte(c.written)); err != nil || target.Cost(c.reference, c.maximise) != c.want {
			t.Errorf("%+v: got %v, %v", c, target.Cost(c.reference, c.maximise), err)
		}
	}
}

func TestBundledSpecsLoadUnderEveryProfile(t *testing.T) {
	for _, name := range experiments.Names() {
		s, err := Load(name, "", builtin.All())
		if err != nil {
			t.Fatal(err)
		}
		if s.Name != name || slices.ContainsFunc(s.Instances, func(in Instance) bool { return in.Path != "" }) {
			t.Errorf("%s is named %s, or needs a file", name, s.Name)
		}
		for _, profile := range s.Profiles {
			if _, err := Load(name, profile, builtin.All()); err != nil {
				t.Error(err)
			}
		}
	}
}

func FuzzSpec(f *testing.F) {
	f.Add(expanding)
	f.Add(smallest + "reports: [{table: deviation}, {plot: ttt, target: 1%}]\nclaims: [{says: x, better: random, than: random}]")
	for _, m := range mistakes {
		f.Add(m.source)
	}
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, source string) {
		if strings.ContainsAny(source, `/\`) {
			t.Skip("it may name files outside the test's folder")
		}
		s := &Spec{File: "s.yaml", Dir: dir}
		if err := s.parse([]byte(source), "", builtin.All()); err != nil {
			if placed, ok := errors.AsType[*text.Error](err); !ok || placed.Pos.File == "" {
				t.Errorf("the error names no file: %v", err)
			}
		}
	})
}
