// Package cli is the tourbench command. A program of your own gets every
// command, with your algorithms among the built-in ones, by calling [Main].
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/builtin"
	"github.com/tourbench/tourbench/internal/build"
	"github.com/tourbench/tourbench/problems/catalog"
	"github.com/tourbench/tourbench/spec"
)

// Main runs the command that the program's arguments name, and exits.
func Main(own ...algos.Algorithm) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	os.Exit(a.main(ctx, os.Args[1:], own))
}

// app is what every command has.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	algorithms     []algos.Algorithm
}

func (a *app) commands() []*cobra.Command {
	return []*cobra.Command{
		a.runCommand(),
		a.reportCommand(),
		a.statusCommand(),
		a.exportCommand(),
		a.replayCommand(),
		a.mergeCommand(),
		a.deleteCommand(),
		a.iraceCommand(),
		a.solveCommand(),
		a.checkCommand(),
		a.modelCommand(),
		a.tttCommand(),
		a.dataCommand(),
		a.listCommand(),
		a.newCommand(),
		a.schemaCommand(),
		a.slurmTaskCommand(),
		a.iraceTrialCommand(),
	}
}

// The exit statuses.
const (
	exitFinding     = 1 // the command did its work, and found something wrong
	exitBadInput    = 2 // or anything else that kept it from its work
	exitInterrupted = 130
)

// finding is an error that a command found in what it ran or checked.
type finding struct{ error }

func findingf(format string, args ...any) error { return finding{fmt.Errorf(format, args...)} }

func (a *app) main(ctx context.Context, args []string, own []algos.Algorithm) int {
	err := a.register(own)
	if err == nil {
		root := a.rootCommand()
		root.SetArgs(args)
		err = root.ExecuteContext(ctx)
	}
	switch _, found := errors.AsType[finding](err); {
	case err == nil:
		return 0
	case errors.Is(err, context.Canceled):
		a.say("Interrupted.")
		return exitInterrupted
	case found:
		a.say("%v", err)
		return exitFinding
	}
	a.say("%v", err)
	return exitBadInput
}

func (a *app) register(own []algos.Algorithm) error {
	a.algorithms = builtin.All()
	for _, algorithm := range own {
		info := algorithm.Info()
		if p, err := catalog.Find(info.Problem); err != nil || p.Name != info.Problem || info.Name == "" {
			return fmt.Errorf("the algorithm %q needs a Name, and a Problem as tourbench list spells it, not %q", info.Name, info.Problem)
		}
		if _, err := spec.FindMethod(a.algorithms, info.Problem, info.Name); err == nil {
			return fmt.Errorf("%s already has an algorithm %q; give yours another Name", info.Problem, info.Name)
		}
		a.algorithms = append(slices.Clip(a.algorithms), algorithm)
	}
	return nil
}

func init() { cobra.EnableCommandSorting = false }

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "tourbench",
		Short:         "Experiments on routing heuristics, from one YAML file to the tables and plots of a paper",
		Example:       "  tourbench run quickstart\n  tourbench new > study.yaml && tourbench run study.yaml",
		Version:       build.Version(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(flagError)
	root.AddCommand(a.commands()...)
	return root
}
