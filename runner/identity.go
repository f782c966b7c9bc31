package runner

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"strconv"

	"github.com/tourbench/tourbench/internal/params"
)

// Stored runs are found by the hashes in this file, so none may ever change.

// hash gives different lists different hashes, however their words are split.
func hash(words ...string) string {
	var joined []byte
	for _, word := range words {
		joined = append(binary.AppendUvarint(joined, uint64(len(word))), word...)
	}
	sum := sha256.Sum256(joined)
	return hex.EncodeToString(sum[:])
}

// words lists names and values, in the order of the names.
func words(values params.Values) []string {
	var list []string
	for _, v := range values.Sorted() {
		list = append(list, v.Name, v.Text)
	}
	return list
}

// runID names a run by the hash of its cell and by what sets it apart there.
// Its 80 bits keep the chance of a clash among 5 million runs near 10⁻¹¹.
func runID(cell, replicate string) string { return hash(cell, replicate)[:20] }

// seeds are those of an instance's replicates: steps of one size around a
// circle of prime length, so that no two replicates meet.
type seeds struct{ first, step uint64 }

const seedCount = 1<<31 - 1

func newSeeds(specSeed int64, digest string) seeds {
	key, _ := hex.DecodeString(hash("seeds", strconv.FormatInt(specSeed, 10), digest)) // hash writes hex
	return seeds{binary.BigEndian.Uint64(key) % seedCount, 1 + binary.BigEndian.Uint64(key[8:])%(seedCount-1)}
}

// of returns a seed from 1 to 2³¹−1.
func (s seeds) of(replicate int) int64 {
	return int64(1 + (s.first+uint64(replicate)*s.step)%seedCount)
}
