// Package digest hashes the data of instances. Stored runs are found by these
// hashes, so what a released problem feeds in must never change.
package digest

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"

	"github.com/tourbench/tourbench/problems"
)

// Hash is a digest under construction.
type Hash struct {
	sum    hash.Hash
	buffer []byte
}

// New starts the digest of an instance of the named problem.
func New(problem string) *Hash {
	h := &Hash{sum: sha256.New()}
	h.sum.Write(append([]byte(problem), 0))
	return h
}

// Add feeds in a list of numbers, with its length.
func Add[T ~int | ~int8 | ~uint8 | ~int32 | ~int64](h *Hash, numbers ...T) {
	h.buffer = binary.AppendUvarint(h.buffer[:0], uint64(len(numbers)))
	for _, v := range numbers {
		h.buffer = binary.AppendVarint(h.buffer, int64(v))
	}
	h.sum.Write(h.buffer)
}

// AddMatrix feeds in a matrix.
func AddMatrix(h *Hash, m problems.Matrix) {
	for i := range m.Size() {
		Add(h, m.Row(i)...)
	}
}

// String returns the digest in 32 hexadecimal digits.
func (h *Hash) String() string { return hex.EncodeToString(h.sum.Sum(nil)[:16]) }
