package spec

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// Algorithm is one variant to compare. One of Method, Command and Imported is set.
type Algorithm struct {
	Label  string
	Name   string        // of the method or program
	Entry  int           // variants swept from one entry share it
	Pos    text.Pos      // of its entry
	Params params.Values // as given, checked
	Swept  []string      // the names of those that its entry sweeps
	Groups []string      // that it runs on; nil for all
	Tune   []Range       // for irace

	Method   algos.Algorithm
	Command  *Command
	Imported map[string][]ImportedRun // by the instance's name, in the order of replicates

	runs   int
	budget *Budget
}

func (a *Algorithm) runsOn(in *Instance) bool {
	return a.Groups == nil || slices.Contains(a.Groups, in.Group)
}

type algorithmEntry struct {
	At      decode.Place
	Use     string     `key:"use" help:"A built-in algorithm; see tourbench list."`
	Command []string   `key:"command" help:"An outside program and its arguments, with placeholders such as {instance} and {seed}."`
	Parse   parseEntry `key:"parse" help:"How to read the output of a program that cannot be changed."`
	Depends []string   `key:"depends" help:"Globs of other files that decide the results of a command, such as modules that it imports."`
	Results string     `key:"results" help:"A CSV file of runs made elsewhere: instance, algorithm, cost; optionally seconds, run, tour."`
	Only    []string   `key:"only" help:"Keeps the imported runs whose instances fit one of these patterns."`
	Label   string     `key:"label" help:"Its name in reports, which may hold parameters such as {alpha}. Default: the name, then the swept values."`
	With    settings   `key:"with" help:"Parameters."`
	Sweep   []settings `key:"sweep" help:"Lists of parameter values: a map is a cross product, and a list of maps is a union of them."`
	Tune    ranges     `key:"tune" help:"The ranges of the parameters that irace may set."`
	Runs    int        `key:"runs" min:"1" max:"5000000" help:"Replicates of this algorithm."`
	Budget  *Budget    `key:"budget" help:"The budget of this algorithm."`
	Groups  []string   `key:"groups" help:"The groups of instances that it runs on. Default: all."`
}

func (doc *document) onlyImports() bool {
	return len(doc.Algorithms) > 0 && !slices.ContainsFunc(doc.Algorithms, func(e algorithmEntry) bool { return e.Results == "" })
}

// misplacedKeys lists, for each kind of entry, the keys that mean nothing there.
var misplacedKeys = map[string][]string{
	"use":     {"parse", "depends", "only"},
	"command": {"only"},
	"results": {"parse", "depends", "with", "sweep", "tune", "runs", "budget"},
}

func (s *Spec) expandAlgorithms(doc *document, available []algos.Algorithm) error {
	if len(doc.Algorithms) == 0 {
		return doc.At.Of("algorithms").Errorf("the spec needs algorithms: entries with use, command or results")
	}
	labelled := map[string]text.Pos{}
	for number, e := range doc.Algorithms {
		kind, err := e.At.OneOf("an entry of algorithms", "use", "command", "results")
		if err != nil {
			return err
		}
		if i := slices.IndexFunc(misplacedKeys[kind], e.At.Has); i >= 0 {
			return e.At.Of(misplacedKeys[kind][i]).Errorf("%s does not go with %s", misplacedKeys[kind][i], kind)
		}
		var variants []Algorithm
		switch kind {
		case "use":
			variants, err = s.methodVariants(e, available)
		case "command":
			variants, err = s.commandVariants(e)
		default:
			variants, err = s.importedVariants(e, len(doc.Instances) == 0)
		}
		if err != nil {
			return err
		}
		groups, err := s.groupsOf(e)
		if err != nil {
			return err
		}
		for _, a := range variants {
			if first, twice := labelled[a.Label]; twice {
				return e.At.Of("label").Errorf("duplicate label %s: the entry on line %d has it too; give each its own label", text.Quote(a.Label), first.Line)
			}
			labelled[a.Label] = e.At.Pos()
			a.Entry, a.Pos, a.Groups, a.runs, a.budget = number, e.At.Pos(), groups, e.Runs, e.Budget
			s.Algorithms = append(s.Algorithms, a)
		}
	}
	return nil
}

func (s *Spec) groupsOf(e algorithmEntry) ([]string, error) {
	if !e.At.Has("groups") {
		return nil, nil
	}
	if len(e.Groups) == 0 {
		return nil, e.At.Of("groups").Errorf("groups is empty; leave it out to run on all instances")
	}
	all := s.groups()
	found, err := matching(e.At, "groups", e.Groups, "group", all)
	var groups []string
	for _, i := range found {
		groups = append(groups, all[i])
	}
	return groups, err
}

// FindMethod returns the algorithm of that name for a problem.
func FindMethod(available []algos.Algorithm, problem, name string) (algos.Algorithm, error) {
	var names []string
	for _, a := range available {
		if info := a.Info(); info.Problem == problem {
			if text.Fold(info.Name) == text.Fold(name) {
				return a, nil
			}
			names = append(names, info.Name)
		}
	}
	return nil, fmt.Errorf("%s has no algorithm %s%s", problem, text.Quote(name), text.Suggest(name, names))
}

func (s *Spec) methodVariants(e algorithmEntry, available []algos.Algorithm) ([]Algorithm, error) {
	method, err := FindMethod(available, s.Problem.Name, e.Use)
	if err != nil {
		return nil, e.At.Of("use").Errorf("%w", err)
	}
	info := method.Info()
	tune, err := e.Tune.check(info.Params.Check)
	if err != nil {
		return nil, err
	}
	return s.variants(e, Algorithm{Name: info.Name, Method: method, Tune: tune}, info.Params.Check)
}

// variants returns a copy of base for each point of the entry's sweep.
func (s *Spec) variants(e algorithmEntry, base Algorithm, check checker) ([]Algorithm, error) {
	points, err := expand(e.With, e.Sweep, check, limits.Algorithms-len(s.Algorithms))
	if err != nil {
		return nil, err
	}
	for _, point := range points {
		for _, v := range point.swept {
			if !slices.Contains(base.Swept, v.Name) {
				base.Swept = append(base.Swept, v.Name)
			}
		}
	}
	variants := make([]Algorithm, len(points))
	for i, point := range points {
		variants[i] = base
		variants[i].Label, variants[i].Params = nameOf(cmp.Or(e.Label, base.Name), point.given, point.swept), point.given
	}
	return variants, nil
}

// labels lists the algorithms' labels.
func (s *Spec) labels() []string {
	labels := make([]string, len(s.Algorithms))
	for i, a := range s.Algorithms {
		labels[i] = a.Label
	}
	return labels
}
