// Package ctp is the covering tour problem: the cheapest tour that visits
// every mandatory vertex and passes within a radius of every vertex to be
// covered.
package ctp

import (
	"fmt"

	"github.com/tourbench/tourbench/internal/share"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/digest"
	"github.com/tourbench/tourbench/problems/pcctp"
	"github.com/tourbench/tourbench/problems/tsp"
)

// Instance is a prize-collecting instance whose prizes and minimum prize are
// all 0, so an algorithm for that problem can be given &in.Instance.
type Instance struct{ pcctp.Instance }

// Options divides the vertices of an instance that has only costs.
type Options struct {
	Mandatory float64 `param:"mandatory" default:"0.3" min:"0" max:"1" help:"the share of vertices that must be visited"`
	Covered   float64 `param:"covered" default:"0.4" min:"0" max:"1" help:"the share of vertices that must be covered"`
}

// Roles makes the first of n vertices mandatory, the next ones to be covered,
// and the rest optional. Both counts are rounded down.
func (o Options) Roles(n int) ([]pcctp.Role, error) {
	const scale = 1e15
	if share.Floor(o.Mandatory, scale)+share.Floor(o.Covered, scale) > scale {
		return nil, fmt.Errorf("mandatory (%s) and covered (%s) come to more than 1", text.FormatNumber(o.Mandatory), text.FormatNumber(o.Covered))
	}
	mandatory, covered := int(share.Floor(o.Mandatory, int64(n))), int(share.Floor(o.Covered, int64(n)))
	roles := make([]pcctp.Role, n)
	for v := range roles {
		if v < mandatory {
			roles[v] = pcctp.Mandatory
		} else if v < mandatory+covered {
			roles[v] = pcctp.Covered
		}
	}
	return roles, nil
}

// New gives roles to the vertices of a graph, and takes the least radius at
// which all can be covered, as Motta and Ochi do.
func New(graph *tsp.Instance, roles []pcctp.Role) (*Instance, error) {
	in := &Instance{pcctp.Instance{
		Cost: graph.Cost, Role: roles, Prize: make([]int64, len(roles)), Points: graph.Points, Warnings: graph.Warnings,
	}}
	in.Radius = in.LeastRadius()
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return in, nil
}

// Digest hashes the costs, roles and radius.
func (in *Instance) Digest() string {
	h := digest.New("ctp")
	digest.Add(h, in.Radius)
	digest.Add(h, in.Role...)
	digest.AddMatrix(h, in.Cost)
	return h.String()
}

// Describe gives the points and warnings.
func (in *Instance) Describe() problems.Description {
	return problems.Description{Points: in.Points, Warnings: in.Warnings}
}
