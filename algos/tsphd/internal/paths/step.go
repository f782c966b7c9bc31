package paths

import (
	"math/bits"
)

// set holds cities, one bit each.
type set []uint64

func (s set) has(city int) bool { return s[city>>6]>>(city&63)&1 != 0 }
func (s set) flip(city int)     { s[city>>6] ^= 1 << (city & 63) }

// sets holds many sets of the same number of words.
type sets struct {
	words int
	bits  []uint64
}

func newSets(count, cities int) sets {
	words := (cities + 63) / 64
	return sets{words, make([]uint64, count*words)}
}

func (s sets) at(i int) set { return s.bits[i*s.words:][:s.words] }

// path is a partial tour, but for the set of cities that it has yet to serve.
type path struct {
	cost   int64  // the sum of all prices, and of its steps less theirs: the true cost once it is home
	bound  int64  // on any tour that starts with it
	key    uint64 // a hash of the set
	parent int32  // where the search keeps the path one step shorter
	end    int16
}

// stepper extends paths.
type stepper struct {
	*Relaxation
	keys       []uint64 // of each city
	neighbours sets     // of each city, by arcs either way
	onward     sets     // of each city, by arcs out of it
	sparse     bool
	unseen     set
	stack      []int
}

func newStepper(r *Relaxation) stepper {
	n := r.n
	s := stepper{
		Relaxation: r, keys: make([]uint64, n), neighbours: newSets(n, n), onward: newSets(n, n),
		sparse: len(r.head) <= 10*n, unseen: newSets(1, n).at(0), stack: make([]int, 0, n),
	}
	for i := range n {
		s.keys[i] = r.run.Rand.Uint64()
		for _, j := range r.head[r.first[i]:r.first[i+1]] {
			s.onward.at(i).flip(int(j))
			if !s.neighbours.at(i).has(int(j)) {
				s.neighbours.at(i).flip(int(j))
				s.neighbours.at(int(j)).flip(i)
			}
		}
	}
	return s
}

// start returns the path of the origin alone, and fills in its waiting cities.
func (s *stepper) start(waiting set) path {
	clear(waiting)
	for city := range s.n {
		if city != s.g.Origin {
			waiting.flip(city)
		}
	}
	return path{cost: s.priced, bound: s.priced + s.home[s.g.Origin].cost, end: int16(s.g.Origin)}
}

// slot spreads paths over a table whose size is a power of two.
func (p *path) slot(size int) int {
	return int((p.key+uint64(p.end)*0x9e3779b97f4a7c15)>>20) & (size - 1)
}

// extend appends the extensions of a path of t steps whose bounds are below
// limit. It also returns a bound on those that it left out for their bounds.
func (s *stepper) extend(children []path, p *path, t int, waiting set, limit int64) (_ []path, leftOut int64) {
	i, only := int(p.end), anyCity
	s.run.Count(1)
	if s.sparse && t > 0 {
		only = s.forced(i, waiting)
	}
	if leftOut = never; only == noCity || (s.sparse || t == 0) && !s.connected(i, waiting) {
		return children, leftOut
	}
	for _, x := range s.arcsFrom(t, i) {
		a := s.first[i] + int(x)
		j := int(s.head[a])
		if !waiting.has(j) || only != anyCity && j != only {
			continue
		}
		promise := s.promise(t, i, a)
		if promise == never {
			break
		}
		if s.run.Count(1); p.cost+promise >= limit {
			return children, min(leftOut, p.cost+promise)
		}
		w := &s.home[(t+1)*s.n+j]
		rest := w.cost
		if t < s.n-2 && !waiting.has(int(w.next)) {
			rest = w.second
		}
		if rest == never {
			continue
		}
		cost := p.cost + s.stepCost(t, i, a, waiting)
		if cost+rest >= limit {
			leftOut = min(leftOut, cost+rest)
			continue
		}
		children = append(children, path{cost: cost, bound: cost + rest, key: p.key ^ s.keys[j], end: int16(j)})
	}
	return children, leftOut
}

// stepCost is the exact cost of arc a as step t, less the price of its head.
func (s *stepper) stepCost(t, i, a int, waiting set) int64 {
	j := int(s.head[a])
	if s.plain[a] {
		return s.least[t*len(s.head)+a] - s.price[j]
	}
	cost := s.g.Empty(i, j) + s.weight[j]*int64(t+1) - s.price[j]
	rates, demand, weight := s.g.Rates(i, j), s.g.Demand, s.weight
	for w, word := range waiting {
		for ; word != 0; word &= word - 1 {
			city := w<<6 + bits.TrailingZeros64(word)
			cost += demand[city]*int64(rates[city]) - weight[city]
		}
	}
	return cost
}

// What forced may return instead of a city.
const anyCity, noCity = -1, -2

// forced returns the waiting city that must come right after the end of a path,
// because it would otherwise lack a way in and a way out.
func (s *stepper) forced(end int, waiting set) int {
	only := anyCity
	for w, word := range s.neighbours.at(end) {
		for word &= waiting[w]; word != 0; word &= word - 1 {
			city, ways := w<<6+bits.TrailingZeros64(word), 0
			around := s.neighbours.at(city)
			if around.has(s.g.Origin) {
				ways++
			}
			for x := range around {
				ways += bits.OnesCount64(around[x] & waiting[x])
			}
			if ways == 0 || ways == 1 && only != anyCity {
				return noCity
			}
			if ways == 1 {
				only = city
			}
		}
	}
	return only
}

// connected reports whether every waiting city can be reached from the end of a
// path, and the origin from one of them.
func (s *stepper) connected(end int, waiting set) bool {
	copy(s.unseen, waiting)
	home, stack := false, s.stack[:1]
	for stack[0] = end; len(stack) > 0; {
		city := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		onward := s.onward.at(city)
		home = home || city != end && onward.has(s.g.Origin)
		for w, word := range onward {
			word &= s.unseen[w]
			for s.unseen[w] &^= word; word != 0; word &= word - 1 {
				stack = append(stack, w<<6+bits.TrailingZeros64(word))
			}
		}
	}
	for _, word := range s.unseen {
		home = home && word == 0
	}
	return home
}
