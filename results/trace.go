package results

import (
	"errors"
	"strconv"
	"strings"
)

// Point is a feasible improvement.
type Point struct {
	Seconds     float64
	Evaluations int64
	Cost        float64
}

// Trace holds a run's improvements in order.
type Trace []Point

// MarshalJSON writes [[seconds, evaluations, cost], …].
func (t Trace) MarshalJSON() ([]byte, error) { return []byte(t.String()), nil }

// String returns the trace as JSON.
func (t Trace) String() string {
	out := []byte{'['}
	for i, p := range t {
		if i > 0 {
			out = append(out, ',')
		}
		out = strconv.AppendFloat(append(out, '['), p.Seconds, 'f', -1, 64)
		out = strconv.AppendInt(append(out, ','), p.Evaluations, 10)
		out = strconv.AppendFloat(append(out, ','), p.Cost, 'f', -1, 64)
		out = append(out, ']')
	}
	return string(append(out, ']'))
}

// UnmarshalJSON reads what MarshalJSON writes.
func (t *Trace) UnmarshalJSON(data []byte) (err error) {
	*t, err = parseTrace(string(data))
	return err
}

// parseTrace does without encoding/json, which would take most of the time
// that it takes to read a large store.
func parseTrace(s string) (Trace, error) {
	words := strings.FieldsFunc(s, func(r rune) bool { return r == '[' || r == ']' || r == ',' || r <= ' ' })
	if len(words) != 3*(strings.Count(s, "[")-1) {
		return nil, errors.New("the trace is not a list of [seconds, evaluations, cost]")
	}
	trace := make(Trace, len(words)/3)
	for i := range trace {
		p := &trace[i]
		var errs [3]error
		p.Seconds, errs[0] = strconv.ParseFloat(words[3*i], 64)
		p.Evaluations, errs[1] = strconv.ParseInt(words[3*i+1], 10, 64)
		p.Cost, errs[2] = strconv.ParseFloat(words[3*i+2], 64)
		if err := errors.Join(errs[:]...); err != nil {
			return nil, err
		}
	}
	return trace, nil
}
