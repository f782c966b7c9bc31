package pcctp

import "github.com/tourbench/tourbench/algos/internal/route"

// refusals remembers exchanges that a descent priced and turned down, by a
// 64-bit hash of the move and the tour's edges. A random descent draws many
// twice, and often comes back to a tour that it has seen.
type refusals struct {
	tour uint64
	keys [1 << 16]uint64
}

// identify must be called before a descent's first move, and after each change.
func (r *refusals) identify(t *route.Route) {
	r.tour = 0
	from := t.Order()[t.Len()-1]
	for _, to := range t.Order() {
		r.tour += scramble(uint64(min(from, to))<<32 | uint64(max(from, to)))
		from = to
	}
}

// slot returns the key of an exchange, and the place that holds it once it is refused.
func (r *refusals) slot(out int, removal style, in int, insertion style, limit int64) (key uint64, slot *uint64) {
	move := uint64(out+1)<<32 | uint64(in+1)<<8 | uint64(removal)<<2 | uint64(insertion)<<1 | uint64(limit)
	key = scramble(r.tour ^ move)
	return key, &r.keys[key%uint64(len(r.keys))]
}

// scramble is the output function of SplitMix64.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
