package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Style is how one series looks. Colour, dash and marker each tell the first
// twelve apart on their own.
type Style struct {
	colour color.NRGBA
	dashes []vg.Length
	shape  shape
	hollow bool
	width  vg.Length // of lines
	radius vg.Length // of markers
}

// The first six colours are Okabe and Ito's, for readers who are colour-blind.
var colours = []color.NRGBA{
	rgb(0x0072b2), rgb(0xd55e00), rgb(0x009e73), rgb(0x000000), rgb(0xcc79a7), rgb(0xe69f00),
	rgb(0x332288), rgb(0x56b4e9), rgb(0x882255), rgb(0x999933), rgb(0x777777), rgb(0x8c510a),
}

var dashes = [][]vg.Length{
	nil, {5, 2.5}, {1.3, 1.8}, {6, 2, 1.3, 2}, {10, 3}, {5, 2, 1.3, 2, 1.3, 2},
	{3, 1.6}, {11, 2, 3, 2}, {1.3, 3.8}, {4, 4.5}, {4, 1.6, 4, 1.6, 1.3, 1.6}, {1.3, 1.6, 1.3, 4.5},
}

// shape is the corners of a marker of radius 1, or nil for a circle.
type shape []vg.Point

var shapes = []shape{nil, polygon(4, 45, 1.2), polygon(3, 90, 1.35), polygon(4, 0, 1.3), polygon(3, -90, 1.35), star()}

func polygon(corners int, degrees, radius float64) (s shape) {
	for k := range corners {
		sin, cos := math.Sincos(math.Pi * (degrees/180 + 2*float64(k)/float64(corners)))
		s = append(s, vg.Point{X: vg.Length(radius * cos), Y: vg.Length(radius * sin)})
	}
	return s
}

func star() (s shape) {
	inner := polygon(5, 126, 0.7)
	for k, tip := range polygon(5, 90, 1.5) {
		s = append(s, tip, inner[k])
	}
	return s
}

func rgb(v uint32) color.NRGBA {
	return color.NRGBA{R: uint8(v >> 16), G: uint8(v >> 8), B: uint8(v), A: 255}
}

// StyleOf returns the style of series i. The first 144 all differ.
func StyleOf(i int) Style {
	round := i / len(colours)
	marker := (i + 5*round) % (2 * len(shapes))
	return Style{
		colour: colours[i%len(colours)], dashes: dashes[(i+round)%len(dashes)],
		shape: shapes[marker%len(shapes)], hollow: (marker%2 == 1) != (marker >= len(shapes)),
		width: 1.2, radius: 2.2,
	}
}

// Styles for what is no series.
var (
	Ink   = Style{colour: rgb(0x000000), width: 1, radius: 2.2}
	Faint = Style{colour: rgb(0x888888), width: 0.6, radius: 1.7, hollow: true}
	Spot  = Style{colour: rgb(0x000000), width: 1, radius: 1.4}
	Flag  = Style{colour: rgb(0x000000), width: 1, radius: 3.6, shape: shapes[1], hollow: true}
)

func (s Style) line() draw.LineStyle {
	return draw.LineStyle{Color: s.colour, Width: s.width, Dashes: s.dashes}
}

func (s Style) solid(width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: s.colour, Width: width}
}

// tint lets what lies beneath show through.
func (s Style) tint(alpha uint8) color.NRGBA {
	s.colour.A = alpha
	return s.colour
}

func (s Style) marker(c draw.Canvas, at vg.Point) {
	var path vg.Path
	if s.shape == nil {
		path.Move(vg.Point{X: at.X + s.radius, Y: at.Y})
		path.Arc(at, s.radius, 0, 2*math.Pi)
	} else {
		path.Move(at.Add(s.shape[0].Scale(s.radius)))
		for _, corner := range s.shape[1:] {
			path.Line(at.Add(corner.Scale(s.radius)))
		}
	}
	path.Close()
	if !s.hollow {
		c.SetColor(s.colour)
		c.Fill(path)
		return
	}
	c.SetColor(color.White)
	c.Fill(path)
	c.SetLineStyle(s.solid(0.7))
	c.Stroke(path)
}

// Shade runs from light at 0 to dark at 1, so that it keeps its order in grey.
func Shade(share float64) color.NRGBA {
	stops := []color.NRGBA{rgb(0xffffd9), rgb(0xc7e9b4), rgb(0x41b6c4), rgb(0x225ea8), rgb(0x081d58)}
	place := max(0, min(1, share)) * float64(len(stops)-1)
	k := min(int(place), len(stops)-2)
	mix := func(a, b uint8) uint8 {
		return uint8(math.Round(float64(a) + (place-float64(k))*(float64(b)-float64(a))))
	}
	a, b := stops[k], stops[k+1]
	return color.NRGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: 255}
}
