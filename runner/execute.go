package runner

import (
	"cmp"
	"context"
	"errors"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/results"
)

// Sink keeps runs: a *results.Store or a *results.Shard.
type Sink interface {
	Add([]*results.Run) error
}

// Progress says how far work has come. A run counts once it is stored.
type Progress struct {
	Done, Total int
	Faulty      int            // invalid or failed
	Share       float64        // of the expected time, from 0 to 1
	Faults      []*results.Run // the faulty runs since the last report
}

// finished is a run on its way to the sink.
type finished struct {
	run      *results.Run
	expected time.Duration
}

// Execute makes the runs with so many workers. If ctx ends, it keeps every run
// that has finished, and returns the error of ctx.
func (w *Work) Execute(ctx context.Context, jobs int, sink Sink, report func(Progress)) (Progress, error) {
	if err := w.plan.notePrograms(); err != nil {
		return Progress{}, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	done := make(chan finished, 4096)
	var runErr error
	go func() {
		defer close(done)
		runErr = w.plan.parallel(ctx, jobs, w.tasks, func(ctx context.Context, t task, data problems.Instance) error {
			r, err := t.run(ctx, data, t.replicate, t.seeds.of(t.replicate))
			if err == nil {
				done <- finished{r, t.expected}
			}
			return err
		})
	}()
	progress, storeErr := w.keep(done, sink, report)
	cancel()
	for range done { //nolint:revive // only after a failed write is anything left, and the workers must not block
	}
	return progress, cmp.Or(storeErr, runErr)
}

// commitEvery bounds how often the disk is waited for, and so how much finished
// work a kill can cost.
const commitEvery = 50 * time.Millisecond

// keep stores runs in batches until the channel is closed.
func (w *Work) keep(done <-chan finished, sink Sink, report func(Progress)) (Progress, error) {
	// A run of unknown length weighs as much as the mean of the others.
	estimate := w.Estimate()
	usual := cmp.Or(estimate.Seconds/float64(max(estimate.Runs-estimate.Unknown, 1)), 1)
	whole := estimate.Seconds + usual*float64(estimate.Unknown)

	progress := Progress{Total: len(w.tasks)}
	var last time.Time
	for first := range done {
		batch, next := gather(first, done, time.Until(last.Add(commitEvery))), progress
		runs := make([]*results.Run, len(batch))
		next.Faults = nil
		for i, f := range batch {
			runs[i] = f.run
			next.Done++
			next.Share += cmp.Or(f.expected.Seconds(), usual) / whole
			if f.run.Status.Faulty() {
				next.Faulty, next.Faults = next.Faulty+1, append(next.Faults, f.run)
			}
		}
		if err := sink.Add(runs); err != nil {
			return progress, err
		}
		progress, last = next, time.Now()
		report(progress)
	}
	return progress, nil
}

// gather waits a while, and returns what has finished by then. It sleeps
// instead of receiving, which would wake it for every run.
func gather(first finished, done <-chan finished, wait time.Duration) []finished {
	const nap = 5 * time.Millisecond
	for ; wait > 0 && len(done) < cap(done)/2; wait -= nap {
		time.Sleep(min(wait, nap))
	}
	batch := []finished{first}
	for range len(done) {
		batch = append(batch, <-done)
	}
	return batch
}

// parallel does each task on one of so many workers, with the data of its
// instance. That is read by the first worker to need it, and dropped after the
// last. The first error stops the others.
func (p *Plan) parallel(ctx context.Context, jobs int, tasks []task, do func(context.Context, task, problems.Instance) error) error {
	var mu sync.Mutex
	var current *instance
	var data func() (problems.Instance, error)
	next := func() (t task, _ func() (problems.Instance, error), ok bool) {
		mu.Lock()
		defer mu.Unlock()
		if len(tasks) == 0 {
			return t, nil, false
		}
		if t, tasks = tasks[0], tasks[1:]; t.instance != current {
			current, data = t.instance, sync.OnceValues(func() (problems.Instance, error) { return t.instance.reload(p.Spec) })
		}
		return t, data, true
	}
	workers, inner := errgroup.WithContext(ctx)
	for range min(jobs, len(tasks)) {
		workers.Go(func() error {
			for t, load, ok := next(); ok; t, load, ok = next() {
				data, err := load()
				if err = cmp.Or(err, inner.Err()); err == nil {
					err = do(inner, t, data)
				}
				if err != nil {
					return err
				}
			}
			return nil
		})
	}
	err := workers.Wait()
	if errors.Is(err, context.Canceled) {
		return cmp.Or(ctx.Err(), err)
	}
	return err
}
