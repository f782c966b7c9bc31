// Package launch writes the scripts through which Slurm and irace call
// tourbench back.
package launch

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/tourbench/tourbench/internal/atomicfile"
	"github.com/tourbench/tourbench/internal/build"
	"github.com/tourbench/tourbench/internal/escape"
)

// Write writes a script, at an absolute path, that runs this program in the
// present working folder. Args are passed as they are; more is shell code.
//
// The script runs a copy of the program beside it, since the original may be
// rebuilt, or removed by `go run`, or lie where a cluster's nodes cannot see it.
func Write(path string, args []string, more string) error {
	cwd, err := os.Getwd()
	if err != nil {
		return err
	}
	program := filepath.Join(binFolder(path), filepath.Base(os.Args[0]))
	if err := copySelf(program); err != nil {
		return fmt.Errorf("cannot copy tourbench to %s: %w", program, err)
	}
	script := "#!/bin/sh\n"
	if data := os.Getenv("TOURBENCH_DATA"); data != "" {
		script += "export TOURBENCH_DATA=" + escape.Shell(data) + "\n"
	}
	script += fmt.Sprintf("cd %s || exit\n", escape.Shell(cwd))
	script += fmt.Sprintf("exec %s %s %s\n", escape.Shell(program), escape.Shell(args...), more) // exec, so that signals reach it
	if err := atomicfile.WriteBytes(path, []byte(script)); err != nil {
		return err
	}
	return os.Chmod(path, 0o755)
}

// Retire removes the copy of the program that a script runs.
func Retire(path string) error { return os.RemoveAll(binFolder(path)) }

func binFolder(script string) string { return filepath.Join(filepath.Dir(script), "bin") }

func copySelf(to string) error {
	self, err := build.Open()
	if err != nil {
		return err
	}
	defer self.Close()
	err = atomicfile.Write(to, func(w io.Writer) error {
		_, err := io.Copy(w, self)
		return err
	})
	if err != nil {
		return err
	}
	return os.Chmod(to, 0o755)
}
