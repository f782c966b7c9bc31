package slurm

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tourbench/tourbench/internal/atomicfile"
	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/runner/internal/launch"
)

// Job is an array that has been handed to Slurm. An output folder holds
//
//	slurm/job.json             the last Job
//	slurm/NAME/job.sh          its script
//	slurm/NAME/tasks.txt       the ids of each task's runs, a line a task
//	slurm/NAME/task-N.log
type Job struct {
	Name    string `json:"name"`
	ID      string `json:"id"`                // "" if sbatch's answer was lost
	Cluster string `json:"cluster,omitempty"` // if it is not the usual one

	root string
}

func rootIn(out string) (string, error) { return filepath.Abs(filepath.Join(out, "slurm")) }

// Dir is the job's own folder.
func (j *Job) Dir() string { return filepath.Join(j.root, j.Name) }

func (j *Job) script() string { return filepath.Join(j.Dir(), "job.sh") }
func (j *Job) record() string { return filepath.Join(j.root, "job.json") }

const taskFile = "tasks.txt"

// Last returns the job that was last submitted from an output folder, or nil.
func Last(out string) (j *Job, err error) {
	j = new(Job)
	if j.root, err = rootIn(out); err != nil {
		return nil, err
	}
	content, err := os.ReadFile(j.record())
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	if json.Unmarshal(content, j) != nil || !strings.HasPrefix(j.Name, namePrefix) || j.Name != filepath.Base(j.Name) {
		return nil, fmt.Errorf("%s is damaged; see with squeue that its job is over, and remove it", j.record())
	}
	return j, nil
}

func (j *Job) save() error {
	content, err := json.Marshal(j)
	if err != nil {
		return err
	}
	return atomicfile.WriteBytes(j.record(), append(content, '\n'))
}

const namePrefix = "tourbench-"

// Submit hands an array to Slurm. Each task calls this program with the
// arguments of worker, then the job's folder and its own number.
func Submit(ctx context.Context, out string, array Array, worker []string) (j *Job, err error) {
	j = &Job{Name: namePrefix + time.Now().UTC().Format("20060102-150405-") + strings.ToLower(rand.Text()[:6])}
	if j.root, err = rootIn(out); err != nil {
		return nil, err
	}
	if _, err := call(ctx, "sbatch", "--version"); err != nil {
		return nil, err
	}
	if last, _ := Last(out); last != nil { // it is over, or there would be no new one
		if err := last.Retire(); err != nil {
			return nil, err
		}
	}
	var lines []byte
	for _, ids := range array.Tasks {
		lines = append(append(lines, strings.Join(ids, " ")...), '\n')
	}
	if err := atomicfile.WriteBytes(filepath.Join(j.Dir(), taskFile), lines); err != nil {
		return nil, err
	}
	const number = `"$SLURM_ARRAY_TASK_ID"`
	logs := filepath.Join(j.Dir(), "task-")
	if err := launch.Write(j.script(), append(slices.Clip(worker), j.Dir()), number+" >>"+escape.Shell(logs)+number+".log 2>&1"); err != nil {
		return nil, err
	}
	// Slurm's own remarks, on a time limit for one, go to the same log, unless
	// its patterns cannot spell the path.
	output := strings.ReplaceAll(logs, "%", "%%") + "%a.log"
	if strings.Contains(logs, `\`) {
		output = os.DevNull
	}
	if err := j.save(); err != nil {
		return nil, err
	}
	// An interruption must not lose the answer.
	answer, err := call(context.WithoutCancel(ctx), "sbatch", slices.Concat(array.Options,
		[]string{"--parsable", "--job-name=" + j.Name, "--open-mode=append", "--output=" + output, j.script()})...)
	if err != nil {
		return nil, err
	}
	answer = strings.TrimSpace(answer)
	j.ID, j.Cluster, _ = strings.Cut(answer[strings.LastIndexByte(answer, '\n')+1:], ";")
	return j, j.save()
}

func (j *Job) call(ctx context.Context, name string, args ...string) (string, error) {
	if j.Cluster != "" {
		args = append(args, "--clusters="+j.Cluster)
	}
	return call(ctx, name, append(args, "--name="+j.Name)...)
}

// Queue asks Slurm about the job.
func (j *Job) Queue(ctx context.Context) (Queue, error) {
	listing, err := j.call(ctx, "squeue", "--noheader", "--all", "--array", queueFormat)
	return parseQueue(listing), err
}

// Cancel tells Slurm to end the job, which takes it a moment.
func (j *Job) Cancel(ctx context.Context) error {
	_, err := j.call(ctx, "scancel")
	return err
}

// Retire removes what only a job in the queue needs. Its logs stay.
func (j *Job) Retire() error { return launch.Retire(j.script()) }

// ReadTasks returns the ids of each task's runs, from a job's folder.
func ReadTasks(dir string) ([][]string, error) {
	content, err := os.ReadFile(filepath.Join(dir, taskFile))
	var tasks [][]string
	for line := range strings.Lines(string(content)) {
		tasks = append(tasks, strings.Fields(line))
	}
	return tasks, err
}

// LogEnd quotes the last lines that a task wrote. Tasks count from 1.
func (j *Job) LogEnd(task int) string {
	path := filepath.Join(j.Dir(), "task-"+strconv.Itoa(task)+".log")
	content, _ := os.ReadFile(path) // an unreadable log is as good as none
	if len(content) == 0 {
		return fmt.Sprintf("Task %d left no log: it was cancelled before it began, or its node cannot write to %s.", task, j.Dir())
	}
	lines := strings.Split(strings.TrimSpace(string(content)), "\n")
	return path + " ends:\n    " + strings.Join(lines[max(len(lines)-6, 0):], "\n    ")
}
