package runner

import (
	"math/rand/v2"
	"testing"

	"github.com/tourbench/tourbench/internal/limits"
)

func TestReplicatesNeverShareASeed(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		s, seen := newSeeds(int64(rng.Uint64()), hash("some instance")), map[int64]bool{}
		first := 1 + rng.IntN(limits.Runs)
		for replicate := first; replicate < first+500; replicate++ {
			seed := s.of(replicate)
			if seen[seed] || seed < 1 || seed > 1<<31-1 {
				t.Fatalf("%+v: replicate %d has the seed %d", s, replicate, seed)
			}
			seen[seed] = true
		}
	}
}
