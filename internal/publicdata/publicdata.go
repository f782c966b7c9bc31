// Package publicdata gives tests the public instance files and optional
// programs. A test that lacks one is skipped, except under CI, where it fails.
package publicdata

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Path returns the path of a set, or of a file in it, under $TOURBENCH_DATA.
func Path(t testing.TB, set string, file ...string) string {
	t.Helper()
	root := os.Getenv("TOURBENCH_DATA")
	if root == "" {
		Missing(t, "TOURBENCH_DATA is not set, so the set "+set+" cannot be read")
	}
	if !filepath.IsAbs(root) {
		root = filepath.Join(moduleRoot(t), root)
	}
	path := filepath.Join(append([]string{root, set}, file...)...)
	if _, err := os.Stat(path); err != nil {
		Missing(t, err.Error())
	}
	return path
}

// Program returns the path of an optional program.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name+" is not installed")
	}
	return path
}

// Missing ends a test that lacks something optional.
func Missing(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(reason)
	}
	t.Skip(reason)
}

// moduleRoot is where `go test ./...` was typed: each test runs in the folder
// of its package, where a relative TOURBENCH_DATA would mean something else.
func moduleRoot(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
		dir = filepath.Dir(dir)
	}
	return dir
}
