// Package spec reads the YAML file of an experiment, checks it, and expands
// its sweeps into instances and algorithm variants.
package spec

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/experiments"
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/catalog"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// Spec is a checked experiment under one profile.
type Spec struct {
	Name        string
	Title       string // for the report; may be empty
	Description string
	File        string // the path as given, or the bundled file's name
	Bundled     bool
	Dir         string // what relative paths start from
	Source      string // the YAML text
	Profile     string // "" for the default
	Profiles    []string

	Problem    problems.Problem // only its Name is set for a custom problem
	Maximise   bool
	Seed       int64
	Instances  []Instance
	Algorithms []Algorithm
	Tables     []Table
	Plots      []Plot
	Claims     []Claim
	Published  []Published
	Slurm      Slurm

	runs   int
	budget Budget
}

// custom names the problem whose instances and costs tourbench cannot read.
const custom = "custom"

// Custom reports whether the problem is opaque to tourbench.
func (s *Spec) Custom() bool { return s.Problem.Name == custom }

// document is a spec as written. A profile replaces any of its keys.
type document struct {
	At          decode.Place
	Name        string           `key:"name" help:"Names the output folder. Default: the file's stem."`
	Title       string           `key:"title" help:"The heading of the report."`
	Description string           `key:"description" help:"A paragraph for the top of the report."`
	Problem     string           `key:"problem" help:"The problem that the instances are of."`
	Objective   string           `key:"objective" choices:"min,max" help:"Whether lower or higher costs are better; max only for a custom problem."`
	Seed        int64            `key:"seed" help:"Decides generated instances and the seeds of runs. Default: 1."`
	Runs        int              `key:"runs" min:"1" max:"5000000" help:"Replicates of each algorithm on each instance. Default: 10."`
	Instances   []instanceEntry  `key:"instances" help:"Each entry has one of generate, files, dataset."`
	Algorithms  []algorithmEntry `key:"algorithms" help:"Each entry has one of use, command, results."`
	Budget      Budget           `key:"budget" help:"The first limit met stops a run."`
	Reference   []string         `key:"reference" help:"CSV files with the columns instance, cost and, optionally, kind."`
	Published   []Published      `key:"published" help:"Figures from papers, shown beside the runs on the same instances."`
	Reports     []reportEntry    `key:"reports" help:"Tables and plots. Without it, a default set is written."`
	Claims      []Claim          `key:"claims" help:"Statements that the report tests."`
	Slurm       Slurm            `key:"slurm" help:"Settings for run --slurm."`
	Profiles    profiles         `key:"profiles" help:"Each replaces whole top-level keys when chosen with --profile."`
}

// Load reads the spec at a path, or the bundled one of that name. Available
// holds the algorithms that `use` may name.
func Load(name, profile string, available []algos.Algorithm) (*Spec, error) {
	s := &Spec{File: name, Dir: filepath.Dir(name)}
	info, err := os.Stat(name)
	content, bundled := experiments.File(name + ".yaml")
	switch {
	case bundled && (err != nil || info.IsDir()):
		s.File, s.Bundled = name+".yaml", true
	case errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(name, "./"):
		return nil, fmt.Errorf("there is no file or bundled experiment %s%s", text.Quote(name), text.Suggest(name, experiments.Names()))
	default:
		if content, err = text.ReadBytes(name, limits.SpecBytes); err != nil {
			return nil, err
		}
	}
	return s, s.parse(content, profile, available)
}

func (s *Spec) parse(content []byte, profile string, available []algos.Algorithm) error {
	f, err := text.Decode(s.File, content)
	if err != nil {
		return err
	}
	s.Source = f.Text
	root, err := decode.Parse(f)
	if err != nil {
		return err
	}
	doc, err := s.chooseProfile(root, profile)
	if err != nil {
		return err
	}
	s.Name, s.Title, s.Description = cmp.Or(doc.Name, stem(s.File)), doc.Title, strings.TrimSpace(doc.Description)
	s.Seed, s.runs, s.budget, s.Slurm, s.Claims = doc.Seed, doc.Runs, doc.Budget, doc.Slurm, doc.Claims
	for _, step := range []func(*document) error{
		s.setProblem,
		s.expandInstances,
		func(doc *document) error { return s.expandAlgorithms(doc, available) },
		s.checkSize,
		s.readReferences,
		s.setReports,
	} {
		if err := step(doc); err != nil {
			return err
		}
	}
	return nil
}

func (s *Spec) setProblem(doc *document) (err error) {
	switch {
	case text.Fold(doc.Problem) == custom, doc.Problem == "" && doc.onlyImports():
		s.Problem.Name = custom
	case doc.Problem == "":
		return doc.At.Pos().Errorf("the spec needs a problem: one of %s", strings.Join(problemNames(), ", "))
	default:
		if s.Problem, err = catalog.Find(doc.Problem); err != nil {
			return doc.At.Of("problem").Errorf("there is no problem %s%s", text.Quote(doc.Problem), text.Suggest(doc.Problem, problemNames()))
		}
	}
	if s.Maximise = doc.Objective == "max"; s.Maximise && !s.Custom() {
		return doc.At.Of("objective").Errorf("%s is minimised; objective: max is for problem: custom", s.Problem.Name)
	}
	return nil
}

func problemNames() []string { return append(catalog.Names(), custom) }

// checkSize counts the runs without planning them.
func (s *Spec) checkSize(doc *document) error {
	total := 0
	for a := range s.Algorithms {
		for i := range s.Instances {
			runs, _ := s.Effort(&s.Instances[i], &s.Algorithms[a])
			if total += runs; total > limits.Runs {
				return doc.At.Of("runs").Errorf("the spec asks for more than the limit of %d runs", limits.Runs)
			}
		}
	}
	return nil
}

// Effort returns the replicates of an algorithm on an instance, 0 if it does
// not run there, and their budget.
func (s *Spec) Effort(in *Instance, a *Algorithm) (runs int, budget Budget) {
	switch {
	case !a.runsOn(in):
		return 0, Budget{}
	case a.Imported != nil:
		return len(a.Imported[in.Name]), Budget{}
	}
	return cmp.Or(a.runs, in.runs, s.runs), *cmp.Or(a.budget, in.budget, &s.budget)
}

// path resolves a path that the spec names.
func (s *Spec) path(name string) string {
	if rest, ok := strings.CutPrefix(name, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(s.Dir, name)
}

// readTable reads a CSV file that the spec names at pos. A bundled file stands
// in for one that is not there, so that a copy of a bundled spec runs anywhere.
func (s *Spec) readTable(pos text.Pos, name string, required ...string) (*text.Table, error) {
	content, err := text.ReadBytes(s.path(name), limits.FileBytes)
	if bundled, ok := experiments.File(name); ok && (s.Bundled || errors.Is(err, fs.ErrNotExist)) {
		content, err = bundled, nil
	}
	if err != nil {
		return nil, pos.Errorf("%w", err)
	}
	f, err := text.Decode(s.path(name), content)
	if err != nil {
		return nil, err
	}
	return text.ParseTable(f, required...)
}

func stem(path string) string {
	base := text.Composed(filepath.Base(path))
	return cmp.Or(strings.TrimSuffix(base, filepath.Ext(base)), base)
}
