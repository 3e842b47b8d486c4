// Package scene holds a picture as paths and labels, in no particular format.
package scene

import (
	"math"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/draw/typeset"
)

// Sizes are in CSS pixels, and y grows downwards.
const (
	FontSize  = 11.0
	DotRadius = 2.3
	barRadius = 4.0
)

// Blue and vermilion are from Okabe and Ito's palette for colour-blind readers.
// No meaning rests on hue alone: deleted edges are dashed too.
const (
	InkColor     = "1A2530"
	MutedColor   = "56626E"
	GuideColor   = "A9B3BD"
	ObjectColor  = "0072B2"
	FillColor    = "AFD6F0"
	DeletedColor = "D55E00"
	FillOpacity  = 0.5 // a line that passes behind a bar is seen not to end there
)

// Scene is a picture in no particular format. Fields are listed back to front.
type Scene struct {
	Guides  Path
	Edges   []Link
	Deleted []Link
	Masks   Path     // blanks out the links behind labels
	Figures []Figure // by place
	Caption []Label

	Solid bool // figures are filled shapes, not lines

	Source, Title, Verdict string
	Key                    string   // how to read the scene
	Notes                  []string // what it leaves out, or bends
}

// Figure is the object of one vertex.
type Figure struct {
	Name    string
	Outline Path
	Labels  []Label
}

// Link is an edge between two figures.
type Link struct {
	Places [2]int
	Ends   [2]Point // where it touches them
	Route  Path
}

// Dots returns the ends of the deleted edges, each once.
func (s *Scene) Dots() (dots []Point) {
	seen := make(map[Point]bool)
	for _, l := range s.Deleted {
		for _, end := range l.Ends {
			if !seen[end] {
				seen[end], dots = true, append(dots, end)
			}
		}
	}
	return dots
}

// maxDashed limits the deleted edges that are dashed. More of them would look
// solid anyway, and take viewers seconds to paint.
const maxDashed = 500

func (s *Scene) Dashed() bool { return len(s.Deleted) <= maxDashed }

// DeletedWidth thins the deleted edges as they grow in number.
func (s *Scene) DeletedWidth() float64 {
	if len(s.Deleted) > 30 {
		return 0.8
	}
	return 1.2
}

// Label is one line of text, centred vertically on its point.
type Label struct {
	Text   string
	At     Point
	Width  float64
	Size   float64
	Anchor Anchor
	Angle  float64 // in degrees, clockwise
	Muted  bool
}

// Anchor is the part of a label that lies on its point.
type Anchor int

const (
	AnchorMiddle Anchor = iota
	AnchorStart
	AnchorEnd
)

// Axes returns the unit vectors along the text and down it.
func (l Label) Axes() (along, down Point) {
	sin, cos := math.Sincos(l.Angle * math.Pi / 180)
	return Point{cos, sin}, Point{-sin, cos}
}

// Baseline returns the point at which to set the text. Renderers disagree on
// how to centre it themselves.
func (l Label) Baseline() Point {
	_, down := l.Axes()
	return l.At.Plus(down.Times(0.35 * l.Size))
}

func (l Label) Corners() [4]Point {
	along, down := l.Axes()
	before := [...]float64{AnchorMiddle: 0.5, AnchorStart: 0, AnchorEnd: 1}[l.Anchor]
	along, down = along.Times(l.Width), down.Times(l.Size)
	first := l.At.Minus(along.Times(before)).Minus(down.Times(0.5))
	return [4]Point{first, first.Plus(along), first.Plus(along).Plus(down), first.Plus(down)}
}

func (l Label) outline() Path {
	c := l.Corners()
	return Path{{MoveTo, c[:1]}, {LineTo, c[1:2]}, {LineTo, c[2:3]}, {LineTo, c[3:]}, {Verb: ClosePath}}
}

// Mask adds a blank for a label to stand on.
func (s *Scene) Mask(l Label) { s.Masks = append(s.Masks, l.outline()...) }

// Bounds returns the smallest box round everything in the scene.
func (s *Scene) Bounds() Box {
	b := Box{Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}}
	b.takePath(s.Guides)
	for _, l := range slices.Concat(s.Edges, s.Deleted) {
		b.takePath(l.Route)
	}
	for _, f := range slices.Concat(s.Figures, []Figure{{Labels: s.Caption}}) {
		b.takePath(f.Outline)
		for _, l := range f.Labels {
			b.takePath(l.outline())
		}
	}
	if b.Min.X > b.Max.X {
		return Box{}
	}
	return b
}

// AddCaption sets the words under the scene, all but the verdict muted. The
// type grows with the scene, so it can be read when the whole is in view.
func (s *Scene) AddCaption() {
	b := s.Bounds()
	size := max(13, b.Size().X/80, b.Size().Y/80)
	width := max(b.Size().X, 38*size)
	at := Point{b.Min.X + (b.Size().X-width)/2, b.Max.Y + 1.8*size}
	for i, paragraph := range append([]string{s.Verdict, s.Key}, s.Notes...) {
		l := Label{Size: size, Anchor: AnchorStart, Muted: i > 0}
		if l.Muted {
			l.Size *= 0.88
		}
		for _, line := range wrapWords(paragraph, width/l.Size) {
			l.Text, l.At, l.Width = line, at, width
			s.Caption = append(s.Caption, l)
			at.Y += 1.4 * l.Size
		}
	}
}

func wrapWords(text string, ems float64) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && typeset.Width(lines[last]+" "+word) <= ems {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
