package ctp

import (
	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/cover"
	"github.com/tourbench/tourbench/algos/internal/floor"
	"github.com/tourbench/tourbench/problems/ctp"
)

var random = floor.Method("ctp", 1, func(run *algos.Run, in *ctp.Instance) func() { return cover.Random(run, &in.Instance) })
