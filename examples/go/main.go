// Mybench is tourbench with one more algorithm: go run . run study.yaml
package main

import (
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/cli"
	"github.com/tourbench/tourbench/problems/tsp"
)

type parameters struct {
	Slack      float64 `param:"slack" default:"0.02" min:"0" max:"1" help:"how far above its best a tour may go"`
	Iterations int     `param:"iterations" default:"100000" min:"1" help:"moves to try"`
}

// recordToRecord takes any random 2-opt move that keeps the tour near its best.
func recordToRecord(run *algos.Run, in *tsp.Instance, p parameters) {
	n, d := in.Size(), in.Cost.At
	tour, cost := run.Rand.Perm(n), int64(0)
	for i, v := range tour {
		cost += d(v, tour[(i+1)%n])
	}
	record := cost
	run.Offer(cost, tour)
	for range run.Loop(p.Iterations) {
		run.Count(1)
		i, j := run.Rand.IntN(n), run.Rand.IntN(n)
		if i, j = min(i, j), max(i, j); i == j {
			continue
		}
		a, b, c, e := tour[i], tour[i+1], tour[j], tour[(j+1)%n]
		if next := cost + d(a, c) + d(b, e) - d(a, b) - d(c, e); float64(next) <= float64(record)*(1+p.Slack) {
			slices.Reverse(tour[i+1 : j+1])
			cost, record = next, min(record, next)
			run.Offer(cost, tour)
		}
	}
}

func main() {
	cli.Main(algos.Method[*tsp.Instance, parameters]{
		Name:    "record-to-record",
		Problem: "tsp",
		Summary: "record-to-record travel with 2-opt moves",
		Accepts: func(in *tsp.Instance, _ parameters) error { return algos.NeedSymmetric(in.Cost) },
		Solve:   recordToRecord,
	})
}
