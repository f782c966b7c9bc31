package spec

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"time"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// Budget says when a run stops: at the first limit met. A zero is no limit.
type Budget struct {
	At          decode.Place
	Time        time.Duration `key:"time" help:"CPU time, such as 500ms, 90s, 1.5m or 2h."`
	Evaluations int64         `key:"evaluations" min:"1" help:"Candidate moves or solutions priced."`
	Stall       time.Duration `key:"stall" help:"CPU time without improvement."`
	Target      *Target       `key:"target" help:"A cost, a distance from the reference such as 1%, or reference."`
	Memory      Bytes         `key:"memory" help:"The most memory that an outside program may use, such as 512MB or 2GB."`
	Estimate    time.Duration `key:"estimate" help:"The CPU time that a run is likely to take, for --dry-run and Slurm. It stops nothing."`
}

// Target is a cost that is good enough: a number, or a percentage above the
// reference (below it, where higher is better).
type Target struct {
	Relative bool
	Value    float64 // the percentage if Relative, else the cost
}

// UnmarshalText reads "1234", "1%" or "reference".
func (t *Target) UnmarshalText(b []byte) (err error) {
	number, relative := strings.CutSuffix(text.Fold(string(b)), "%")
	if t.Relative = relative || number == "reference"; number == "reference" {
		return nil
	}
	number = strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(string(b)), "%"))
	if t.Value, err = text.ParseFloat(number); err != nil || t.Relative && t.Value < 0 {
		return fmt.Errorf("%s is not a cost, a percentage such as 1%%, or reference", text.Quote(string(b)))
	}
	return nil
}

func (t Target) String() string {
	switch {
	case !t.Relative:
		return text.FormatNumber(t.Value)
	case t.Value == 0:
		return "reference"
	}
	return text.FormatNumber(t.Value) + "%"
}

// Cost is the worst cost that meets the target. The reference, which must be
// finite, matters only if the target is Relative. The arithmetic is exact, so
// that 1015 is within 1.5% of 1000.
func (t Target) Cost(reference float64, maximise bool) float64 {
	if !t.Relative {
		return t.Value
	}
	decimal := func(x float64) *big.Rat {
		r, _ := new(big.Rat).SetString(text.FormatNumber(x))
		return r
	}
	margin := decimal(math.Abs(reference))
	margin.Mul(margin, decimal(t.Value)).Quo(margin, big.NewRat(100, 1))
	if maximise {
		margin.Neg(margin)
	}
	cost, _ := margin.Add(margin, decimal(reference)).Float64()
	return cost
}

// Bytes is an amount of memory.
type Bytes int64

// UnmarshalText reads a number with a unit, such as 512MB or 2G. Units are
// powers of 1024, as they are for Slurm.
func (b *Bytes) UnmarshalText(written []byte) error {
	s := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(string(written))), "B"), "I")
	for power, unit := range []string{"K", "M", "G", "T"} {
		if number, ok := strings.CutSuffix(s, unit); ok {
			v, err := text.ParseFloat(strings.TrimSpace(number))
			if v = math.Ldexp(v, 10*(power+1)); err == nil && v >= 1 && v < 1<<60 {
				*b = Bytes(v)
				return nil
			}
		}
	}
	return fmt.Errorf("%s is not an amount of memory; write it like 512MB or 2GB", text.Quote(string(written)))
}
