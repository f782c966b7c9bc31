package runner

import "github.com/tourbench/tourbench/results"

// Count is the state of one algorithm's runs.
type Count struct {
	Algorithm string
	Planned   int
	Stored    map[results.Status]int
}

// Status is the state of a plan's runs.
type Status struct {
	Counts []Count        // by algorithm
	Faults []*results.Run // the first invalid and failed runs
	Unused int            // stored runs that the spec does not ask for
}

// Status counts what is stored, and fetches at most so many faulty runs.
func (p *Plan) Status(store *results.Store, faults int) (Status, error) {
	index, err := store.Index()
	if err != nil {
		return Status{}, err
	}
	status := Status{Counts: make([]Count, len(p.Spec.Algorithms))}
	for i, a := range p.Spec.Algorithms {
		status.Counts[i] = Count{Algorithm: a.Label, Stored: map[results.Status]int{}}
	}
	used := map[string]bool{}
	for c := range p.allCells {
		count := &status.Counts[c.variant]
		count.Planned += len(c.ids)
		for i, id := range c.ids {
			e, stored := index[id]
			if stored {
				used[id] = true
			}
			if c.imported != nil {
				e.Status, stored = c.imported[i].Status, true
			}
			if !stored {
				continue
			}
			count.Stored[e.Status]++
			if e.Status.Faulty() && len(status.Faults) < faults {
				r, err := c.fetch(store, i)
				if err != nil {
					return Status{}, err
				}
				status.Faults = append(status.Faults, r)
			}
		}
	}
	status.Unused = len(index) - len(used)
	return status, nil
}
