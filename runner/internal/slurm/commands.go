// Package slurm packs runs into the tasks of a job array, submits it, and
// follows it. A job is known by a name of its own, which is on the disk before
// it is submitted; whether its runs are done is for their results to say.
package slurm

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tourbench/tourbench/spec"
)

// call runs one of Slurm's commands and returns its output.
func call(ctx context.Context, name string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, name, args...)
	// These variables hold a user's own filters, which could hide the job.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "SQUEUE_") || strings.HasPrefix(v, "SCANCEL_") || strings.HasPrefix(v, "SINFO_")
	})
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("%s is not on the PATH; use --slurm on a machine that can submit to a cluster, or --shard with any other scheduler", name)
	case err != nil:
		return "", fmt.Errorf("%s failed: %s", name, cmp.Or(strings.TrimSpace(stderr.String()), err.Error()))
	}
	return string(out), nil
}

// Limits are what a cluster allows.
type Limits struct {
	Tasks int           // in one array
	Time  spec.WallTime // of one task; 0 if there is none
}

// AskLimits asks about a partition, or about the default one. Where Slurm does
// not answer, its defaults stand in, and sbatch has the last word.
func AskLimits(ctx context.Context, partition string) Limits {
	config, _ := call(ctx, "scontrol", "show", "config")
	partitions, _ := call(ctx, "sinfo", "--noheader", "--all", "--format=%P %l")
	return parseLimits(config, partitions, cmp.Or(partition, os.Getenv("SBATCH_PARTITION")))
}

var maxArraySize = regexp.MustCompile(`(?m)^MaxArraySize\s*=\s*(\d{1,9})$`)

func parseLimits(config, partitions, wanted string) Limits {
	limits := Limits{Tasks: 1000}
	if found := maxArraySize.FindStringSubmatch(config); found != nil {
		size, _ := strconv.Atoi(found[1])
		limits.Tasks = max(size-1, 1) // it bounds the index, and ours start at 1
	}
	for line := range strings.Lines(partitions) {
		name, written, _ := strings.Cut(strings.TrimSpace(line), " ")
		name, usual := strings.CutSuffix(name, "*")
		var limit spec.WallTime
		finite := limit.UnmarshalText([]byte(written)) == nil
		if finite && (wanted == "" && usual || slices.Contains(strings.Split(wanted, ","), name)) {
			limits.Time = min(limit, cmp.Or(limits.Time, limit))
		}
	}
	return limits
}

// Queue is what Slurm holds of a job.
type Queue struct {
	ID               string // "" once the job is over
	Running, Pending int    // tasks
	Obstacle         string // why tasks are pending, unless they only wait their turn
}

// queueFormat starts with a mark, since squeue may print other lines too.
const queueFormat = "--format=task %F %T %r"

func parseQueue(listing string) Queue {
	var q Queue
	for line := range strings.Lines(listing) {
		words := strings.SplitN(strings.TrimSpace(line), " ", 4)
		if len(words) < 4 || words[0] != "task" {
			continue
		}
		if q.ID = words[1]; words[2] != "PENDING" {
			q.Running++
			continue
		}
		if q.Pending++; !slices.Contains([]string{"None", "Priority", "Resources", "JobArrayTaskLimit"}, words[3]) {
			q.Obstacle = words[3]
		}
	}
	return q
}
