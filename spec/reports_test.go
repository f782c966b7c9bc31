package spec_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/algos/builtin"
	"github.com/tourbench/tourbench/spec"
)

// withReports loads a spec whose line 10 starts the given text, beside a file
// paper.csv. Loading a spec reads no instance, so their files are empty.
func withReports(t testing.TB, rest, paper string) (*spec.Spec, error) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]string{"v10.txt": "", "v20.txt": "", "paper.csv": paper, "s.yaml": `problem: pctsp
instances:
  - {files: "v*.txt", group: plain}
  - {files: v10.txt, sweep: {min_prize_share: [0.5, 0.6]}, group: swept}
  - {generate: 1, name: v30, group: made}
algorithms:
  - {use: fast, sweep: {iterations: [1, 2]}}
  - use: random
budget: {time: 1s}
` + rest} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return spec.Load(filepath.Join(dir, "s.yaml"), "", builtin.All())
}

func TestMistakesInTablesClaimsAndPublishedFigures(t *testing.T) {
	const published = "published: [{label: P, file: paper.csv}]\n"
	for rest, want := range map[string]string{
		"reports: [{table: deviaton}]":                                       `did you mean "deviation"`,
		"reports: [{tabel: deviation}]":                                      `did you mean "table"`,
		"reports: [{table: deviation, measures: [mean_deviation]}]":          `"mean_dev"`,
		"reports: [{table: deviation, measures: []}]":                        "measures is empty",
		"reports: [{table: deviation, measures: [best, best]}]":              "duplicate measure",
		"reports: [{table: deviation, measures: [gain]}]":                    "needs a baseline",
		"reports: [{table: deviation, baseline: 'fast*'}]":                   "must be one algorithm",
		"reports: [{table: deviation, algorithms: [rondom]}]":                `did you mean "random"`,
		"reports: [{table: deviation, groups: [plane]}]":                     `did you mean "plain"`,
		"reports: [{table: deviation, groups: [plain], instances: [v30]}]":   "none of these instances",
		"reports: [{table: deviation, rows: [iteration]}]":                   `did you mean "iterations"`,
		"reports: [{table: deviation, rows: [n], columns: [n]}]":             "already under",
		"reports: [{table: deviation, rows: [reference]}]":                   `"reference"`,
		"reports: [{table: comparison, rows: [algorithm]}]":                  "cannot have algorithm",
		"reports: [{table: ranking, measures: [best]}]":                      "does not go with a ranking",
		"reports: [{table: published}]":                                      "needs a file",
		"reports: [{table: ranking, name: Summary}]":                         "every report has",
		"reports: [{table: ranking, name: a}, {table: overview, name: A}]":   "duplicate name",
		"claims: [{says: Nothing}]":                                          "better, faster, reaches, feasible",
		"claims: [{better: random}]":                                         "needs than",
		"claims: [{better: random, than: random}]":                           "names too",
		"claims: [{better: random, than: fats}]":                             "matches no algorithm",
		"claims: [{faster: random, than: 'fast*', on: cost}]":                "write better",
		"claims: [{better: random, than: 'fast*', target: 1%}]":              "a target goes with",
		"claims: [{reaches: random, than: 'fast*'}]":                         "does not go with reaches",
		"claims: [{reaches: random, share: 90}]":                             "not a share",
		"claims: [{feasible: random, in: mean}]":                             "in: best or in: every",
		"claims: [{faster: random, than: P, target: 1%}]\n" + published:      "hold no runs",
		"published: [{label: random, file: paper.csv}]":                      "duplicate label",
		"published: [{label: P, file: lost.csv}]":                            "lost.csv",
		"published: [{label: P, file: paper.csv, columns: {bets: best}}]":    `did you mean "best"`,
		"published: [{label: P, file: paper.csv, columns: {best: bets}}]":    `no column "bets"`,
		"published: [{label: P, file: paper.csv, where: {instance: other}}]": "no row",
	} {
		_, err := withReports(t, rest, "instance,best\nv10,7\n")
		if err == nil || !strings.Contains(err.Error(), "s.yaml:10: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot %v, want an error on line 10 with %s", rest, err, want)
		}
	}
}

func TestDefaultsOfTablesAndClaims(t *testing.T) {
	s, err := withReports(t, `reports:
  - {table: deviation, rows: [N, Iterations], baseline: "ran*"}
  - {table: deviation}
  - {table: ranking, name: deviation-2}
claims:
  - {faster: random, than: "*"}
  - {reaches: random, share: 0.9}
  - {feasible: random}
`, "")
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintln(s.Tables[0].Name, s.Tables[1].Name, s.Tables[0].Rows, s.Tables[0].Baseline,
		s.Claims[0].On, s.Claims[1].In, s.Claims[1].Target, s.Claims[1].Share, s.Claims[2].In, s.Claims[2].Share)
	if want := "deviation deviation-3 [{n false true} {iterations true true}] random time best reference 90 every 100\n"; got != want {
		t.Errorf("got  %swant %s", got, want)
	}
}

func TestPublishedFiguresStandOnlyBesideTheirInstances(t *testing.T) {
	for _, c := range []struct{ keys, paper, want string }{
		{"", "instance,best\nV10,7\nv30,8\nv99,9\n", "map[v10:map[best:7]] map[]"},
		{"", "instance,best,min_prize_share\nv10,7,0.5\nv20,8,0.9\n", "map[v10[min_prize_share=0.5]:map[best:7]] map[]"},
		{", dataset: pctsp-chaves2007", "instance,best\nv10,7\n", "map[] map[]"},
		{", where: {by: B}, columns: {mean: z}", "instance;by;z\nv20;A;1\nv20;B;2,5\n", "map[v20:map[mean:2.5]] map[]"},
		{"", "group,instances,mean\nplain,2,7\nswept,2,8\nmade,1,9\n", "map[] map[plain:map[instances:2 mean:7]]"},
		{"", "group,instances,mean\nplain,3,7\n", "map[] map[]"},
		{"", "instance,best\nv10,7\nv10,8\n", "paper.csv:3: a second row"},
		{"", "instance,best,mean\nv10,–,7\n", "map[v10:map[mean:7]] map[]"},
		{"", "", "paper.csv:1: the file is empty"},
		{"", "instance,best\nv10,seven\n", "paper.csv:2: "},
	} {
		s, err := withReports(t, "published: [{label: P, file: paper.csv"+c.keys+"}]", c.paper)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(s.Published[0].ByInstance, s.Published[0].ByGroup)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%q%s: got %s, want %s", c.paper, c.keys, got, c.want)
		}
	}
}

func FuzzPublishedFigures(f *testing.F) {
	f.Add("instance,best,min_prize_share\nv10,7,0.5\n")
	f.Add("A title\ngroup;instances;mean\nplain;2;7,5\n")
	f.Fuzz(func(t *testing.T, paper string) {
		s, err := withReports(t, "published: [{label: P, file: paper.csv}]\nreports: [{table: published, file: paper.csv}]", paper)
		if err == nil && s.Published[0].ByInstance["v30"] != nil {
			t.Error("a generated instance has published figures")
		}
	})
}
