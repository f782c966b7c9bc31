package milp

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// NoBound is the bound when nothing is known.
const NoBound = math.MinInt64

// FactorLimit is the greatest factor of a whole variable at which CBC's proofs
// are believed. It takes 0.9999999 for 1; with far greater factors that breaks
// a row, and it drops the part of the search that may hold the optimum.
const FactorLimit = 100_000

func (m *Model) delicate() bool {
	for _, r := range m.rows {
		for _, t := range r.terms {
			if m.variables[t.Var].whole && math.Abs(t.Factor) > FactorLimit {
				return true
			}
		}
	}
	return false
}

// Result is what CBC found out.
type Result struct {
	// Values holds the best solution, by Var, with whole variables rounded. It
	// is nil if there is none. Price it yourself.
	Values []float64
	// Bound is a cost that no solution is below, less an allowance for CBC's
	// rounding. So above 10⁹ it falls short of the optimum, even if Finished.
	Bound int64
	// Finished says that the search ended by itself.
	Finished bool
	// Infeasible says that there is no solution. Bound is then math.MaxInt64.
	Infeasible bool
}

var unknown = Result{Bound: NoBound}

var lowerBound = regexp.MustCompile(`(?m)^Lower bound:\s+(\S+)`)

// readResult reads CBC's solution file and log. Late says that CBC met its time
// limit: it may then take an unfinished LP for an infeasible one, and so its
// search for a finished one.
func (m *Model) readResult(solution, log string, late bool) (Result, error) {
	head, body, _ := strings.Cut(solution, "\n")
	status, objective, _ := strings.Cut(head, " - objective value ")
	r, doubtful := unknown, late || m.delicate()
	switch {
	case status == "Infeasible" || status == "Integer infeasible":
		if !doubtful {
			r = Result{Bound: math.MaxInt64, Finished: true, Infeasible: true}
		}
		return r, nil
	case status == "Optimal":
		if !doubtful {
			r.Bound, r.Finished = roundBound(objective), true
		}
	case strings.HasPrefix(status, "Stopped on"):
		if found := lowerBound.FindStringSubmatch(log); found != nil && !m.delicate() {
			r.Bound = roundBound(found[1])
		}
		// A bound that meets the best cost comes from a search that lost its open nodes.
		if best := roundBound(objective); !strings.Contains(status, "no integer solution") && r.Bound >= best {
			r.Bound = NoBound
		}
	default:
		return unknown, fmt.Errorf("cbc ended with %q", head)
	}
	var err error
	if !strings.Contains(status, "no integer solution") {
		r.Values, err = m.readValues(body)
	}
	return r, err
}

func roundBound(printed string) int64 {
	x, err := strconv.ParseFloat(strings.TrimSpace(printed), 64)
	if err != nil || !(math.Abs(x) < 1<<62) {
		return NoBound
	}
	return int64(math.Ceil(x - 0.01 - 1e-9*math.Abs(x)))
}

// readValues reads lines of index, name, value and cost. It returns nil if they
// are no solution, as when CBC was stopped in the middle of an LP.
func (m *Model) readValues(lines string) ([]float64, error) {
	values := make([]float64, len(m.variables))
	for line := range strings.Lines(lines) {
		var index int
		var name string
		var value float64
		_, err := fmt.Sscan(strings.TrimLeft(line, "* "), &index, &name, &value)
		if err == nil && name == one {
			continue
		}
		if err != nil || index < 0 || index >= len(values) || m.variables[index].name != name {
			return nil, fmt.Errorf("cannot read the line %q of cbc's solution", strings.TrimSpace(line))
		}
		if m.variables[index].whole {
			value = math.Round(value)
		}
		values[index] = value
	}
	if !m.satisfiedBy(values) {
		return nil, nil
	}
	return values, nil
}

// satisfiedBy allows for the eight digits that CBC prints.
func (m *Model) satisfiedBy(values []float64) bool {
	const tolerance = 1e-4
	for i, v := range m.variables {
		if slack := tolerance + 1e-7*math.Abs(values[i]); !(values[i] >= v.least-slack && values[i] <= v.most+slack) {
			return false
		}
	}
	for _, r := range m.rows {
		excess, slack := -r.limit, tolerance
		for _, t := range r.terms {
			excess += t.Factor * values[t.Var]
			if !m.variables[t.Var].whole {
				slack += tolerance * math.Abs(t.Factor) * (1 + math.Abs(values[t.Var]))
			}
		}
		if r.sense != AtLeast && excess > slack || r.sense != AtMost && excess < -slack {
			return false
		}
	}
	return true
}
