package generators

import (
	"fmt"
	"math/rand/v2"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/ctp"
	"github.com/tourbench/tourbench/problems/tsp"
)

const defaultCoveringSize = 100

type ctpOptions struct {
	N int `param:"n" default:"100" min:"1" max:"20000" help:"vertices, those to be covered included"`
	ctp.Options
}

// ctpRecipe is that of Motta and Ochi. With a file, it draws nothing.
var ctpRecipe = newFileRecipe("ctp", func(rng *rand.Rand, o ctpOptions, from *text.File) (problems.Instance, error) {
	graph, err := coveringGraph(rng, o.N, from)
	if err != nil {
		return nil, err
	}
	roles, err := o.Roles(graph.Size())
	if err != nil {
		return nil, err
	}
	return ctp.New(graph, roles)
})

// coveringGraph reads a TSPLIB file, or else draws n points in 640 × 480.
func coveringGraph(rng *rand.Rand, n int, from *text.File) (*tsp.Instance, error) {
	if from == nil {
		points := make([]problems.Point, n)
		for v := range points {
			points[v] = problems.Point{X: 640 * rng.Float64(), Y: 480 * rng.Float64()}
		}
		return tsp.Euclidean(points), nil
	}
	graph, err := tsp.ParseCosts(from)
	if err == nil && n != defaultCoveringSize && n != graph.Size() {
		err = fmt.Errorf("n is %d, but %s has %d vertices; leave n out", n, from.Name, graph.Size())
	}
	return graph, err
}
