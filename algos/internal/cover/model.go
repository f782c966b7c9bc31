// Package cover holds what the methods for the two covering tour problems
// share. A CTP is a PCCTP with no prize.
package cover

import (
	"slices"

	"github.com/tourbench/tourbench/problems/pcctp"
)

// Model is an instance with its vertices listed by role, and with who covers
// whom. Every list is in the order of the vertices.
type Model struct {
	*pcctp.Instance
	Mandatory, Optional, Targets []int
	Covers                       [][]int32 // for a vertex that may be visited, the targets in its radius
	CoveredBy                    [][]int32 // for a target, the vertices that cover it
}

// NewModel makes the lists of an instance.
func NewModel(in *pcctp.Instance) *Model {
	n := in.Size()
	m := &Model{Instance: in, Covers: make([][]int32, n), CoveredBy: make([][]int32, n)}
	lists := [...]*[]int{pcctp.Optional: &m.Optional, pcctp.Mandatory: &m.Mandatory, pcctp.Covered: &m.Targets}
	for v, role := range in.Role {
		*lists[role] = append(*lists[role], v)
	}
	for v, role := range in.Role {
		if role == pcctp.Covered {
			continue
		}
		row := in.Cost.Row(v)
		for _, w := range m.Targets {
			if int64(row[w]) <= in.Radius {
				m.Covers[v], m.CoveredBy[w] = append(m.Covers[v], int32(w)), append(m.CoveredBy[w], int32(v))
			}
		}
	}
	return m
}

// IsOptional reports whether a tour may visit v or leave it out.
func (m *Model) IsOptional(v int) bool { return m.Role[v] == pcctp.Optional }

// OpenTargets lists the targets without those that every tour covers because a
// mandatory vertex does.
func (m *Model) OpenTargets() []int {
	var open []int
	for _, w := range m.Targets {
		if !slices.ContainsFunc(m.CoveredBy[w], func(v int32) bool { return !m.IsOptional(int(v)) }) {
			open = append(open, w)
		}
	}
	return open
}

// beyondMandatory returns a model for a Tally, with only the open targets.
func (m *Model) beyondMandatory() *Model {
	rest := &Model{Instance: m.Instance, Targets: m.OpenTargets(), Covers: make([][]int32, m.Size())}
	for _, w := range rest.Targets {
		for _, v := range m.CoveredBy[w] {
			rest.Covers[v] = append(rest.Covers[v], int32(w))
		}
	}
	return rest
}
