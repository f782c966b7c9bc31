package datasets

import (
	"bytes"
	"encoding/csv"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/catalog"
)

var update = flag.Bool("update", false, "write the digests in reference/*.csv")

// Each reference must carry the digest of its instance as today's reader sees
// it, or Lookup would lose it. Where it has a tour, that must have its cost.
func TestReferencesBelongToTheirInstances(t *testing.T) {
	for _, file := range []struct {
		name, problem string
		sets          []string
	}{
		{"pctsp-chaves2007", "pctsp", []string{"pctsp-chaves2007"}},
		{"pctsp-chaves2008", "pctsp", []string{"pctsp-chaves2008"}},
		{"ctp", "ctp", []string{"tsplib"}},
		{"pcctp", "pcctp", []string{"pcctp"}},
		{"cars", "cars", []string{"carslib", "carslib-quota"}},
		{"tsp", "tsp", []string{"tsplib"}},
	} {
		t.Run(file.name, func(t *testing.T) {
			t.Parallel()
			problem, _ := catalog.Find(file.problem)
			path := filepath.Join("reference", file.name+".csv")
			content, _ := os.ReadFile(path)
			rows, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
			if err != nil {
				t.Fatal(err)
			}
			for _, row := range rows[1:] {
				cell := func(column string) string {
					if i := slices.Index(rows[0], column); i >= 0 {
						return row[i]
					}
					return ""
				}
				var options []string
				if share := cell("min_prize_share"); share != "" {
					options = append(options, "min_prize_share="+share)
				}
				in := readPublic(t, problem, file.sets, row[0], options)
				if *update {
					row[len(row)-1] = in.Digest()
				} else if known, ok := Lookup(in.Digest()); !ok || strconv.Itoa(int(known.Cost)) != cell("cost") || known.Proven != (cell("kind") == "optimum") {
					t.Errorf("%s: Lookup gives %v, %v; want %s (%s)", row[0], known, ok, cell("cost"), cell("kind"))
				}
				var tour []int
				for word := range strings.FieldsSeq(cell("tour")) {
					v, _ := strconv.Atoi(word)
					tour = append(tour, v-1)
				}
				if cost, err := in.Check(problems.Solution{Tour: tour}); tour != nil && (err != nil || strconv.Itoa(int(cost)) != cell("cost")) {
					t.Errorf("%s: the tour costs %d (%v), want %s", row[0], cost, err, cell("cost"))
				}
			}
			if *update {
				var out bytes.Buffer
				if err := csv.NewWriter(&out).WriteAll(rows); err != nil {
					t.Fatal(err)
				}
				if err := os.WriteFile(path, out.Bytes(), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

// readPublic reads the file with a stem. Where two sets have one, they must agree.
func readPublic(t *testing.T, problem problems.Problem, sets []string, stem string, options []string) problems.Instance {
	t.Helper()
	var found problems.Instance
	for _, name := range sets {
		set, _ := Find(name)
		for _, f := range set.Files {
			if !f.IsInstance() || strings.TrimSuffix(f.Name, filepath.Ext(f.Name)) != stem {
				continue
			}
			in, err := problem.ReadFile(publicdata.Path(t, name, f.Name), options...)
			if err != nil {
				t.Fatal(err)
			}
			if found != nil && found.Digest() != in.Digest() {
				t.Errorf("%s differs between %v", stem, sets)
			}
			found = in
		}
	}
	if found == nil {
		t.Fatalf("no file for %s in %v", stem, sets)
	}
	return found
}
