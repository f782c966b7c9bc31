package program

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/tourbench/tourbench/internal/text"
)

// Command is a program that has been found, with the content that it had then.
type Command struct {
	Path string
	// Digest is a hash of the arguments and of the content of the program, its
	// scripts and the files that it depends on. Where those lie is no part of it.
	Digest string
	files  []*hashed
}

// Files finds commands, reading each of their files once. The zero value is
// ready to use.
type Files struct {
	mu   sync.Mutex
	read map[string]*hashed
}

type hashed struct {
	path string
	info os.FileInfo
	sum  []byte
}

var (
	// Other files among the arguments are left out: the program may write them.
	scriptName  = regexp.MustCompile(`(?i)\.(py|pyz|sh|bash|zsh|r|jl|jar|java|pl|rb|[mc]?js|ts|lua|tcl|awk|php|go|dll|exe|so|gms|mzn|cfg|conf|ini|toml|par)$`)
	interpreter = regexp.MustCompile(`^((ba|da|z|k)?sh|python|pypy|perl|ruby|node|julia|lua|luajit|Rscript|tclsh|php|octave)[\d.]*$`)
)

// Command finds the program of an argument list that will start in dir.
func (fs *Files) Command(dir string, args, depends []string) (*Command, error) {
	path, err := Find(dir, args[0])
	if err != nil {
		return nil, err
	}
	c, digest := &Command{Path: path}, sha256.New()
	add := func(path string) {
		if err == nil {
			var f *hashed
			if f, err = fs.hash(path); err == nil {
				c.files = append(c.files, f)
				fmt.Fprintf(digest, "file %x\n", f.sum)
			}
		}
	}
	// An interpreter on the PATH counts by its name alone. Its bytes differ from
	// one machine of a cluster to the next, and with every update of the system.
	if !interpreter.MatchString(args[0]) && args[0] != "java" && args[0] != "env" {
		add(path)
	}
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() || !strings.Contains(args[0], "/") {
		fmt.Fprintf(digest, "name %q\n", filepath.Base(path)) // one file may be several programs
	}
	for i, arg := range args[1:] {
		interpreted := interpreter.MatchString(filepath.Base(lastOperand(args[:i+1])))
		if file := resolve(dir, arg); isScript(file) || interpreted && isFile(file) {
			add(file)
			continue
		} else if interpreted && !strings.HasPrefix(args[i], "-") && isMissingScript(arg) {
			return nil, fmt.Errorf("the script %s does not exist (looked for %s)", text.Quote(arg), file)
		}
		fmt.Fprintf(digest, "argument %q\n", arg)
		for word := range strings.FieldsFuncSeq(arg, func(r rune) bool { return strings.ContainsRune(" \t\n=:;|&()'\"", r) }) {
			if file := resolve(dir, word); isScript(file) { // as in --script=x.py, or sh -c "./x | tee log"
				add(file)
			}
		}
	}
	for _, file := range depends {
		add(file)
	}
	c.Digest = fmt.Sprintf("%x", digest.Sum(nil))
	return c, err
}

// lastOperand returns the last argument that is not a flag.
func lastOperand(args []string) string {
	for _, arg := range slices.Backward(args) {
		if !strings.HasPrefix(arg, "-") {
			return arg
		}
	}
	return ""
}

func isScript(path string) bool {
	if !isFile(path) {
		return false
	}
	if scriptName.MatchString(path) {
		return true
	}
	start := head(path)
	return slices.ContainsFunc([]string{"#!", "\x7fELF", "\xcf\xfa\xed\xfe", "\xca\xfe\xba\xbe"}, func(magic string) bool {
		return bytes.HasPrefix(start, []byte(magic))
	})
}

func isMissingScript(arg string) bool {
	return scriptName.MatchString(arg) && !strings.HasPrefix(arg, "-") && !strings.Contains(arg, "{")
}

func (fs *Files) hash(path string) (*hashed, error) {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	if known := fs.read[path]; known != nil {
		return known, nil
	}
	h, err := hashFile(path)
	if fs.read == nil {
		fs.read = map[string]*hashed{}
	}
	fs.read[path] = h
	return h, err
}

func hashFile(path string) (*hashed, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	sum := sha256.New()
	if _, err := io.Copy(sum, f); err != nil {
		return nil, err
	}
	return &hashed{path, info, sum.Sum(nil)}, nil
}

// Unchanged says which file no longer has the content behind the digest. A run
// of a rebuilt program would be stored under the id of the old one.
func (c *Command) Unchanged() error {
	for _, f := range c.files {
		if info, err := os.Stat(f.path); err == nil && info.Size() == f.info.Size() && info.ModTime().Equal(f.info.ModTime()) {
			continue
		}
		if now, err := hashFile(f.path); err != nil || !bytes.Equal(now.sum, f.sum) {
			return fmt.Errorf("%s changed while the experiment ran; run it again", f.path)
		}
	}
	return nil
}
