// Package datasets knows the public instance sets: their files and checksums,
// where they come from, where they are kept, and their reference costs.
package datasets

import (
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/tourbench/tourbench/internal/text"
)

//go:embed manifest.csv
var manifest string

// Set is a public collection of instance files.
type Set struct {
	Name     string
	Authors  string
	Problems []string // that can read its files
	Files    []File   // in natural order
}

// File is a file of a Set.
type File struct {
	Name   string
	sha256 string
	source string // repository, commit and path
}

// IsInstance tells an instance from a published tour.
func (f File) IsInstance() bool { return !strings.HasSuffix(f.Name, ".tour") }

// All returns the sets.
func All() []Set { return slices.Clone(all()) }

var all = sync.OnceValue(func() []Set {
	sets := []Set{
		{Name: "pctsp-chaves2007", Authors: "Chaves, Biajoli, Mine and Souza", Problems: []string{"pctsp"}},
		{Name: "pctsp-chaves2008", Authors: "Chaves and Lorena", Problems: []string{"pctsp"}},
		{Name: "pcctp", Authors: "Silva et al.", Problems: []string{"pcctp", "ctp"}},
		{Name: "carslib", Authors: "Asconavieta and Goldbarg", Problems: []string{"cars"}},
		{Name: "carslib-quota", Authors: "Asconavieta and Goldbarg", Problems: []string{"cars"}},
		{Name: "tsplib", Authors: "Reinelt", Problems: []string{"tsp", "ctp"}},
	}
	for _, row := range embeddedTable("manifest.csv", manifest, "set", "file").Rows {
		set := &sets[slices.IndexFunc(sets, func(s Set) bool { return s.Name == row.Text("set") })]
		set.Files = append(set.Files, File{
			Name: row.Text("file"), sha256: row.Text("sha256"),
			source: row.Text("github_repository") + "/" + row.Text("commit") + "/" + row.Text("path"),
		})
	}
	for _, set := range sets {
		slices.SortFunc(set.Files, func(a, b File) int { return text.CompareNatural(a.Name, b.Name) })
	}
	return sets
})

// embeddedTable panics on a mistake, since the file is part of the program.
func embeddedTable(name, content string, required ...string) *text.Table {
	table, err := text.ParseTable(&text.File{Name: name, Text: content}, required...)
	if err != nil {
		panic(err)
	}
	return table
}

// Find returns the set with the given name.
func Find(name string) (Set, error) {
	var names []string
	for _, set := range all() {
		if text.Fold(set.Name) == text.Fold(name) {
			return set, nil
		}
		names = append(names, set.Name)
	}
	return Set{}, fmt.Errorf("there is no data set %s%s", text.Quote(name), text.Suggest(name, names))
}

// Root is the folder that holds a folder for each set.
func Root() string {
	if root := os.Getenv("TOURBENCH_DATA"); root != "" {
		return root
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "tourbench-data" // the user has no home folder
	}
	return filepath.Join(cache, "tourbench")
}

// Path is where a file of the set is kept.
func (s Set) Path(f File) string { return filepath.Join(Root(), s.Name, f.Name) }

// Present counts the set's files that are on this machine, sound or not.
func (s Set) Present() int {
	count := 0
	for _, f := range s.Files {
		if _, err := os.Stat(s.Path(f)); err == nil {
			count++
		}
	}
	return count
}
