package chart

import (
	"image/color"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The sizes of text, in points.
const (
	headingSize = vg.Length(10)
	textSize    = vg.Length(9)
	smallSize   = vg.Length(8)
)

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

func textStyle(size vg.Length, x draw.XAlignment, y draw.YAlignment) draw.TextStyle {
	return draw.TextStyle{Color: color.Black, Font: sans(size), XAlign: x, YAlign: y, Handler: plot.DefaultTextHandler}
}

func write(c draw.Canvas, s string, at vg.Point, size vg.Length, x draw.XAlignment, y draw.YAlignment) {
	c.FillText(textStyle(size, x, y), at, s)
}

func textWidth(s string, size vg.Length) vg.Length { return textStyle(size, 0, 0).Width(s) }

func textHeight(s string, size vg.Length) vg.Length { return textStyle(size, 0, 0).Height(s) }

// clean joins accents to their letters, and blanks what XML cannot hold.
func clean(s string) []rune {
	return []rune(strings.TrimSpace(strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, norm.NFC.String(s))))
}

// wrap breaks a user's text into at most so many lines of a width. What does
// not fit is cut from the middle, since variants differ at the end of a label.
func wrap(s string, size, width vg.Length, most int) string {
	whole := clean(s)
	runes := whole
	for keep := min(len(whole), most*int(width/(size/3))); ; keep -= 2 {
		if keep < len(whole) {
			half := max(1, keep/2)
			runes = []rune(string(whole[:half]) + "…" + string(whole[len(whole)-half:]))
		}
		if lines := breakLines(runes, size, width); len(lines) <= most || keep <= 2 {
			return strings.Join(lines, "\n")
		}
	}
}

func breakLines(runes []rune, size, width vg.Length) (lines []string) {
	face := font.DefaultCache.Lookup(sans(size), size)
	for len(runes) > 0 {
		end, soft := 0, 0
		for used := vg.Length(0); end < len(runes); end++ {
			if used += face.Width(string(runes[end])); used > width && end > 0 {
				break
			}
			if strings.ContainsRune(" ,;/_-", runes[end]) {
				soft = end + 1
			} else if runes[end] == '[' {
				soft = end
			}
		}
		if end < len(runes) && soft > end/3 {
			end = soft
		}
		lines, runes = append(lines, strings.TrimSpace(string(runes[:end]))), runes[end:]
	}
	return lines
}

// inFont stands in for an embedded font's missing characters, and notes them.
type inFont struct {
	vg.Canvas
	missing map[rune]bool
}

func (c inFont) FillString(face font.Face, at vg.Point, s string) {
	c.Canvas.FillString(face, at, strings.Map(func(r rune) rune {
		if glyph, err := face.Face.GlyphIndex(nil, r); err != nil || glyph == 0 {
			c.missing[r] = true
			return '□'
		}
		return r
	}, s))
}
