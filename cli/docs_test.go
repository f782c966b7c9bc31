package cli

import (
	"database/sql"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/experiments"
	"github.com/tourbench/tourbench/spec"
)

// manual returns the text of each page by its path.
func manual(t *testing.T) map[string]string {
	t.Helper()
	pages := map[string]string{}
	for _, pattern := range []string{"../README.md", "../docs/*.md", "../docs/*/*.md"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			content, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			pages[path] = string(content)
		}
	}
	return pages
}

var codeBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")

func blocks(page, language string) (found []string) {
	for _, block := range codeBlock.FindAllStringSubmatch(page, -1) {
		if block[1] == language {
			found = append(found, block[2])
		}
	}
	return found
}

func TestTutorialAndQueriesRun(t *testing.T) {
	s, pages := newStudy(t, 1, 1), manual(t)
	tutorial := pages["../docs/tutorial.md"]
	s.write("greed.yaml", []byte(blocks(tutorial, "yaml")[0]))
	out := s.ends(s.command("sh", "-ec", strings.Join(blocks(tutorial, "sh"), "")), 0, "0 runs stored, 90 to make")
	for _, want := range []string{"supported: GRASP beats chance", "90 repeated exactly", "\ncost "} {
		if !strings.Contains(out, want) {
			t.Errorf("the output lacks %q:\n%s", want, out)
		}
	}
	for _, path := range regexp.MustCompile("`(out/greed/[^`]+)`").FindAllStringSubmatch(tutorial, -1) {
		s.read(path[1])
	}

	db, err := sql.Open("sqlite3", filepath.Join(s.dir, "out/greed/results.db"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = db.Close() }()
	for query := range strings.SplitSeq(strings.TrimSuffix(blocks(pages["../docs/store.md"], "sql")[0], ";\n"), ";") {
		var rows int
		if err := db.QueryRow("SELECT count(*) FROM (" + query + ")").Scan(&rows); err != nil || rows == 0 {
			t.Errorf("%s: %d rows, %v", query, rows, err)
		}
	}
}

var (
	shownCommand = regexp.MustCompile(`(?m)^(?:\$ )?(?:\w+=\S+ )*(?:tourbench|go run \.) ([^>|#&\n]*)`)
	shellWord    = regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`)
)

// Commands that need a user's files or hours of time are parsed, not run.
func TestShownCommandsExist(t *testing.T) {
	for path, page := range manual(t) {
		for _, shown := range shownCommand.FindAllStringSubmatch(strings.Join(append(blocks(page, "sh"), blocks(page, "")...), ""), -1) {
			a := &app{stdout: io.Discard, stderr: io.Discard}
			if err := a.register(nil); err != nil {
				t.Fatal(err)
			}
			root := a.rootCommand()
			root.InitDefaultCompletionCmd()
			root.InitDefaultVersionFlag()
			cmd, rest, err := root.Find(shellWord.FindAllString(shown[1], -1))
			if err == nil {
				err = cmd.ParseFlags(rest)
			}
			args := cmd.Flags().Args()
			if err == nil {
				err = cmd.ValidateArgs(args)
			}
			if profile := cmd.Flags().Lookup("profile"); err == nil && profile != nil {
				if _, bundled := experiments.File(args[0] + ".yaml"); bundled {
					_, err = spec.Load(args[0], profile.Value.String(), a.algorithms)
				}
			}
			if err != nil {
				t.Errorf("%s: %s: %v", path, shown[0], err)
			}
		}
	}
}

var (
	link       = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	heading    = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInSlugs = regexp.MustCompile(`[^\pL\d _-]`)
	benchmark  = regexp.MustCompile("just bench ([a-z][a-z0-9 -]*)")
)

func TestLinksAndBenchmarksExist(t *testing.T) {
	pages := manual(t)
	for path, page := range pages {
		for _, found := range link.FindAllStringSubmatch(codeBlock.ReplaceAllString(page, ""), -1) {
			target := path
			if found[1] != "" {
				target = filepath.Join(filepath.Dir(path), found[1])
			}
			anchors := map[string]bool{"": true}
			for _, h := range heading.FindAllStringSubmatch(pages[target], -1) {
				anchors[strings.ReplaceAll(notInSlugs.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-")] = true
			}
			if _, err := os.Stat(target); err != nil || !anchors[found[2]] {
				t.Errorf("%s: the link %s leads nowhere", path, found[0][1:])
			}
		}
		for _, found := range benchmark.FindAllStringSubmatch(page, -1) {
			for name := range strings.FieldsSeq(found[1]) {
				if files, _ := filepath.Glob("../benchmarks/" + name + ".*"); len(files) == 0 {
					t.Errorf("%s: there is no benchmark %s", path, name)
				}
			}
		}
	}
}
