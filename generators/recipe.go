// Package generators makes random instances by each paper's recipe.
package generators

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
)

// recipes has one entry a problem. Stored runs belong to the instances that
// these make, so a released recipe must never draw differently.
var recipes = []Recipe{
	pctspRecipe,
	ctpRecipe,
	pcctpRecipe,
	carsRecipe,
	tsphdRecipe,
	tspRecipe,
}

// Recipe makes instances of one problem.
type Recipe struct {
	Options   params.Schema
	TakesFile bool // whether it can take its costs from a file
	problem   string
	draw      func(*rand.Rand, params.Values, *text.File) (problems.Instance, error)
}

// For returns the recipe of a problem.
func For(problem string) (Recipe, bool) {
	for _, r := range recipes {
		if r.problem == problem {
			return r, true
		}
	}
	return Recipe{}, false
}

// Generate makes the instance that a seed, a setting and an index stand for.
// From is nil, or the file to take costs from if the recipe TakesFile.
func (r Recipe) Generate(seed int64, setting params.Values, index int, from *text.File) (problems.Instance, error) {
	setting, err := r.Options.Complete(setting)
	if err != nil {
		return nil, err
	}
	key := sha256.Sum256(fmt.Appendf(nil, "%s\x00%d\x00%s\x00%d", r.problem, seed, r.Options.Changed(setting), index))
	return r.draw(rand.New(rand.NewChaCha8(key)), setting, from)
}

// newRecipe makes a Recipe of a function whose options are the struct O.
func newRecipe[O any](problem string, draw func(*rand.Rand, O) (problems.Instance, error)) Recipe {
	r := newFileRecipe(problem, func(rng *rand.Rand, o O, _ *text.File) (problems.Instance, error) { return draw(rng, o) })
	r.TakesFile = false
	return r
}

// newFileRecipe is newRecipe for a function that may be given a file.
func newFileRecipe[O any](problem string, draw func(*rand.Rand, O, *text.File) (problems.Instance, error)) Recipe {
	schema := params.Of[O]("the "+problem+" recipe", "option")
	return Recipe{
		Options: schema, TakesFile: true, problem: problem,
		draw: func(rng *rand.Rand, setting params.Values, from *text.File) (problems.Instance, error) {
			return draw(rng, params.Fill[O](schema, setting), from)
		},
	}
}

// uniform draws a whole number from lo to hi, both included.
func uniform(rng *rand.Rand, lo, hi int64) int64 { return lo + rng.Int64N(hi-lo+1) }
