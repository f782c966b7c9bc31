package pcctp

import (
	"github.com/tourbench/tourbench/algos/internal/cover"
	"github.com/tourbench/tourbench/algos/internal/floor"
)

var random = floor.Method("pcctp", 1, cover.Random)
