// Tourbench runs experiments on routing heuristics. See README.md.
package main

import "github.com/tourbench/tourbench/cli"

func main() { cli.Main() }
