package runner

import (
	"context"
	"os"
	"strconv"
	"sync"
	"time"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/internal/build"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/spec"
)

// cell is the replicates of one algorithm on one instance.
type cell struct {
	spec      *spec.Spec
	instance  *instance
	algorithm *spec.Algorithm
	variant   int // the algorithm's place in the spec
	budget    budget
	seeds     seeds
	setup
	digest   string // of all that the replicates share
	json     []byte // of the parameters
	ids      []string
	imported []*results.Run // nil unless the runs were made elsewhere
}

// prepare readies the cell for a solver's runs, and names them.
func (c *cell) prepare(s solver, data problems.Instance, runs int) (err error) {
	if c.setup, err = s.prepare(c, data); err != nil {
		return c.algorithm.Pos.Errorf("%s cannot run on %s: %w", c.algorithm.Label, text.Quote(c.instance.Name), err)
	}
	if c.json, err = c.params.MarshalJSON(); err != nil {
		return err
	}
	c.digest = hash(append([]string{c.instance.digest, c.budget.String()}, c.identity...)...)
	c.seeds, c.ids = newSeeds(c.spec.Seed, c.instance.digest), make([]string, runs)
	for i := range c.ids {
		c.ids[i] = c.id(c.seeds.of(i + 1))
	}
	return nil
}

func (c *cell) id(seed int64) string { return runID(c.digest, strconv.FormatInt(seed, 10)) }

// replicate returns the number of the cell's i-th run.
func (c *cell) replicate(i int) int {
	if c.imported != nil {
		return c.imported[i].Replicate
	}
	return i + 1
}

var thisMachine = sync.OnceValue(func() results.Machine {
	host, _ := os.Hostname() // "" if unknown
	return results.Machine{Build: build.Version(), Host: host, Processor: build.Processor()}
})

// newRun returns a run of the cell that has no result yet.
func (c *cell) newRun(id string, replicate int) *results.Run {
	return &results.Run{
		Result:  results.Result{ID: id, Instance: c.instance.Name, Algorithm: c.algorithm.Label, Params: c.json, Replicate: replicate},
		Problem: c.spec.Problem.Name, Digest: c.instance.digest, Method: c.algorithm.Name, Revision: c.revision,
		Budget: c.budget.String(), Finished: time.Now(),
	}
}

// run makes and checks one run. An interrupted one is no result.
func (c *cell) run(ctx context.Context, data problems.Instance, replicate int, seed int64) (*results.Run, error) {
	claim, err := c.solve(ctx, data, seed)
	if err != nil {
		return nil, err
	}
	if claim.stoppedBy == algos.ByInterrupt {
		return nil, context.Canceled
	}
	r := c.newRun(c.id(seed), replicate)
	r.Seed, r.Machine = &seed, thisMachine()
	claim.judge(r, data)
	return r, nil
}
