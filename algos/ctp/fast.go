package ctp

import (
	"github.com/tourbench/tourbench/algos/internal/fast"
	"github.com/tourbench/tourbench/problems/ctp"
)

var fastMethod = fast.Method[*ctp.Instance]("ctp")
