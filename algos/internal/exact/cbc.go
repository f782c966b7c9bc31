package exact

import (
	"fmt"
	"slices"

	"github.com/tourbench/tourbench/algos/internal/milp"
)

// resolve is branch with CBC: it solves the integer program, cuts off the
// subtours of its solution, and solves again. It reports false if CBC gets no
// further, as when costs are too large for its tolerances.
func (s *search) resolve(r *relaxation, edges []arc, ceiling int64) bool {
	p := r.with(edges, r.rows)
	for s.bound < min(s.cost, ceiling) && !s.run.Done() {
		for _, e := range p.edgesOf(s.best) {
			if p.column(e) < 0 {
				p.addEdge(e)
			}
		}
		m := p.model()
		values := s.callCBC(p, m, p.valuesOf(s.best, m), ceiling)
		if s.bound >= min(s.cost, ceiling) {
			break
		}
		if values == nil {
			return s.run.Done()
		}
		cuts := p.separate(s.run, values)
		if len(cuts) == 0 {
			return s.run.Done()
		}
		p.rows = slices.Concat(p.rows, cuts)
	}
	return true
}

// solveFlow gives the paper's model to CBC.
func (s *search) solveFlow() {
	p := flowProgram(s.instance)
	m, roots := p.modelWithFlow()
	// Each new best tour gives a budget of stall more time.
	for before := s.cost + 1; !s.over() && s.cost < before; {
		start := p.valuesOf(s.best, m)
		if before = s.cost; roots != nil {
			start[roots[s.best[0]]] = 1
		}
		s.callCBC(p, m, start, s.cost)
	}
}

// callCBC takes the tour and bound of one solve, and returns its values or nil.
func (s *search) callCBC(p *program, m *milp.Model, start []float64, ceiling int64) (values []float64) {
	started := s.cost
	result, err := milp.Solve(s.run, m, start)
	if result.Values != nil {
		values = result.Values[:p.columns()]
		s.offer(p.round(values))
	}
	if err == nil && (result.Bound > started || min(result.Bound, ceiling) > s.cost) {
		err = fmt.Errorf("cbc gives a bound of %d, but a tour costs %d", result.Bound, s.cost)
	}
	if err != nil {
		s.run.Fail(err)
		return nil
	}
	s.prove(min(result.Bound, ceiling))
	return values
}
