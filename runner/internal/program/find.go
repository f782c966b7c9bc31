package program

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/tourbench/tourbench/internal/text"
)

// Find returns the absolute path of a program as a shell in dir would find it,
// or says why it could not be started.
func Find(dir, name string) (string, error) {
	if err := Supported(); err != nil {
		return "", err
	}
	path := resolve(dir, name)
	if first, _, spaced := strings.Cut(name, " "); spaced && !isFile(path) {
		if _, err := Find(dir, first); err == nil {
			return "", fmt.Errorf("there is no program %s; a command is a list, not a shell line: [%s, …]", text.Quote(name), first)
		}
	}
	if !strings.Contains(name, "/") {
		found, err := exec.LookPath(name)
		if err != nil && isFile(path) {
			return "", fmt.Errorf("the program %s is not on the PATH; for the file beside the spec, write ./%s", text.Quote(name), name)
		} else if err != nil {
			return "", fmt.Errorf("the program %s is not on the PATH", text.Quote(name))
		}
		path = found
	}
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return "", fmt.Errorf("the program %s does not exist (looked for %s)", text.Quote(name), path)
	case err != nil:
		return "", err
	case !info.Mode().IsRegular():
		return "", fmt.Errorf("the program %s is not a file", text.Quote(name))
	case info.Mode()&0o111 == 0:
		return "", fmt.Errorf("the program %s is not executable; use chmod +x, or name its interpreter first", text.Quote(name))
	}
	if err := checkInterpreter(dir, head(path)); err != nil {
		return "", fmt.Errorf("the script %s cannot start: %w", text.Quote(name), err)
	}
	return path, nil
}

// checkInterpreter looks at the first bytes of an executable.
func checkInterpreter(dir string, head []byte) error {
	line, _, _ := bytes.Cut(head, []byte("\n"))
	line, script := bytes.CutPrefix(line, []byte("#!"))
	words := strings.Fields(string(line))
	switch {
	case !script && bytes.IndexByte(head, 0) >= 0:
		return nil
	case !script || len(words) == 0:
		return errors.New("its first line must name its interpreter, as in #!/bin/sh")
	case bytes.HasSuffix(line, []byte("\r")):
		return errors.New("it has Windows line ends")
	case !isFile(resolve(dir, words[0])):
		return fmt.Errorf("its interpreter %s does not exist", text.Quote(words[0]))
	case filepath.Base(words[0]) == "env" && len(words) == 2 && !strings.Contains(words[1], "/"):
		if _, err := exec.LookPath(words[1]); err != nil {
			return fmt.Errorf("its interpreter %s is not on the PATH", text.Quote(words[1]))
		}
	}
	return nil
}

// resolve returns the path that a name has for a program started in dir.
func resolve(dir, name string) string {
	if rest, ok := strings.CutPrefix(name, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if filepath.IsAbs(name) {
		return name
	}
	return dir + string(filepath.Separator) + strings.TrimPrefix(name, "./") // cleaning would misread link/..
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// head returns the first bytes of a file, or those of a binary if it is unreadable.
func head(path string) []byte {
	f, err := os.Open(path)
	if err != nil {
		return []byte{0}
	}
	defer f.Close()
	start := make([]byte, 256)
	n, _ := io.ReadFull(f, start) // a shorter file is fine
	return start[:n]
}
