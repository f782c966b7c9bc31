package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Each folder in testdata/stores was written by a release, and never changes:
// a spec with a profile for each problem, the output folder with results.db and
// a shard that is not merged, and what export printed for each profile. Since
// runs are found by their ids, this also pins every digest, recipe and seed.
func TestReleasedStoresOpenWhole(t *testing.T) {
	stores, _ := filepath.Glob("testdata/stores/*")
	if len(stores) == 0 {
		t.Fatal("there are no stores")
	}
	for _, store := range stores {
		t.Run(filepath.Base(store), func(t *testing.T) {
			t.Parallel()
			s := study{t, t.TempDir()}
			if err := os.CopyFS(s.dir, os.DirFS(store)); err != nil {
				t.Fatal(err)
			}
			exports, _ := filepath.Glob(filepath.Join(s.dir, "*.jsonl"))
			if len(exports) == 0 {
				t.Fatal("there are no exports")
			}
			for _, export := range exports {
				name := filepath.Base(export)
				profile := "--profile=" + strings.TrimSuffix(name, ".jsonl")
				for _, command := range []string{"merge", "replay"} {
					if got := s.ends(s.start("export", profile), 0, ""); got != string(s.read(name)) {
						t.Errorf("%s, before %s:\ngot  %s\nwant %s", profile, command, got, s.read(name))
					}
					s.ends(s.start(command, profile), 0, "")
				}
			}
		})
	}
}
