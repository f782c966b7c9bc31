package chart

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strconv"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdf is a vg.Canvas for what this package draws. It stands in for gonum's,
// which garbles text outside ASCII and stamps each file with the time.
type pdf struct {
	doc    *fpdf.Fpdf
	height vg.Length
	alpha  float64 // of the colour last set; only fills have any
}

func newPDF(size vg.Point) *pdf {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X.Points(), Ht: size.Y.Points()}})
	doc.SetCatalogSort(true)
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	// fpdf writes into the font's bytes, which other goroutines are reading.
	doc.AddUTF8FontFromBytes("LiberationSans", "", append([]byte(nil), liberationsansregular.TTF...))
	doc.AddPage()
	doc.SetLineCapStyle("butt")
	doc.SetLineJoinStyle("round")
	return &pdf{doc: doc, height: size.Y, alpha: 1}
}

// operator appends an operator of PDF's page language, after its operands.
func operator(page []byte, name string, operands ...float64) []byte {
	for _, v := range operands {
		page = append(strconv.AppendFloat(page, math.Round(v*1e3)/1e3, 'f', -1, 64), ' ')
	}
	return append(append(page, name...), ' ')
}

func (c *pdf) do(name string, operands ...float64) {
	c.doc.RawWriteStr(string(operator(nil, name, operands...)))
}

func (c *pdf) Push()                        { c.do("q") }
func (c *pdf) Pop()                         { c.do("Q") }
func (c *pdf) SetLineWidth(width vg.Length) { c.do("w", width.Points()) }
func (c *pdf) Translate(by vg.Point)        { c.do("cm", 1, 0, 0, 1, by.X.Points(), by.Y.Points()) }
func (c *pdf) Scale(x, y float64)           { c.do("cm", x, 0, 0, y, 0, 0) }
func (c *pdf) Stroke(path vg.Path)          { c.paint(path, "S") }

func (c *pdf) Rotate(angle float64) {
	sin, cos := math.Sincos(angle)
	c.do("cm", cos, sin, -sin, cos, 0, 0)
}

func (c *pdf) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.do(fmt.Sprintf("%.2f %.2f d", pattern, offset))
}

func (c *pdf) SetColor(colour color.Color) {
	plain := color.NRGBAModel.Convert(colour).(color.NRGBA)
	r, g, b := float64(plain.R)/255, float64(plain.G)/255, float64(plain.B)/255
	c.do("rg", r, g, b)
	c.do("RG", r, g, b)
	c.alpha = float64(plain.A) / 255
}

func (c *pdf) Fill(path vg.Path) {
	if c.alpha < 1 {
		c.doc.SetAlpha(c.alpha, "Normal")
		defer c.doc.SetAlpha(1, "Normal")
	}
	c.paint(path, "f")
}

func (c *pdf) paint(path vg.Path, how string) {
	var page []byte
	for _, part := range path {
		x, y := part.Pos.X.Points(), part.Pos.Y.Points()
		switch part.Type {
		case vg.MoveComp:
			page = operator(page, "m", x, y)
		case vg.LineComp:
			page = operator(page, "l", x, y)
		case vg.ArcComp: // as four Bézier curves
			r, turn := part.Radius.Points(), part.Angle/4
			reach := r * 4 / 3 * math.Tan(turn/4)
			for k := range 4 {
				sin0, cos0 := math.Sincos(part.Start + float64(k)*turn)
				sin1, cos1 := math.Sincos(part.Start + float64(k+1)*turn)
				page = operator(page, "c", x+r*cos0-reach*sin0, y+r*sin0+reach*cos0,
					x+r*cos1+reach*sin1, y+r*sin1-reach*cos1, x+r*cos1, y+r*sin1)
			}
		case vg.CloseComp:
			page = operator(page, "h")
		default:
			c.doc.SetErrorf("charts draw no curves")
		}
	}
	c.doc.RawWriteStr(string(operator(page, how)))
}

func (c *pdf) FillString(face font.Face, at vg.Point, s string) {
	c.doc.SetFont("LiberationSans", "", face.Font.Size.Points())
	c.doc.Text(at.X.Points(), (c.height - at.Y).Points(), s)
}

func (c *pdf) DrawImage(vg.Rectangle, image.Image) { c.doc.SetErrorf("charts draw no images") }
