package runner

import (
	"fmt"
	"slices"

	"github.com/tourbench/tourbench/results"
)

// pick returns the cell's i-th run under its present names, or nil. An imported
// run comes from its file, whether it is stored or not.
func (c *cell) pick(stored map[string]*results.Run, i int) *results.Run {
	if c.imported != nil {
		return c.imported[i]
	}
	if stored[c.ids[i]] == nil {
		return nil
	}
	named := *stored[c.ids[i]] // two labels may share a run
	named.Instance, named.Algorithm, named.Replicate, named.Params = c.instance.Name, c.algorithm.Label, i+1, c.json
	return &named
}

// fetch is pick for one run that the store's index has listed.
func (c *cell) fetch(store *results.Store, i int) (*results.Run, error) {
	stored, err := store.Runs(c.ids[i : i+1])
	if r := c.pick(stored, i); r != nil || err != nil {
		return r, err
	}
	return nil, fmt.Errorf("run %s was deleted while it was being read", c.ids[i])
}

// Find returns the stored run with an id that the plan has.
func (p *Plan) Find(store *results.Store, id string) (*results.Run, error) {
	for c := range p.allCells {
		if i := slices.Index(c.ids, id); i >= 0 {
			return c.fetch(store, i)
		}
	}
	return nil, fmt.Errorf("the spec has no run %s", id)
}

// each visits the stored runs of the plan in its order.
func (p *Plan) each(store *results.Store, visit func(*cell, *results.Run) error) error {
	type wanted struct {
		*cell
		i int
	}
	var page []wanted
	var ids []string
	flush := func() error {
		stored, err := store.Runs(ids)
		for _, w := range page {
			if r := w.pick(stored, w.i); r != nil && err == nil {
				err = visit(w.cell, r)
			}
		}
		page, ids = page[:0], ids[:0]
		return err
	}
	const pageSize = 500
	for c := range p.allCells {
		for i, id := range c.ids {
			if page, ids = append(page, wanted{c, i}), append(ids, id); len(page) < pageSize {
				continue
			}
			if err := flush(); err != nil {
				return err
			}
		}
	}
	return flush()
}

// Each visits the stored runs that the spec asks for, by instance, algorithm
// and replicate. Size is the number of vertices, or 0 if it is not known.
func (p *Plan) Each(store *results.Store, visit func(r *results.Run, size int) error) error {
	return p.each(store, func(c *cell, r *results.Run) error { return visit(r, c.instance.size) })
}
