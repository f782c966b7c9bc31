# Public instance sets: ../shared/data where it exists, else what `tourbench data fetch` has kept.
export TOURBENCH_DATA := env("TOURBENCH_DATA", if path_exists("../shared/data") == "true" { absolute_path("../shared/data") } else { "" })

# List the recipes
default:
    @just --list --unsorted

# Build ./tourbench
build:
    go build -o tourbench .

# Run the tests
test:
    go test ./...

# Run every check, installing what is missing
ci:
    bash .ci/run

# Run benchmarks afresh, one after another; `just benchmarks` lists them
[positional-arguments]
bench +names: build
    #!/usr/bin/env bash
    set -euo pipefail
    for name in "$@"; do
        out="out/benchmarks/$(basename "$name")"
        rm -rf "$out"
        if [ -f "benchmarks/$name.sh" ]; then
            mkdir -p "$out"
            (cd "$out" && PATH="{{ justfile_directory() }}:$PATH" bash "{{ justfile_directory() }}/benchmarks/$name.sh")
        else
            ./tourbench run "benchmarks/$name.yaml" --out "$out"
        fi
    done

# List the benchmarks
benchmarks:
    @for file in benchmarks/*.yaml benchmarks/*.sh; do basename "${file%.*}"; done | sort

# Fuzz every parser for a while
fuzz time="20s":
    #!/usr/bin/env bash
    set -euo pipefail
    grep -r --include '*_test.go' -o '^func Fuzz[A-Za-z]*' . | while IFS=': ' read -r file _ name; do
        go test "$(dirname "$file")" -run '^$' -fuzz "^$name\$" -fuzztime "{{ time }}"
    done

# Build dist/tourbench-VERSION-OS-ARCH.tar.gz for this system
release version=`git describe --tags --always --dirty`:
    #!/usr/bin/env bash
    set -euo pipefail
    name="tourbench-{{ version }}-$(go env GOOS)-$(go env GOARCH)"
    rm -rf "dist/$name"
    mkdir -p "dist/$name/completions"
    flags="-s -w -X github.com/tourbench/tourbench/internal/build.version={{ version }}"
    if [ "$(go env GOOS)" = linux ]; then
        flags+=" -linkmode external -extldflags -static" # clusters often have an older C library
    fi
    CGO_ENABLED=1 go build -trimpath -tags netgo,osusergo,sqlite_omit_load_extension -ldflags "$flags" -o "dist/$name/tourbench" .
    for shell in bash zsh fish; do
        "dist/$name/tourbench" completion "$shell" >"dist/$name/completions/tourbench.$shell"
    done
    git ls-files README.md docs examples | tar -c -T - | tar -x -C "dist/$name"
    tar -C dist -czf "dist/$name.tar.gz" "$name"
    rm -r "dist/$name"
    echo "dist/$name.tar.gz"
