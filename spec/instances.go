package spec

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tourbench/tourbench/datasets"
	"github.com/tourbench/tourbench/generators"
	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// Instance says where one instance comes from. With neither a Path nor an
// Index, it is only a name in a file of imported results.
type Instance struct {
	Name    string
	Group   string
	Pos     text.Pos      // of its entry
	Path    string        // the file to read, or that a recipe takes its costs from
	Dataset string        // the public set that holds Path, or ""
	Index   int           // from 1 if it is generated, else 0
	Options params.Values // checked, with defaults
	// Reference is the cost that the spec's reference files give it, or nil.
	Reference *Reference

	swept  params.Values // of an instance from a file
	runs   int
	budget *Budget
}

type instanceEntry struct {
	At       decode.Place
	Generate int        `key:"generate" min:"1" max:"100000" help:"How many instances of each setting to make by the problem's recipe."`
	From     string     `key:"from" help:"A TSPLIB file that the recipe takes its costs from."`
	Files    []string   `key:"files" help:"A glob or a list of them, relative to the spec."`
	Dataset  string     `key:"dataset" help:"A public set; see tourbench data list."`
	Only     []string   `key:"only" help:"Keeps the files whose stems fit one of these patterns."`
	Except   []string   `key:"except" help:"Leaves out the files whose stems fit one of these patterns."`
	With     settings   `key:"with" help:"Instance options."`
	Sweep    []settings `key:"sweep" help:"Lists of option values: a map is a cross product, and a list of maps is a union of them."`
	Name     string     `key:"name" help:"A template for the names, with {stem}, {index} and options such as {n}."`
	Group    string     `key:"group" help:"A name for these instances in tables, and in an algorithm's groups."`
	Runs     int        `key:"runs" min:"1" max:"5000000" help:"Replicates on these instances."`
	Budget   *Budget    `key:"budget" help:"The budget on these instances."`
}

func (s *Spec) expandInstances(doc *document) error {
	if len(doc.Instances) == 0 && !doc.onlyImports() {
		return doc.At.Of("instances").Errorf("the spec needs instances: entries with generate, files or dataset")
	}
	for _, e := range doc.Instances {
		kind, err := e.At.OneOf("an entry of instances", "generate", "files", "dataset")
		if err != nil {
			return err
		}
		misplaced := []string{"from"}
		add := s.addFiles
		if kind == "generate" {
			misplaced, add = []string{"only", "except"}, s.addGenerated
		}
		if i := slices.IndexFunc(misplaced, e.At.Has); i >= 0 {
			return e.At.Of(misplaced[i]).Errorf("%s does not go with %s", misplaced[i], kind)
		}
		if err := add(e); err != nil {
			return err
		}
	}
	return nil
}

// expand returns the entry's settings, leaving room for so many instances of each.
func (e instanceEntry) expand(s *Spec, check checker, each int) ([]setting, error) {
	room := (limits.Instances - len(s.Instances)) / each
	if room == 0 {
		return nil, e.At.Pos().Errorf("the spec asks for more than the limit of %d instances", limits.Instances)
	}
	return expand(e.With, e.Sweep, check, room)
}

func (e instanceEntry) instance(name string, options params.Values) Instance {
	return Instance{Name: name, Group: e.Group, Pos: e.At.Pos(), Options: options, runs: e.Runs, budget: e.Budget}
}

func (s *Spec) addGenerated(e instanceEntry) error {
	recipe, ok := generators.For(s.Problem.Name)
	if !ok {
		return e.At.Of("generate").Errorf("the problem %s has no recipe; give its instances as files", s.Problem.Name)
	}
	template, from := "gen{index}", ""
	if e.From != "" {
		if !recipe.TakesFile {
			return e.At.Of("from").Errorf("the %s recipe takes no file", s.Problem.Name)
		}
		template, from = "{stem}-{index}", s.path(e.From)
	}
	if template = cmp.Or(e.Name, template); e.Generate > 1 && !strings.Contains(template, "{index}") {
		template += "-{index}"
	}
	points, err := e.expand(s, recipe.Options.Check, e.Generate)
	if err != nil {
		return err
	}
	for _, point := range points {
		options, err := recipe.Options.Complete(point.given)
		if err != nil {
			return e.At.Pos().Errorf("%w", err)
		}
		telling := point.swept
		if e.Name == "" {
			telling = point.given // nothing else tells one entry's instances from another's
		}
		for index := 1; index <= e.Generate; index++ {
			values := options.With(params.Value{Name: "index", Text: strconv.Itoa(index)}, params.Value{Name: "stem", Text: stem(from)})
			in := e.instance(nameOf(template, values, telling), options)
			in.Index, in.Path = index, from
			s.Instances = append(s.Instances, in)
		}
	}
	return nil
}

func (s *Spec) addFiles(e instanceEntry) error {
	paths, dataset, err := s.listFiles(e)
	if err != nil {
		return err
	}
	if paths, err = e.choose(paths); err != nil {
		return err
	}
	check := s.Problem.Options.Check
	if s.Custom() {
		check = anyValue
	}
	points, err := e.expand(s, check, len(paths))
	if err != nil {
		return err
	}
	for _, path := range paths {
		for _, point := range points {
			options := point.given
			if !s.Custom() {
				if options, err = s.Problem.Options.Complete(options); err != nil {
					return e.At.Pos().Errorf("%w", err)
				}
			}
			values := options.With(params.Value{Name: "stem", Text: stem(path)})
			in := e.instance(nameOf(cmp.Or(e.Name, "{stem}"), values, point.swept), options)
			in.Path, in.Dataset, in.swept = path, dataset, point.swept
			s.Instances = append(s.Instances, in)
		}
	}
	return nil
}

func (s *Spec) listFiles(e instanceEntry) (paths []string, dataset string, err error) {
	if e.At.Has("dataset") {
		set, err := datasets.Find(e.Dataset)
		if err != nil {
			return nil, "", e.At.Of("dataset").Errorf("%w", err)
		}
		if !s.Custom() && !slices.Contains(set.Problems, s.Problem.Name) {
			return nil, "", e.At.Of("dataset").Errorf("the set %s is for %s, not %s", set.Name, strings.Join(set.Problems, " and "), s.Problem.Name)
		}
		for _, f := range set.Files {
			if f.IsInstance() {
				paths = append(paths, set.Path(f))
			}
		}
		return paths, set.Name, nil
	}
	for i, pattern := range e.Files {
		found, err := s.filesOf(pattern)
		if err != nil {
			return nil, "", e.At.OfItem("files", i).Errorf("%w", err)
		}
		paths = append(paths, found...)
	}
	return paths, "", nil
}

// filesOf is glob for a pattern that must name at least one file.
func (s *Spec) filesOf(pattern string) ([]string, error) {
	found, err := s.glob(pattern)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", text.Quote(pattern), err)
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("%s matches no file (looked for %s)", text.Quote(pattern), s.path(pattern))
	}
	return found, nil
}

var globEscaper = strings.NewReplacer(`\`, `\\`, `*`, `\*`, `?`, `\?`, `[`, `\[`)

// glob lists the files that a pattern names. As in a shell, it passes over
// hidden files unless it asks for them.
func (s *Spec) glob(pattern string) ([]string, error) {
	isFile := func(path string) bool {
		info, err := os.Stat(path)
		return err != nil || !info.IsDir() // one that cannot be read is reported when it is
	}
	if _, err := os.Stat(s.path(pattern)); err == nil && isFile(s.path(pattern)) {
		return []string{s.path(pattern)}, nil
	}
	escaped := Spec{Dir: globEscaper.Replace(s.Dir)}
	found, err := filepath.Glob(escaped.path(pattern))
	if len(found) == 0 { // brackets may be part of the names, as in gen1[n=51].txt
		if plain, _ := filepath.Glob(escaped.path(strings.ReplaceAll(pattern, "[", `\[`))); len(plain) > 0 {
			found, err = plain, nil
		}
	}
	hidden := func(path string) bool { return strings.HasPrefix(filepath.Base(path), ".") }
	found = slices.DeleteFunc(found, func(path string) bool { return !isFile(path) || hidden(path) && !hidden(pattern) })
	slices.SortFunc(found, text.CompareNatural)
	return found, err
}

// choose applies only and except. With only, its order is the instances' order.
func (e instanceEntry) choose(paths []string) ([]string, error) {
	stems := make([]string, len(paths))
	for i, path := range paths {
		stems[i] = stem(path)
	}
	kept, err := matching(e.At, "only", e.Only, "instance", stems)
	if err != nil {
		return nil, err
	}
	dropped, err := matching(e.At, "except", e.Except, "instance", stems)
	if err != nil {
		return nil, err
	}
	if !e.At.Has("only") {
		for i := range paths {
			kept = append(kept, i)
		}
	}
	var chosen []string
	for _, i := range kept {
		if !slices.Contains(dropped, i) {
			chosen = append(chosen, paths[i])
		}
	}
	if len(chosen) == 0 {
		return nil, e.At.Pos().Errorf("this entry leaves no instance")
	}
	return chosen, nil
}

// matching returns the indexes of the names that fit the patterns under a key,
// once each and in the order of the patterns. A pattern that fits none is an error.
func matching(at decode.Place, key string, patterns []string, noun string, names []string) ([]int, error) {
	var found []int
	taken := make([]bool, len(names))
	for p, pattern := range patterns {
		fits := false
		for i, name := range names {
			if !text.Match(pattern, name) {
				continue
			}
			if fits = true; !taken[i] {
				found, taken[i] = append(found, i), true
			}
		}
		if !fits {
			return nil, at.OfItem(key, p).Errorf("%s matches no %s%s", text.Quote(pattern), noun, text.Suggest(pattern, names))
		}
	}
	return found, nil
}

// groups lists the instances' groups in the order of their first use.
func (s *Spec) groups() []string {
	var groups []string
	for _, in := range s.Instances {
		if in.Group != "" && !slices.Contains(groups, in.Group) {
			groups = append(groups, in.Group)
		}
	}
	return groups
}

// respeller returns a function that gives the name or stem of an instance for
// one in a CSV file that differs only in letter case, if just one does.
func (s *Spec) respeller() func(string) string {
	spellings := map[string][]string{}
	for _, in := range s.Instances {
		for _, name := range []string{in.Name, stem(in.Path)} {
			if lower := strings.ToLower(name); !slices.Contains(spellings[lower], name) {
				spellings[lower] = append(spellings[lower], name)
			}
		}
	}
	return func(cell string) string {
		name := escape.Uncell(cell)
		if found := spellings[strings.ToLower(name)]; len(found) == 1 {
			return found[0]
		}
		return name
	}
}

// instanceNames lists the instances' names.
func (s *Spec) instanceNames() []string {
	names := make([]string, len(s.Instances))
	for i, in := range s.Instances {
		names[i] = in.Name
	}
	return names
}
