package irace

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/tourbench/tourbench/internal/atomicfile"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/runner/internal/launch"
)

// Scenario is one tuning.
type Scenario struct {
	Space       Space
	Present     params.Values // the settings before tuning
	Instances   []string
	Experiments int
	Parallel    int
	Seed        int64
	Worker      []string // the arguments of this program that come before irace's own
}

const logFile = "irace.Rdata"

// Write writes the scenario into a folder, given by its absolute path.
func (s Scenario) Write(dir string) error {
	var instances strings.Builder
	for _, name := range s.Instances {
		instances.WriteString(Word(name) + "\n")
	}
	files := map[string]string{"parameters.txt": s.Space.parameterFile(), "instances.txt": instances.String()}
	scenario := fmt.Sprintf(`parameterFile = "parameters.txt"
targetRunner = "./target-runner"
trainInstancesDir = ""
trainInstancesFile = "instances.txt"
execDir = "./"
logFile = %q
maxExperiments = %d
parallel = %d
seed = %d
`, logFile, s.Experiments, s.Parallel, uint64(s.Seed)%(1<<31-1))
	if digits := s.Space.digits(); digits != usualDigits {
		scenario += fmt.Sprintf("digits = %d\n", digits)
	}
	if start := s.Space.configurationFile(s.Present); start != "" {
		files["configurations.txt"] = start
		scenario += "configurationsFile = \"configurations.txt\"\n"
	}
	files["scenario.txt"] = scenario
	for name, content := range files {
		if err := atomicfile.WriteBytes(filepath.Join(dir, name), []byte(content)); err != nil {
			return err
		}
	}
	return launch.Write(filepath.Join(dir, "target-runner"), s.Worker, `"$@"`)
}

// r runs R code in a folder.
func r(ctx context.Context, dir, code string, stdout, stderr io.Writer) error {
	const absent = 87 // an exit status that R does not use
	check := fmt.Sprintf(`if (!requireNamespace("irace", quietly = TRUE)) quit(status = %d)`, absent)
	cmd := exec.CommandContext(ctx, "Rscript", "-e", check, "-e", code)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, stdout, stderr
	cmd.Cancel, cmd.WaitDelay = func() error { return cmd.Process.Signal(os.Interrupt) }, 5*time.Second
	switch err := cmd.Run(); {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, exec.ErrNotFound) || cmd.ProcessState.ExitCode() == absent:
		return errors.New(`irace is not installed; it needs R, and in R install.packages("irace"), or Debian's r-cran-irace`)
	case err != nil:
		return fmt.Errorf("irace failed: %w", err)
	}
	return nil
}

// Run runs irace on the scenario in a folder.
func Run(ctx context.Context, dir string, log io.Writer) error {
	return r(ctx, dir, `invisible(irace::irace.cmdline(c("--scenario", "scenario.txt")))`, log, log)
}

// Best returns the switches of the configuration that leads in irace's log.
func Best(ctx context.Context, dir string) ([]string, error) {
	if _, err := os.Stat(filepath.Join(dir, logFile)); err != nil {
		return nil, fmt.Errorf("%s holds no %s; run irace there first, or use --run", dir, logFile)
	}
	const code = `load("` + logFile + `"); if (!length(iraceResults$allElites)) stop("no race has ended yet"); ` +
		`best <- irace::getFinalElites(iraceResults, n = 1, drop.metadata = TRUE); ` +
		`for (p in names(best)) if (!is.na(best[[p]])) cat(paste0("--", p), format(best[[p]], digits = 15, scientific = FALSE), "")`
	var stdout, stderr bytes.Buffer
	if err := r(ctx, dir, code, &stdout, &stderr); err != nil {
		return nil, fmt.Errorf("%w%s", err, strings.TrimRight("\n"+stderr.String(), "\n"))
	}
	return strings.Fields(stdout.String()), nil
}
