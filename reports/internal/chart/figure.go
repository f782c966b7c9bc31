// Package chart lays out figures and renders them as SVG, PNG and PDF. It knows
// nothing of experiments.
package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Figure is a grid of panels, between a heading and a legend that they share.
type Figure struct {
	Heading       string
	Width, Height float64 // in centimetres; 0 leaves it to the layout
	Panels        []Panel
	Legend        []Entry
}

// Panel is a pair of axes with what is drawn between them.
type Panel struct {
	Title string
	Note  string // in its upper left corner
	X, Y  Axis
	Marks []Mark
	// Map hides the axes and gives both the same scale.
	Map bool
	// Ranks, if set, is drawn in place of axes and marks.
	Ranks *Ranks
}

const (
	defaultWidth = 16 * vg.Centimeter
	margin       = vg.Length(4)
	gap          = vg.Length(8)
	// leastPanel is the size below which axes leave no room for the data.
	leastPanel = 3 * vg.Centimeter
)

// layout is a figure with its text wrapped and its sizes settled.
type layout struct {
	*Figure
	size    vg.Point
	panel   vg.Point
	columns int
	heading string
	legend  legend
}

func (f *Figure) layOut() layout {
	l := layout{Figure: f, size: vg.Point{X: defaultWidth}}
	if f.Width > 0 {
		l.size.X = vg.Length(f.Width) * vg.Centimeter
	}
	inner := l.size.X - 2*margin
	l.heading, l.legend = wrap(f.Heading, headingSize, inner, 2), layOutLegend(f.Legend, inner)

	l.columns = max(1, min(len(f.Panels), 3, int(inner/(5*vg.Centimeter))))
	if len(f.Panels) == 4 {
		l.columns = min(l.columns, 2)
	}
	rows := vg.Length((len(f.Panels) + l.columns - 1) / l.columns)
	around := 2*margin + l.headingHeight() + l.legend.height + (rows-1)*gap
	l.panel.X = (inner+gap)/vg.Length(l.columns) - gap
	if f.Height > 0 {
		l.panel.Y = max(leastPanel, (vg.Length(f.Height)*vg.Centimeter-around)/rows)
	} else {
		l.panel.Y = f.Panels[0].height(l.panel.X)
	}
	l.size.Y = around + rows*l.panel.Y
	return l
}

func (l layout) headingHeight() vg.Length {
	if l.heading == "" {
		return 0
	}
	return textHeight(l.heading, headingSize) + gap/2
}

func (l layout) draw(canvas vg.Canvas) {
	c := draw.NewCanvas(canvas, l.size.X, l.size.Y)
	c.SetColor(color.White)
	c.Fill(c.Path())
	c = draw.Crop(c, margin, -margin, margin, -margin)
	write(c, l.heading, vg.Point{X: c.Center().X, Y: c.Max.Y}, headingSize, draw.XCenter, draw.YTop)
	// Panels have the same measure on their upright axes, so a row names it once.
	label := wrap(l.Panels[0].Y.Label, textSize, l.panel.Y-gap, 2)
	c.Min.X += 1.3 * textHeight(label, textSize)
	width := (c.Size().X+gap)/vg.Length(l.columns) - gap
	for i := range l.Panels {
		left := c.Min.X + vg.Length(i%l.columns)*(width+gap)
		top := c.Max.Y - l.headingHeight() - vg.Length(i/l.columns)*(l.panel.Y+gap)
		l.Panels[i].draw(draw.Canvas{Canvas: canvas, Rectangle: rectangle(left, top-l.panel.Y, left+width, top)})
		if i%l.columns == 0 {
			upright := textStyle(textSize, draw.XCenter, draw.YTop)
			upright.Rotation = math.Pi / 2
			c.FillText(upright, vg.Point{X: margin - 2, Y: top - l.panel.Y/2 + gap/2}, label)
		}
	}
	c.Min.X = margin
	l.legend.draw(c)
}

func rectangle(x0, y0, x1, y1 vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: x0, Y: y0}, Max: vg.Point{X: x1, Y: y1}}
}

// height is what a panel of some width needs.
func (p *Panel) height(width vg.Length) vg.Length {
	const xAxis = 34 // its numbers and label
	switch {
	case p.Ranks != nil:
		return p.Ranks.layOut(width).height
	case p.Map:
		x, y := p.extents()
		if x.high == x.low {
			return 0.75 * width
		}
		return max(leastPanel, width*vg.Length(min(0.75, (y.high-y.low)/(x.high-x.low))))
	case p.Y.Names != nil:
		row := vg.Length(0)
		for _, name := range p.Y.Names {
			row = max(row, textHeight(wrapName(name, width), textSize))
		}
		return max(1.4*leastPanel, xAxis+min(vg.Length(len(p.Y.Names))*max(row, 22), 24*vg.Centimeter))
	}
	return max(0.54*width, min(1.2*width, 6*vg.Centimeter))
}

func (p *Panel) extents() (x, y extent) {
	xs, ys := append([]float64(nil), p.X.Include...), append([]float64(nil), p.Y.Include...)
	for _, mark := range p.Marks {
		for _, point := range mark.points() {
			xs, ys = append(xs, point.X), append(ys, point.Y)
		}
	}
	return extentOf(xs), extentOf(ys)
}

func (p *Panel) draw(c draw.Canvas) {
	switch {
	case p.Ranks != nil:
		p.Ranks.layOut(c.Size().X).draw(c)
	case p.Map:
		p.drawMap(draw.Crop(c, margin, -margin, margin, -margin))
	default:
		p.drawAxes(c)
	}
}

func (p *Panel) drawMap(c draw.Canvas) {
	x, y := p.extents()
	unit := min(c.Size().X/vg.Length(max(x.high-x.low, 1e-300)), c.Size().Y/vg.Length(max(y.high-y.low, 1e-300)))
	a := area{
		Canvas: c,
		x:      func(v float64) vg.Length { return c.Center().X + unit*vg.Length(v-(x.low+x.high)/2) },
		y:      func(v float64) vg.Length { return c.Center().Y + unit*vg.Length(v-(y.low+y.high)/2) },
	}
	for _, mark := range p.Marks {
		mark.draw(a)
	}
}

func (p *Panel) drawAxes(c draw.Canvas) {
	g := plot.New()
	g.BackgroundColor = nil
	g.Title.Text, g.Title.TextStyle, g.Title.Padding = wrap(p.Title, textSize, c.Size().X, 3), textStyle(textSize, draw.XCenter, draw.YTop), 4
	g.Add(plotter{p})
	x, y := p.extents()
	p.Y.configure(&g.Y, y, c.Size().Y, func(name string) string { return wrapName(name, c.Size().X) })
	p.X.configure(&g.X, x, c.Size().X, func(name string) string {
		return wrap(name, textSize, max(30, 0.7*c.Size().X/vg.Length(len(p.X.Names))), 2)
	})
	// gonum pads a log axis wrongly if it has a label, so we draw that.
	label, foot := wrap(p.X.inMilliseconds(&g.X), textSize, c.Size().X-3*gap, 2), c.Min.Y
	c.Min.Y += textHeight(label, textSize) + 3
	g.Draw(c)
	data := g.DataCanvas(c)
	write(c, label, vg.Point{X: min(data.Center().X, c.Max.X-textWidth(label, textSize)/2), Y: foot + 2}, textSize, draw.XCenter, draw.YBottom)
}

// wrapName fits the name of a row beside a panel.
func wrapName(name string, panel vg.Length) string { return wrap(name, textSize, 0.36*panel, 3) }

// plotter draws a panel's grid and marks for gonum's plot.
type plotter struct{ *Panel }

func (p plotter) Plot(c draw.Canvas, g *plot.Plot) {
	a := area{Canvas: c}
	a.x, a.y = g.Transforms(&c)
	grid := draw.LineStyle{Color: color.Gray{Y: 228}, Width: 0.4}
	for _, tick := range g.X.Tick.Marker.Ticks(g.X.Min, g.X.Max) {
		if !tick.IsMinor() && p.X.Names == nil {
			c.StrokeLine2(grid, a.x(tick.Value), c.Min.Y, a.x(tick.Value), c.Max.Y)
		}
	}
	for _, tick := range g.Y.Tick.Marker.Ticks(g.Y.Min, g.Y.Max) {
		if !tick.IsMinor() && p.Y.Names == nil {
			c.StrokeLine2(grid, c.Min.X, a.y(tick.Value), c.Max.X, a.y(tick.Value))
		}
	}
	for _, mark := range p.Marks {
		mark.draw(a)
	}
	write(c, wrap(p.Note, smallSize, c.Size().X-gap, 2), vg.Point{X: c.Min.X + margin, Y: c.Max.Y}, smallSize, draw.XLeft, draw.YTop)
}
