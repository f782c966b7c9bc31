#!/usr/bin/env bash
# fast at 2 s a run, and exact, on the 102 settings of Vieira (2006), which the bundled experiment lists.
set -euo pipefail
tourbench run paper-tsphd --profile solvers --out .
