package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// Scale says how values are spaced along an axis.
type Scale string

// The scales. One that is Log and reaches down to 0 is linear around 0.
const (
	Auto   Scale = ""
	Linear Scale = "linear"
	Log    Scale = "log"
)

// Axis spans the marks of its panel.
type Axis struct {
	Label   string
	Scale   Scale
	Include []float64 // further values that it must span
	Names   []string  // if set, it has a place for each name, at 0, 1, 2 …
}

// inMilliseconds renumbers a configured axis of short times, whose label ends in
// "(s)", and returns the label that it then has.
func (a Axis) inMilliseconds(g *plot.Axis) string {
	name, seconds := strings.CutSuffix(a.Label, " (s)")
	if !seconds || g.Max > 0.5 {
		return a.Label
	}
	ticks := g.Tick.Marker.Ticks(g.Min, g.Max)
	for i, tick := range ticks {
		if !tick.IsMinor() {
			ticks[i].Label = Number(1000*tick.Value, 12)
		}
	}
	g.Tick.Marker = plot.ConstantTicks(ticks)
	return name + " (ms)"
}

// extent describes the finite values on an axis.
type extent struct {
	low, high float64
	// The sizes of the values that are not 0: the least, the lower quartile and the greatest.
	least, small, greatest float64
}

func extentOf(values []float64) extent {
	e := extent{low: math.Inf(1), high: math.Inf(-1)}
	sizes := make([]float64, 0, len(values))
	for _, v := range values {
		if finite(v) {
			e.low, e.high = min(e.low, v), max(e.high, v)
			if v != 0 {
				sizes = append(sizes, math.Abs(v))
			}
		}
	}
	if len(sizes) == 0 {
		return extent{}
	}
	slices.Sort(sizes)
	e.least, e.small, e.greatest = sizes[0], sizes[len(sizes)/4], sizes[len(sizes)-1]
	return e
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// spacing maps values to evenly spaced ones. The zero value is linear.
type spacing struct {
	log  bool
	knee float64 // if above 0, a log spacing is linear from -knee to knee
}

func (e extent) spacing(scale Scale) spacing {
	const wide = 15
	switch {
	case scale == Linear, e.greatest == 0, scale == Auto && e.greatest < wide*e.small:
		return spacing{}
	case e.low > 0:
		return spacing{log: true}
	}
	return spacing{log: true, knee: math.Pow10(int(math.Floor(math.Log10(max(e.least, e.greatest/3e3)))))}
}

func (s spacing) to(v float64) float64 {
	switch {
	case !s.log:
		return v
	case s.knee == 0:
		return math.Log10(max(v, 0))
	case math.Abs(v) <= s.knee:
		return v / s.knee
	}
	return math.Copysign(1+math.Log10(math.Abs(v)/s.knee), v)
}

func (s spacing) from(u float64) float64 {
	switch {
	case !s.log:
		return u
	case s.knee == 0:
		return math.Pow(10, u)
	case math.Abs(u) <= 1:
		return u * s.knee
	}
	return math.Copysign(s.knee*math.Pow(10, math.Abs(u)-1), u)
}

// Normalize puts what lies beyond the axis, infinity too, on its end.
func (s spacing) Normalize(low, high, v float64) float64 {
	return max(0, min(1, (s.to(v)-s.to(low))/(s.to(high)-s.to(low))))
}

func (a Axis) configure(g *plot.Axis, e extent, length vg.Length, fit func(name string) string) {
	g.Tick.Label.Font, g.Padding = sans(smallSize), 0
	g.Width, g.Tick.Width, g.Tick.Length = 0.6, 0.6, 4
	if a.Names != nil {
		var ticks plot.ConstantTicks
		for i := 0; i < len(a.Names); i += 1 + len(a.Names)*12/int(max(length, 1)) {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: fit(a.Names[i])})
		}
		g.Min, g.Max, g.Tick.Marker = -0.5, float64(len(a.Names))-0.5, ticks
		return
	}
	s := e.spacing(a.Scale)
	low, high := s.to(e.low), s.to(e.high)
	pad := 0.03 * (high - low)
	switch {
	case pad > 1e-12*math.Abs(high):
	case high == 0 && !s.log:
		high, pad = 1, 0.03
	case s.log:
		pad = 0.5
	default:
		pad = math.Abs(high) / 10
	}
	g.Min, g.Max, g.Scale = s.from(low-pad), s.from(high+pad), s
	most := max(4, min(9, int(length/36)))
	if s.log && high-low+2*pad > 0.8 { // decades
		g.Tick.Marker = s.logTicks(g.Min, g.Max, most)
	} else {
		g.Tick.Marker = linearTicks(g.Min, g.Max, most)
	}
}

// linearTicks are multiples of 1, 2 or 5 times a power of ten: at least two,
// and if that allows, at most so many.
func linearTicks(low, high float64, most int) (ticks plot.ConstantTicks) {
	power := int(math.Floor(math.Log10((high - low) / float64(most))))
	step := 0.0
	for _, factor := range []float64{1, 2, 5, 10} {
		wider := factor * math.Pow10(power)
		count := math.Floor(high/wider) - math.Ceil(low/wider) + 1
		if count >= 2 {
			step = wider
		}
		if count <= float64(most) {
			break
		}
	}
	for k := math.Ceil(low / step); k*step <= high && len(ticks) < 2*most; k++ {
		ticks = append(ticks, plot.Tick{Value: k * step, Label: tickLabel(k*step, step)})
	}
	return ticks
}

func (s spacing) logTicks(low, high float64, most int) (ticks plot.ConstantTicks) {
	decades := s.to(high) - s.to(low)
	stride := int(math.Ceil(decades / float64(most)))
	numbered := []float64{1}
	if decades <= float64(most)/3 {
		numbered = []float64{1, 2, 5}
	} else if decades < 2.1 {
		numbered = []float64{1, 3}
	}
	least, origin := low, 0 // every stride-th power from the origin gets a number
	if s.knee > 0 {
		least, origin = s.knee, int(math.Round(math.Log10(s.knee)))-1
	}
	if low <= 0 && high >= 0 {
		ticks = append(ticks, plot.Tick{Label: "0"})
	}
	for power := int(math.Floor(math.Log10(least))); power <= 308 && math.Pow10(power) <= max(high, -low); power++ {
		for factor := 1.0; factor < 10; factor++ {
			size := factor * math.Pow10(power)
			labelled := slices.Contains(numbered, factor) && (power-origin)%stride == 0
			for _, v := range []float64{-size, size} {
				switch {
				case v < low || v > high || size < s.knee:
				case labelled:
					ticks = append(ticks, plot.Tick{Value: v, Label: tickLabel(v, size)})
				case factor == 1 || stride == 1:
					ticks = append(ticks, plot.Tick{Value: v})
				}
			}
		}
	}
	return ticks
}

// tickLabel writes a multiple of step briefly.
func tickLabel(v, step float64) string {
	switch size := math.Abs(v); {
	case size < step/2:
		return "0"
	case size >= 1e15, size < 0.99e-4:
	case size >= 1e9 && step >= 1e8:
		return Number(v/1e9, 12) + "G"
	case size >= 1e6 && step >= 1e5:
		return Number(v/1e6, 12) + "M"
	case size >= 1e3 && step >= 1e4:
		return Number(v/1e3, 12) + "k"
	}
	return Number(v, 14)
}

// Number writes v to so many significant digits, and keeps all before the point.
func Number(v float64, digits int) string {
	size := math.Abs(v)
	if size >= math.Pow10(digits) && size < 1e15 {
		return minus.Replace(strconv.FormatFloat(v, 'f', 0, 64))
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	switch {
	case size == 0:
		return "0"
	case size < 0.99e-4 || size >= 1e15:
		return minus.Replace(strconv.FormatFloat(rounded, 'e', -1, 64))
	}
	return minus.Replace(strconv.FormatFloat(rounded, 'f', -1, 64))
}

var minus = strings.NewReplacer("e-0", "e−", "e+", "e", "-", "−")
