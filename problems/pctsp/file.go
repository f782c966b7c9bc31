package pctsp

import (
	"bufio"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/share"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/layout"
)

// Options holds what the files leave out.
type Options struct {
	MinPrizeShare float64 `param:"min_prize_share" default:"0.75" min:"0" max:"1" help:"the share of all prizes that a tour must collect"`
}

// MinPrize is the least whole prize that reaches the share of the given prizes.
func (o Options) MinPrize(prizes []int64) int64 {
	var total int64
	for _, prize := range prizes {
		total += prize
	}
	return share.Ceil(o.MinPrizeShare, total)
}

var options = params.Of[Options]("pctsp", "option")

// Problem reads the files of Chaves et al., with or without captions: a line
// of prizes, a line of penalties, and the cost matrix.
var Problem = problems.Problem{
	Name:      "pctsp",
	Summary:   "prize-collecting travelling salesman",
	Extension: ".txt",
	Options:   options,
	Parse: func(f *text.File, values params.Values) (problems.Instance, error) {
		return parse(text.NewScanner(f), params.Fill[Options](options, values))
	},
}

func parse(s *text.Scanner, o Options) (problems.Instance, error) {
	// The size in the caption is wrong in most public files, so count the prizes.
	skipCaptions(s)
	ahead := *s
	n := 0
	for range strings.FieldsSeq(ahead.Line()) {
		n++
	}
	if n == 0 {
		return nil, s.Errorf("the file ends where the row of prizes should be")
	}
	if n > limits.Vertices {
		return nil, ahead.Errorf("%d vertices are above the limit of %d", n, limits.Vertices)
	}
	var in Instance
	var err error
	if in.Prize, err = layout.Row(s, "the row of prizes", n); err != nil {
		return nil, err
	}
	skipCaptions(s)
	if in.Penalty, err = layout.Row(s, "the row of penalties", n); err != nil {
		return nil, err
	}
	skipCaptions(s)
	if in.Cost, err = layout.Matrix(s, "the cost matrix", n); err != nil {
		return nil, err
	}
	skipCaptions(s)
	in.Penalty[Depot], in.MinPrize = 0, o.MinPrize(in.Prize)
	return &in, s.End("the cost matrix")
}

// skipCaptions passes over lines that start with a letter or a #.
func skipCaptions(s *text.Scanner) {
	for {
		if first, _ := utf8.DecodeRuneInString(s.Peek()); !unicode.IsLetter(first) && first != '#' {
			return
		}
		s.Line()
	}
}

// Write writes the layout without captions. The minimum prize is not in it.
func (in *Instance) Write(w io.Writer) error {
	out := bufio.NewWriter(w)
	// Programs written for the public files rely on this penalty to keep the depot.
	penalty := slices.Clone(in.Penalty)
	penalty[Depot] = 1_000_000
	for _, row := range [][]int64{in.Prize, penalty} {
		layout.WriteRow(out, row...)
		layout.WriteRow[int](out)
	}
	layout.WriteMatrix(out, in.Cost)
	return out.Flush()
}
