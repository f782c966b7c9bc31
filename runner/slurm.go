package runner

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner/internal/slurm"
)

// SlurmArray is work that is packed into the tasks of a job array.
type SlurmArray struct {
	Tasks   int
	Options []string // for sbatch
	Warning string   // why tasks may run out of time, or ""

	plan   *Plan
	packed slurm.Array
}

// Pack divides work, of at least one run, by the spec's Slurm settings and by
// what the cluster allows.
func (w *Work) Pack(ctx context.Context) (*SlurmArray, error) {
	runs := make([]slurm.Run, len(w.tasks))
	byAlgorithm := func(a, b task) int { return cmp.Compare(a.variant, b.variant) }
	for i, t := range slices.SortedStableFunc(slices.Values(w.tasks), byAlgorithm) {
		runs[i] = slurm.Run{ID: t.id(), Expected: t.expected.Seconds(), Bound: t.wallBound()}
	}
	settings := w.plan.Spec.Slurm
	packed, err := slurm.Pack(runs, settings, slurm.AskLimits(ctx, settings.Partition))
	if err != nil {
		return nil, err
	}
	return &SlurmArray{len(packed.Tasks), packed.Options, packed.Warning, w.plan, packed}, nil
}

// wallBound is the seconds that a run is given on a node that may be busy or
// slow, or 0 if its budget does not say.
func (t task) wallBound() float64 {
	switch {
	case t.budget.time > 0:
		return 2*t.budget.time.Seconds() + 2
	case t.budget.estimate > 0:
		return 3*max(t.budget.estimate, t.expected).Seconds() + 2
	}
	return 0
}

// Submit hands the array to Slurm. Each task calls this program with the
// arguments of worker, and then those of [Work.KeepTask].
func (a *SlurmArray) Submit(ctx context.Context, worker []string) (*SlurmJob, error) {
	if err := a.plan.notePrograms(); err != nil {
		return nil, err
	}
	job, err := slurm.Submit(ctx, a.plan.Dir, a.packed, worker)
	if err != nil {
		return nil, err
	}
	return &SlurmJob{job.ID, a.plan, job, a.packed.Tasks}, nil
}

// KeepTask narrows work to a task, counted from 1, of the job in a folder. It
// returns how many of the task's runs the spec no longer asks for.
func (w *Work) KeepTask(dir string, number int) (unknown int, err error) {
	tasks, err := slurm.ReadTasks(dir)
	if err != nil {
		return 0, err
	}
	if number < 1 || number > len(tasks) {
		return 0, fmt.Errorf("the job in %s has no task %d", dir, number)
	}
	own, asked := map[string]bool{}, 0
	for _, id := range tasks[number-1] {
		own[id] = true
	}
	for _, t := range w.plan.tasks() {
		if own[t.id()] {
			asked++
		}
	}
	w.tasks = slices.DeleteFunc(w.tasks, func(t task) bool { return !own[t.id()] })
	w.Stored, w.Faulty = asked-len(w.tasks), 0
	return len(own) - asked, nil
}

// SlurmJob is a job array that has been submitted.
type SlurmJob struct {
	ID string

	plan  *Plan
	job   *slurm.Job
	tasks [][]string
}

// Queued returns the output folder's job if Slurm still has it, and else nil.
func (p *Plan) Queued(ctx context.Context) (*SlurmJob, error) {
	job, err := slurm.Last(p.Dir)
	if job == nil {
		return nil, err
	}
	queue, err := job.Queue(ctx)
	if err != nil {
		return nil, err
	}
	if queue.ID == "" && job.ID == "" {
		return nil, nil // sbatch refused it, or another process is about to submit it
	} else if queue.ID == "" {
		return nil, job.Retire()
	}
	tasks, err := slurm.ReadTasks(job.Dir())
	return &SlurmJob{queue.ID, p, job, tasks}, err
}

// Cancel tells Slurm to end the job. Wait says when it has.
func (j *SlurmJob) Cancel(ctx context.Context) error { return j.job.Cancel(ctx) }

// SlurmState says how far a job has come.
type SlurmState struct {
	Done, Total      int    // runs
	Running, Pending int    // tasks
	Obstacle         string // what holds the job up, besides its turn in the queue
	Log              string // once it is over: the end of the log of a task that left runs undone
}

// Wait reports on the job until it is over, and returns its last state. If ctx
// ends first, the job goes on.
func (j *SlurmJob) Wait(ctx context.Context, report func(SlurmState)) (SlurmState, error) {
	const patience = 10 * time.Minute // with a controller that does not answer
	started, answered := time.Now(), time.Now()
	for {
		asked := time.Now()
		queue, queueErr := j.job.Queue(ctx)
		if queueErr == nil {
			answered = asked
		} else if queue.Obstacle = queueErr.Error(); ctx.Err() != nil || time.Since(answered) > patience {
			return SlurmState{}, queueErr
		}
		state, unfinished, err := j.state(queue)
		if err != nil {
			return state, err
		}
		if report(state); queueErr == nil && queue.ID == "" {
			if unfinished > 0 {
				state.Log = j.job.LogEnd(unfinished)
			}
			return state, j.job.Retire()
		}
		// Every look costs the controller and the file system something.
		pause := max(min(time.Second+time.Since(started)/20, 30*time.Second), min(10*time.Since(asked), time.Since(started)/2))
		select {
		case <-ctx.Done():
			return state, ctx.Err()
		case <-time.After(pause):
		}
	}
}

// state also returns the first task that has runs left, or 0.
func (j *SlurmJob) state(queue slurm.Queue) (state SlurmState, unfinished int, err error) {
	store, err := results.Read(j.plan.Dir)
	if err != nil {
		return state, 0, err
	}
	index, err := store.Index()
	state = SlurmState{Running: queue.Running, Pending: queue.Pending, Obstacle: queue.Obstacle}
	for i, ids := range j.tasks {
		for _, id := range ids {
			state.Total++
			if _, stored := index[id]; stored {
				state.Done++
			} else {
				unfinished = cmp.Or(unfinished, i+1)
			}
		}
	}
	return state, unfinished, cmp.Or(err, store.Close())
}

// Forget deletes the failed runs that work is to make again. A task then finds
// them missing, and makes each once, however often it is requeued.
func (w *Work) Forget(store *results.Store) error {
	ids := make([]string, len(w.tasks))
	for i, t := range w.tasks {
		ids[i] = t.id()
	}
	return store.Delete(ids)
}
