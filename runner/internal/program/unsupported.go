//go:build !linux && !darwin

package program

import (
	"context"
	"fmt"
	"runtime"

	"github.com/tourbench/tourbench/algos"
)

// Supported says why outside programs cannot run on this system.
func Supported() error {
	return fmt.Errorf("outside programs run on Linux and macOS, not on %s: tourbench could neither time nor stop them here", runtime.GOOS)
}

// Run refuses.
func Run(context.Context, Job) Result { return Result{StoppedBy: algos.ByFailure, Err: Supported()} }
