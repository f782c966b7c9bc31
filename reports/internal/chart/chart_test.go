package chart

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/internal/text"
)

// A tick that says another number than it stands at would falsify every plot.
func TestTicksSayWhereTheyStand(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	suffixes := strings.NewReplacer("k", "e3", "M", "e6", "G", "e9", "−", "-")
	for range 3000 {
		size := math.Pow(10, 24*random.Float64()-9)
		low := size * []float64{0, 1, 1, -1}[random.IntN(4)]
		values := []float64{low, low + size*math.Pow(10, 10*random.Float64()-5)*float64(min(1, random.IntN(10)))}
		scale := []Scale{Auto, Linear, Log}[random.IntN(3)]
		g := plot.New().X
		Axis{Scale: scale}.configure(&g, extentOf(values), vg.Length(80+random.IntN(400)), nil)
		labelled := 0
		for _, tick := range g.Tick.Marker.Ticks(g.Min, g.Max) {
			if tick.IsMinor() {
				continue
			}
			labelled++
			said, err := text.ParseFloat(suffixes.Replace(tick.Label))
			if err != nil || math.Abs(g.Norm(said)-g.Norm(tick.Value)) > 1e-6 {
				t.Fatalf("%v on the scale %q: the tick at %v says %s", values, scale, tick.Value, tick.Label)
			}
		}
		if labelled < 2 || labelled > 14 || g.Min >= values[0] || g.Max <= values[1] {
			t.Fatalf("%v on the scale %q: %d numbers from %v to %v", values, scale, labelled, g.Min, g.Max)
		}
	}
}

func TestShortTimesAreInMilliseconds(t *testing.T) {
	axis, g := Axis{Label: "Time (s)", Scale: Log}, plot.New().X
	axis.configure(&g, extentOf([]float64{1e-4, 0.1}), 200, nil)
	label := axis.inMilliseconds(&g)
	if ticks := g.Tick.Marker.Ticks(g.Min, g.Max); label != "Time (ms)" || !slices.Contains(ticks, plot.Tick{Value: 0.01, Label: "10"}) {
		t.Errorf("got %s with %v", label, ticks)
	}
}

func TestWrapKeepsBothEnds(t *testing.T) {
	for _, middle := range []string{"", strings.Repeat("word ", 30), strings.Repeat("W", 100_000)} {
		got := wrap("start"+middle+"[k=7]", textSize, 90, 3)
		if !strings.HasPrefix(got, "start") || !strings.HasSuffix(got, "[k=7]") || strings.Count(got, "\n") > 2 || textWidth(got, textSize) > 90 {
			t.Errorf("got %q", got)
		}
	}
}

func TestStylesDifferInGrey(t *testing.T) {
	seen := map[string]int{}
	for i := range 12 {
		s := StyleOf(i)
		for _, look := range []string{fmt.Sprint(s.dashes), fmt.Sprint(s.shape, s.hollow)} {
			if other, twice := seen[look]; twice {
				t.Errorf("styles %d and %d share %s", other, i, look)
			}
			seen[look] = i
		}
	}
}

func TestFormatsKeepTheirText(t *testing.T) {
	const label = "Évolution różnicowa (α ≤ 1) \\ Табу"
	f := Figure{Heading: "Cafe\u0301 😀", Panels: []Panel{{Marks: []Mark{Dots{[]Point{{1, 2}}, Ink}}}}, Legend: []Entry{{Label: label}}}
	pictures, err := f.Render()
	if err != nil || string(pictures.Missing) != "😀" {
		t.Fatalf("%v; missing %q", err, pictures.Missing)
	}
	if want := fmt.Sprintf(`textLength="%.2f"`, textWidth(label, smallSize)); !bytes.Contains(pictures.SVG, []byte(want)) {
		t.Errorf("the SVG does not hold the label to its width with %s", want)
	}
	cmd := exec.Command(publicdata.Program(t, "pdftotext"), "-", "-")
	cmd.Stdin = bytes.NewReader(pictures.PDF)
	out, err := cmd.CombinedOutput()
	if got := string(out); err != nil || !strings.Contains(got, label) || !strings.Contains(got, "Café □") || strings.Contains(got, "Error") {
		t.Errorf("%v: %s", err, out)
	}
}
