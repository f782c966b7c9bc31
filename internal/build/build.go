// Package build says which program is running, and on what.
package build

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// version is set by the linker in a release archive.
var version string

// Version names the release or commit, the compiler and the system.
var Version = sync.OnceValue(func() string {
	return fmt.Sprintf("%s (%s %s/%s)", release(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
})

func release() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append(info.Deps, &info.Main) {
			if module.Path == "github.com/tourbench/tourbench" && module.Version != "" && module.Version != "(devel)" {
				return module.Version
			}
		}
	}
	return "devel"
}

// Open opens the running program. On Linux that is the program as it started,
// even if it has been rebuilt since.
func Open() (*os.File, error) {
	if f, err := os.Open("/proc/self/exe"); err == nil {
		return f, nil
	}
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return os.Open(path)
}

// Executable returns a hash of the running program.
var Executable = sync.OnceValues(func() (string, error) {
	f, err := Open()
	if err != nil {
		return "", err
	}
	defer f.Close()
	sum := sha256.New()
	_, err = io.Copy(sum, f)
	return fmt.Sprintf("%x", sum.Sum(nil)), err
})

// Processor returns the model of the CPU.
var Processor = sync.OnceValue(func() string {
	if model := processorModel(); model != "" {
		return model
	}
	return runtime.GOARCH
})
