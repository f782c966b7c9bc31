package generators

import (
	"math/rand/v2"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/share"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/ctp"
	"github.com/tourbench/tourbench/problems/pcctp"
)

type pcctpOptions struct {
	ctpOptions
	MinPrizeShare float64 `param:"min_prize_share" default:"0.75" min:"0" max:"1" help:"the share of the optional vertices' prizes that a tour must collect"`
	RadiusFactor  float64 `param:"radius_factor" default:"1" min:"1" max:"1000000" help:"the radius, in multiples of the least one that can cover all"`
}

// pcctpRecipe follows the files of Silva et al. in the minimum prize. The
// paper prints no rule for the roles, prizes and radius.
var pcctpRecipe = newFileRecipe("pcctp", func(rng *rand.Rand, o pcctpOptions, from *text.File) (problems.Instance, error) {
	graph, err := coveringGraph(rng, o.N, from)
	if err != nil {
		return nil, err
	}
	roles, err := o.Roles(graph.Size())
	if err != nil {
		return nil, err
	}
	rng.Shuffle(len(roles), func(i, j int) { roles[i], roles[j] = roles[j], roles[i] })
	covering, err := ctp.New(graph, roles)
	if err != nil {
		return nil, err
	}
	in := &covering.Instance
	in.Radius = min(share.Floor(o.RadiusFactor, in.Radius), limits.Cost)
	var total [pcctp.Covered]int64 // by role
	for v, role := range roles {
		if role != pcctp.Covered {
			in.Prize[v] = uniform(rng, 1, 100)
			total[role] += in.Prize[v]
		}
	}
	in.MinPrize = total[pcctp.Mandatory] + share.Ceil(o.MinPrizeShare, total[pcctp.Optional])
	return in, nil
})
