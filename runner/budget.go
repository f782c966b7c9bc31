package runner

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec"
)

// budget is a spec's budget on one instance. A zero is no limit.
type budget struct {
	time, stall time.Duration
	evaluations int64
	target      *float64 // as a cost
	memory      int64    // of an outside program
	estimate    time.Duration
}

func resolveBudget(s *spec.Spec, b spec.Budget, in *instance) (budget, error) {
	resolved := budget{time: b.Time, stall: b.Stall, evaluations: b.Evaluations, memory: int64(b.Memory), estimate: b.Estimate}
	if b.Target == nil {
		return resolved, nil
	}
	reference := 0.0
	if in.reference != nil {
		reference = in.reference.Cost
	} else if b.Target.Relative {
		return resolved, b.At.Of("target").Errorf("the target %s needs a reference cost, and %s has none; give one under reference, or give the target as a cost",
			b.Target, text.Quote(in.Name))
	}
	cost := b.Target.Cost(reference, s.Maximise)
	if !s.Custom() { // costs are whole numbers, so two targets between the same two are one
		cost = min(max(math.Floor(cost), -limits.TotalCost), limits.TotalCost)
	}
	resolved.target = &cost
	return resolved, nil
}

// String lists the limits that are set. It is part of a run's id.
func (b budget) String() string {
	var parts []string
	add := func(set bool, name, value string) {
		if set {
			parts = append(parts, name+"="+value)
		}
	}
	add(b.time > 0, "time", text.FormatNumber(b.time.Seconds()))
	add(b.evaluations > 0, "evaluations", strconv.FormatInt(b.evaluations, 10))
	add(b.stall > 0, "stall", text.FormatNumber(b.stall.Seconds()))
	if b.target != nil {
		add(true, "target", text.FormatNumber(*b.target))
	}
	add(b.memory > 0, "memory", strconv.FormatInt(b.memory, 10))
	return strings.Join(parts, " ")
}

func (b budget) forMethod() algos.Budget {
	limits := algos.Budget{Time: b.time, Evaluations: b.evaluations, Stall: b.stall}
	if b.target != nil {
		limits.Target = new(int64(*b.target))
	}
	return limits
}

// expected is the CPU time that a run will take by its budget alone, or 0 if
// the budget does not say.
func (b budget) expected() time.Duration {
	switch {
	case b.estimate > 0 && b.time > 0:
		return min(b.estimate, b.time)
	case b.estimate > 0:
		return b.estimate
	case b.time > 0:
		return b.time
	}
	return b.stall
}
