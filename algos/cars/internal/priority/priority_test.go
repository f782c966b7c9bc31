package priority

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/cars/internal/carstest"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/cars"
)

// Section 3 of the paper: 1 7 4 5 3 in car 2, on to 2 and 8 in car 1, and by 6
// back to 1 in car 3.
func TestThePapersExample(t *testing.T) {
	in := algotest.Generate(t, "cars", 1, "n=8", "cars=3").(*cars.Instance)
	d := NewDecoder(in)
	d.Decode(Genes{
		0, 0.45, 0.6, 1.1, 0.9, 0.1, 1.23, 0.3,
		0.5, 0.8, 0.2,
		0.25, 0.5, 0.25,
	})
	want := problems.Solution{Tour: []int{0, 6, 3, 4, 2, 1, 7, 5}, Cars: []int{1, 1, 1, 1, 0, 0, 2, 2}}
	if got := d.Solution(); !slices.Equal(got.Tour, want.Tour) || !slices.Equal(got.Cars, want.Cars) {
		t.Fatalf("got %v, want %v", got, want)
	}
	cost := in.Fee[1].At(0, 2) + in.Fee[0].At(2, 7) + in.Fee[2].At(7, 0)
	for leg, car := range want.Cars {
		cost += in.Travel[car].At(want.Tour[leg], want.Tour[(leg+1)%8])
	}
	if d.Cost != cost {
		t.Errorf("the cost is %d, want %d", d.Cost, cost)
	}
}

func TestSharesAreRoundedAsARunningSum(t *testing.T) {
	d := NewDecoder(carstest.Draw(rand.New(rand.NewPCG(1, 1)), 4, 3, true))
	for shares, want := range map[[3]float64][]int{
		{1, 1, 1}:    {0, 1, 1, 2},
		{5, 0.1, 5}:  {0, 0, 2, 2},
		{0, 0, 0.01}: {2, 2, 2, 2},
		{0, 0, 0}:    {0, 0, 0, 0},
	} {
		if d.Decode(append(Genes{0, 0, 0, 0, 3, 2, 1}, shares[:]...)); !slices.Equal(d.Solution().Cars, want) {
			t.Errorf("shares %v give the cars %v, want %v", shares, d.Solution().Cars, want)
		}
	}
}

// eachDecoded decodes random genes, half of the time with many ties.
func eachDecoded(t *testing.T, test func(*algos.Run, *Decoder, Genes)) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 300 {
		d := NewDecoder(carstest.Draw(rng, 1+rng.IntN(11), 1+rng.IntN(6), true))
		g := d.NewGenes()
		for i := range g {
			if g[i] = rng.Float64(); trial%2 == 0 {
				g[i] = float64(rng.IntN(3))
			}
		}
		d.Decode(g)
		confirm(t, d)
		algotest.During(t, d.in, 1, func(run *algos.Run) { test(run, d, g) })
	}
}

func confirm(t *testing.T, d *Decoder) {
	t.Helper()
	if want := carstest.Price(t, d.in, d.Solution()); d.Cost != want {
		t.Fatalf("%v costs %d, not %d", d.Solution(), want, d.Cost)
	}
}

// checkedDelta has the checker price the move that gives p the city of q, q that
// of r, and r that of p. With r = p it swaps p and q.
func checkedDelta(t *testing.T, d *Decoder, p, q, r int) int64 {
	s := d.Solution()
	s.Tour = slices.Clone(s.Tour)
	s.Tour[p], s.Tour[q] = s.Tour[q], s.Tour[p]
	if r != p {
		s.Tour[q], s.Tour[r] = s.Tour[r], s.Tour[q]
	}
	return carstest.Price(t, d.in, s) - d.Cost
}

func TestDeltasAgreeWithTheChecker(t *testing.T) {
	eachDecoded(t, func(_ *algos.Run, d *Decoder, _ Genes) {
		d.prepare()
		for p := 1; p < d.n; p++ {
			_, swap := d.bestSwap(p)
			var wantSwap int64
			for q := p + 1; q < d.n; q++ {
				wantSwap = min(wantSwap, checkedDelta(t, d, p, q, p))
				var want int64
				for r := q + 1; r < d.n; r++ {
					want = min(want, checkedDelta(t, d, p, q, r), checkedDelta(t, d, p, r, q))
				}
				if second, third, got := d.bestRotation(p, q); got != want || got < 0 && checkedDelta(t, d, p, second, third) != got {
					t.Fatalf("%v: the best rotation with %d and %d changes the cost by %d, not %d", d.Solution(), p, q, want, got)
				}
			}
			if swap != wantSwap {
				t.Fatalf("%v: the best swap of %d changes the cost by %d, not %d", d.Solution(), p, wantSwap, swap)
			}
		}
	})
}

func TestSwapsEndAtALocalOptimumThatTheGenesKeep(t *testing.T) {
	for k, kSwap := range map[int]func(*Decoder, *algos.Run){2: (*Decoder).TwoSwap, 3: (*Decoder).ThreeSwap} {
		eachDecoded(t, func(run *algos.Run, d *Decoder, g Genes) {
			kSwap(d, run)
			confirm(t, d)
			for p := 1; p < d.n; p++ {
				for q := p + 1; q < d.n; q++ {
					for r := p; r < d.n && (k == 3 || r == p); r++ {
						if r != q && checkedDelta(t, d, p, q, r) < 0 {
							t.Fatalf("%d-swap left a gain at %d, %d, %d of %v", k, p, q, r, d.Solution())
						}
					}
				}
			}
			tour, cost := slices.Clone(d.tour), d.Cost
			d.Encode(g)
			if d.Decode(g); !slices.Equal(d.tour, tour) || d.Cost != cost {
				t.Fatalf("%v at %d came back from its genes as %v at %d", tour, cost, d.tour, d.Cost)
			}
		})
	}
}
