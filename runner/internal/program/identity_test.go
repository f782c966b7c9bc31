package program

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func writeFile(t *testing.T, dir, name, content string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o777); err != nil {
		t.Fatal(err)
	}
}

func TestDigestFollowsContentAndNotPlace(t *testing.T) {
	for _, args := range [][]string{
		{"./solver", "log.txt"},
		{"sh", "solver", "log.txt"},
		{"sh", "-c", "./solver | tee log.txt"},
		{"env", "A=1", "./solver"},
		{"/bin/sh", "-c", ":", "--script=solver"},
	} {
		find := func(solver, log string) (*Command, string) {
			dir := t.TempDir()
			writeFile(t, dir, "solver", "#!/bin/sh\n"+solver)
			writeFile(t, dir, "log.txt", log)
			c, err := new(Files).Command(dir, args, nil)
			if err != nil {
				t.Fatal(err)
			}
			return c, dir
		}
		first, dir := find("echo 1", "")
		if moved, _ := find("echo 1", "written"); moved.Digest != first.Digest {
			t.Errorf("%q: the folder or the log changed the digest", args)
		}
		if edited, _ := find("echo 2", ""); edited.Digest == first.Digest {
			t.Errorf("%q: an edit left the digest as it was", args)
		}
		before := first.Unchanged()
		if writeFile(t, dir, "solver", "#!/bin/sh\necho 22"); before != nil || first.Unchanged() == nil {
			t.Errorf("%q: %v before an edit, and %v after", args, before, first.Unchanged())
		}
	}
}

func TestProgramsThatCannotStart(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, dir, "bare", "echo 1\n")
	writeFile(t, dir, "windows", "#!/bin/sh\r\n")
	writeFile(t, dir, "orphan", "#!/no/such/shell\n")
	for command, want := range map[string]string{
		"./gone":     "does not exist",
		"bare":       "write ./bare",
		"./bare":     "must name its interpreter",
		"./windows":  "Windows line ends",
		"./orphan":   "its interpreter",
		"./":         "is not a file",
		"sh,gone.sh": `the script "gone.sh" does not exist`,
		"sh bare":    "a command is a list",
	} {
		if _, err := new(Files).Command(dir, strings.Split(command, ","), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %s", command, err, want)
		}
	}
}
