package results

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Status is the verdict on a run.
type Status string

// The verdicts.
const (
	OK         Status = "ok"         // feasible, at the cost that it reported
	Infeasible Status = "infeasible" // it ended properly and found no feasible solution
	Invalid    Status = "invalid"    // the checker rejects what it reported
	Failed     Status = "failed"     // it crashed, or reported nothing
)

// Faulty reports whether the run is an error rather than a result.
func (s Status) Faulty() bool { return s == Invalid || s == Failed }

// Origin says what made a run.
type Origin string

// The origins. Only a run of a Method can be replayed.
const (
	Method    Origin = "method"
	Delegated Origin = "delegated" // a method that had another process do part of the work
	Program   Origin = "program"
	Imported  Origin = "imported"
)

// Result is a run as users see it in JSON. What is not known is nil.
type Result struct {
	ID            string          `json:"id"`
	Instance      string          `json:"instance"`
	Algorithm     string          `json:"algorithm"`
	Params        json.RawMessage `json:"params"`
	Replicate     int             `json:"replicate"`
	Seed          *int64          `json:"seed"`
	Status        Status          `json:"status"`
	StoppedBy     string          `json:"stopped_by"`
	Cost          *float64        `json:"cost"` // only if the Status is OK
	Violation     *float64        `json:"violation,omitempty"`
	Seconds       *float64        `json:"seconds"`
	SecondsToBest *float64        `json:"seconds_to_best"`
	Wall          *float64        `json:"wall"`
	Evaluations   *int64          `json:"evaluations"`
	Tour          Numbers         `json:"tour"`
	Cars          Numbers         `json:"cars,omitempty"`
	Trace         Trace           `json:"trace"`
	Bound         *float64        `json:"bound,omitempty"`
	Optimal       *bool           `json:"optimal,omitempty"`
	Message       string          `json:"message,omitempty"`
	Log           string          `json:"log,omitempty"` // the end of a program's other output
}

// Run is a Result with what made it.
type Run struct {
	Result
	Problem      string    `json:"problem"`
	Digest       string    `json:"digest"` // of the instance
	Origin       Origin    `json:"origin"`
	Method       string    `json:"method"`
	Revision     string    `json:"revision"`
	Budget       string    `json:"budget"`
	BeforeSearch bool      `json:"before_search"` // the budget ended it before its search began
	Machine      Machine   `json:"machine"`
	Finished     time.Time `json:"finished"`
}

// Machine is where a run was made.
type Machine struct {
	Build     string `json:"build"`
	Host      string `json:"host"`
	Processor string `json:"processor"`
}

// Differences names what a repeat of the run got differently, times aside.
func (r *Result) Differences(again *Result) []string {
	var found []string
	note := func(what, first, second string) {
		if first != second {
			found = append(found, fmt.Sprintf("%s %s, then %s", what, first, second))
		}
	}
	note("status", string(r.Status), string(again.Status))
	note("cost", spell(r.Cost), spell(again.Cost))
	note("violation", spell(r.Violation), spell(again.Violation))
	note("bound", spell(r.Bound), spell(again.Bound))
	note("evaluations", spell(r.Evaluations), spell(again.Evaluations))
	if !slices.Equal(r.Tour, again.Tour) || !slices.Equal(r.Cars, again.Cars) {
		found = append(found, "another solution")
	}
	if !slices.EqualFunc(r.Trace, again.Trace, func(a, b Point) bool { return a.Evaluations == b.Evaluations && a.Cost == b.Cost }) {
		found = append(found, "another trace")
	}
	return found
}

func spell[T int64 | float64](v *T) string {
	if v == nil {
		return "none"
	}
	return strconv.FormatFloat(float64(*v), 'f', -1, 64)
}

// Numbers are vertices or cars, counted from 1.
type Numbers []int

func (ns Numbers) String() string { return string(ns.join(nil, ' ')) }

// MarshalJSON writes an array, even for none.
func (ns Numbers) MarshalJSON() ([]byte, error) { return append(ns.join([]byte{'['}, ','), ']'), nil }

func (ns Numbers) join(out []byte, between byte) []byte {
	for i, n := range ns {
		if i > 0 {
			out = append(out, between)
		}
		out = strconv.AppendInt(out, int64(n), 10)
	}
	return out
}

func parseNumbers(s string) (Numbers, error) {
	if s == "" {
		return nil, nil
	}
	ns := make(Numbers, 0, strings.Count(s, " ")+1)
	for word := range strings.SplitSeq(s, " ") {
		n, err := strconv.Atoi(word)
		if err != nil {
			return nil, err
		}
		ns = append(ns, n)
	}
	return ns, nil
}
