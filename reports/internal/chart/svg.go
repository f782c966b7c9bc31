package chart

import (
	"bytes"
	"fmt"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// svg is gonum's canvas, made to look the same on a machine that lacks our font.
type svg struct {
	*vgsvg.Canvas
	widths []vg.Length // of each text
}

func newSVG(size vg.Point) *svg { return &svg{Canvas: vgsvg.New(size.X, size.Y)} }

func (c *svg) FillString(face font.Face, at vg.Point, s string) {
	c.Canvas.FillString(face, at, s)
	c.widths = append(c.widths, face.Width(s))
}

// bytes drops the prologue, so that a page can hold the picture. It names fonts
// like ours, and holds each text to its width in any other.
func (c *svg) bytes() ([]byte, error) {
	var plain bytes.Buffer
	if _, err := c.WriteTo(&plain); err != nil {
		return nil, err
	}
	content := bytes.ReplaceAll(plain.Bytes()[max(0, bytes.Index(plain.Bytes(), []byte("<svg"))):],
		[]byte(`style="font-family:Liberation Sans;font-variant:normal;font-weight:normal;font-style:normal;`),
		[]byte(`style="font-family:Liberation Sans,Arial,Helvetica,sans-serif;`))
	parts := bytes.Split(content, []byte("<text "))
	out := bytes.Clone(parts[0])
	for i, part := range parts[1:] {
		out = append(fmt.Appendf(out, `<text textLength="%.2f" lengthAdjust="spacingAndGlyphs" `, c.widths[i]), part...)
	}
	return out, nil
}
