package runner

import (
	"testing"

	"pgregory.net/rapid"
)

func TestReplicatesNeverShareASeed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, seen := newSeeds(rapid.Int64().Draw(t, "seed"), rapid.String().Draw(t, "digest")), map[int64]bool{}
		first := rapid.IntRange(1, 5_000_000).Draw(t, "first replicate")
		for replicate := first; replicate < first+500; replicate++ {
			seed := s.of(replicate)
			if seen[seed] || seed < 1 || seed > 1<<31-1 {
				t.Fatalf("replicate %d has the seed %d", replicate, seed)
			}
			seen[seed] = true
		}
	})
}
