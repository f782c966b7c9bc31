package tsp

import (
	"github.com/tourbench/tourbench/algos/internal/exact"
	"github.com/tourbench/tourbench/problems/tsp"
)

var exactMethod = exact.Method[*tsp.Instance]("tsp")
