package runner

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/results"
)

// Selection chooses stored runs. A run must meet every condition that is set.
type Selection struct {
	Algorithms []string // patterns of labels
	Statuses   []results.Status
	Unused     bool // only runs that the spec does not ask for
}

// Selected is a stored run, under its present label if the spec asks for it.
type Selected struct {
	ID        string
	Algorithm string
	Status    results.Status
	Unused    bool
}

// Select lists the stored runs that a selection chooses. A pattern that fits no
// label, of the spec or of the store, is an error.
func (p *Plan) Select(store *results.Store, s Selection) (chosen []Selected, err error) {
	index, err := store.Index()
	if err != nil {
		return nil, err
	}
	present := map[string][]string{}
	for run := range p.planned {
		present[run.ID] = append(present[run.ID], run.Algorithm)
	}
	known := map[string]bool{}
	for _, a := range p.Spec.Algorithms {
		known[a.Label] = true
	}
	for _, id := range slices.Sorted(maps.Keys(index)) {
		e, names := index[id], present[id]
		if names == nil {
			names = []string{e.Algorithm}
		}
		known[names[0]] = true
		named := slices.IndexFunc(names, func(name string) bool {
			return len(s.Algorithms) == 0 || slices.ContainsFunc(s.Algorithms, func(pattern string) bool { return text.Match(pattern, name) })
		})
		if named >= 0 && (len(s.Statuses) == 0 || slices.Contains(s.Statuses, e.Status)) && (!s.Unused || present[id] == nil) {
			chosen = append(chosen, Selected{id, names[named], e.Status, present[id] == nil})
		}
	}
	labels := slices.Sorted(maps.Keys(known))
	for _, pattern := range s.Algorithms {
		if !slices.ContainsFunc(labels, func(label string) bool { return text.Match(pattern, label) }) {
			return nil, fmt.Errorf("%s matches no algorithm%s", text.Quote(pattern), text.Suggest(pattern, labels))
		}
	}
	return chosen, nil
}
