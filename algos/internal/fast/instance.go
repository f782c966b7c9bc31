package fast

import (
	"fmt"
	"slices"

	"github.com/tourbench/tourbench/algos/internal/cover"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/ctp"
	"github.com/tourbench/tourbench/problems/pcctp"
	"github.com/tourbench/tourbench/problems/pctsp"
	"github.com/tourbench/tourbench/problems/tsp"
)

// instance is the one problem of which the four are special cases: a tour of
// least length plus penalties, through the mandatory vertices and some of the
// optional ones, that collects a minimum prize and covers every target.
type instance struct {
	cost     problems.Matrix
	vertices []int32 // those that a tour may visit
	optional []int32 // those of them that it need not
	required []bool
	penalty  []int64
	prize    []int64
	minPrize int64
	fixed    []ends // by vertex: before and after it on a fixed path; nil if there is none

	covers   [][]int32 // by vertex: indices into coverers
	coverers [][]int32 // for each target that no mandatory vertex covers
}

func newInstance(cost problems.Matrix) *instance {
	n := cost.Size()
	return &instance{
		cost: cost, required: make([]bool, n), penalty: make([]int64, n), prize: make([]int64, n),
		covers: make([][]int32, n),
	}
}

// allow lets tours visit v.
func (in *instance) allow(v int, required bool) {
	in.vertices, in.required[v] = append(in.vertices, int32(v)), required
	if !required {
		in.optional = append(in.optional, int32(v))
	}
}

func convert(given problems.Instance) *instance {
	switch p := given.(type) {
	case *tsp.Instance:
		in := newInstance(p.Cost)
		for v := range p.Size() {
			in.allow(v, true)
		}
		in.fix(p.Fixed)
		return in
	case *pctsp.Instance:
		in := newInstance(p.Cost)
		in.penalty, in.prize, in.minPrize = p.Penalty, p.Prize, p.MinPrize
		for v := range p.Size() {
			in.allow(v, v == pctsp.Depot)
		}
		return in
	case *ctp.Instance:
		return convert(&p.Instance)
	case *pcctp.Instance:
		in := newInstance(p.Cost)
		in.prize, in.minPrize = p.Prize, p.MinPrize
		for v, role := range p.Role {
			if role != pcctp.Covered {
				in.allow(v, role == pcctp.Mandatory)
			}
		}
		in.cover(cover.NewModel(p))
		return in
	}
	panic(fmt.Sprintf("fast cannot solve a %T", given))
}

func (in *instance) fix(paths [][]int) {
	if len(paths) == 0 {
		return
	}
	in.fixed = slices.Repeat([]ends{{absent, absent}}, in.cost.Size())
	for _, path := range paths {
		for i := 1; i < len(path); i++ {
			in.fixed[path[i-1]][1], in.fixed[path[i]][0] = int32(path[i]), int32(path[i-1])
		}
	}
}

// ends holds the other ends of a vertex's two edges.
type ends [2]int32

func (e ends) has(v int32) bool { return e[0] == v || e[1] == v }

// other returns the end that is not v, or v if both are.
func (e ends) other(v int32) int32 { return e[0] ^ e[1] ^ v }

// remove takes out one end, and leaves the gap last.
func (e *ends) remove(v int32) { *e = ends{e.other(v), absent} }

func (e *ends) add(v int32) { *e = ends{v, e[0]} }

// isFixed reports whether every tour must join u and v.
func (in *instance) isFixed(u, v int32) bool { return in.fixed != nil && in.fixed[u].has(v) }

func (in *instance) between(u, v int32) int64 { return in.cost.At(int(u), int(v)) }

// cover lists who covers whom, leaving out the targets that a mandatory vertex covers.
func (in *instance) cover(m *cover.Model) {
	for _, w := range m.OpenTargets() {
		for _, v := range m.CoveredBy[w] {
			in.covers[v] = append(in.covers[v], int32(len(in.coverers)))
		}
		in.coverers = append(in.coverers, m.CoveredBy[w])
	}
}
