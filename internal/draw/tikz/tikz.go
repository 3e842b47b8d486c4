// Package tikz writes a scene as a LaTeX document.
package tikz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/draw/scene"
)

const (
	pointsPerPixel = 0.6     // sets a model of some 30 vertices across a page
	maxPagePoints  = 14000.0 // TeX's lengths end at 16,383 pt and PDF's pages at 14,400
)

const preamble = `% Drawn by whittle. Compile with pdflatex. To use it in a paper, load the
% standalone and tikz packages there and \input this file.
\documentclass[tikz,border=8pt]{standalone}
\usepackage[T1]{fontenc}
\begin{document}
% A character that pdflatex has no font for is shown by its Unicode number.
\providecommand{\whittlechar}[1]{{\fboxsep=.1em\fboxrule=.04em\,\fbox{\fontsize{.6em}{0}\selectfont#1}}}%
`

// Fits reports whether pdflatex can hold the scene. It has five million words
// of memory, and LaTeX and TikZ take two. The prices are rounded up from its log.
func Fits(s *scene.Scene) bool {
	const budget, perPath, perStroke, perLabel, perByte, perBox = 2_500_000, 220, 30, 320, 6, 500
	behind, before := s.Layers()
	paths, words := 0, 0
	for _, l := range append(behind, before...) {
		paths += len(l.Path.Split(1)) + 2*len(l.Links) + len(l.Discs)
		for _, link := range l.Links {
			words += perStroke * len(link.Route)
		}
	}
	for _, f := range s.Figures {
		paths += len(f.Outline.Split(1))
		for _, l := range f.Labels {
			tex := Escape(l.Text)
			words += perLabel + perByte*len(tex) + perBox*strings.Count(tex, `\whittlechar`)
		}
	}
	return words+perPath*paths <= budget
}

// page turns scene coordinates into TikZ's.
type page struct {
	out    *strings.Builder
	origin scene.Point
	unit   float64 // in pt
}

// Document returns the scene as a standalone LaTeX document.
func Document(s *scene.Scene) string {
	b := s.Bounds()
	t := page{new(strings.Builder), b.Min, min(pointsPerPixel, maxPagePoints/max(b.Size().X, b.Size().Y))}
	behind, before := s.Layers()
	t.begin(s, slices.Concat(behind, before))
	fmt.Fprintf(t.out, "\\useasboundingbox %s rectangle %s;\n", t.point(b.Min), t.point(b.Max))
	t.layers(behind)
	for _, f := range s.Figures {
		t.draw(s.PenOf(f), f.Outline)
		for _, l := range f.Labels {
			t.label(l)
		}
	}
	t.layers(before)
	t.out.WriteString("% The caption.\n")
	for _, l := range s.Caption {
		t.label(l)
	}
	return t.out.String() + "\\end{tikzpicture}\n\\end{document}\n"
}

// begin names every colour and style, so that an author can restyle in one place.
func (t page) begin(s *scene.Scene, layers []scene.Layer) {
	t.out.WriteString(preamble)
	for c, entry := range scene.Palette {
		fmt.Fprintf(t.out, "\\definecolor{%s}{HTML}{%s}%%\n", color(scene.Color(c)), entry.Hex)
	}
	fmt.Fprintf(t.out, "\\begin{tikzpicture}[x=%.4fpt, y=-%.4[1]fpt,\n", t.unit*coordinateUnit)
	pens := []scene.Pen{s.PenOf(scene.Figure{}), s.PenOf(scene.Figure{Removed: true})}
	for _, l := range layers {
		pens = append(pens, l.Pen)
	}
	for _, p := range pens {
		fmt.Fprintf(t.out, "  %s/.style={%s},\n", p.Name, t.style(p))
	}
	fmt.Fprintf(t.out, "  every node/.style={inner sep=0, text=%s, font=%s}]\n", color(scene.Ink), t.font(scene.FontSize))
}

func color(c scene.Color) string { return "whittle" + scene.Palette[c].Name }

func (t page) style(p scene.Pen) string {
	var options []string
	if p.Stroke != scene.None {
		options = append(options, "draw="+color(p.Stroke), "line width="+t.length(p.Width))
	}
	if p.Dashed {
		options = append(options, "dash pattern=on "+t.length(scene.DashOn)+" off "+t.length(scene.DashOff))
	}
	if p.Fill != scene.None {
		options = append(options, "fill="+color(p.Fill))
	}
	if p.Transparency > 0 {
		options = append(options, fmt.Sprintf("fill opacity=%g", 1-p.Transparency))
	}
	return strings.Join(options, ", ")
}

func (t page) layers(layers []scene.Layer) {
	for _, layer := range layers {
		t.draw(layer.Pen, layer.Path)
		for _, l := range layer.Links {
			t.draw(layer.Pen, l.Route)
		}
		for _, at := range layer.Discs {
			fmt.Fprintf(t.out, "\\path[%s] %s circle[radius=%s];\n", layer.Name, t.point(at), t.length(layer.Radius))
		}
	}
}

// coordinateUnit is the pixels in one unit of a coordinate, which TeX reads only up to 16,383.
const coordinateUnit = 100

func (t page) point(p scene.Point) string {
	p = p.Minus(t.origin).Times(1.0 / coordinateUnit)
	return fmt.Sprintf("(%.3f,%.3f)", p.X, p.Y)
}

func (t page) length(pixels float64) string { return fmt.Sprintf("%.2fpt", pixels*t.unit) }

func (t page) font(size float64) string {
	return fmt.Sprintf(`\fontsize{%s}{%[1]s}\usefont{T1}{phv}{m}{n}`, t.length(size))
}

// draw gives each piece of a path a command of its own: TikZ takes quadratic time on a long one.
func (t page) draw(pen scene.Pen, p scene.Path) {
	for i, s := range p {
		switch s.Verb {
		case scene.MoveTo:
			fmt.Fprintf(t.out, "\\path[%s] %s", pen.Name, t.point(s.Points[0]))
		case scene.LineTo:
			fmt.Fprintf(t.out, " -- %s", t.point(s.Points[0]))
		case scene.CurveTo:
			fmt.Fprintf(t.out, " .. controls %s and %s .. %s", t.point(s.Points[0]), t.point(s.Points[1]), t.point(s.Points[2]))
		case scene.ClosePath:
			fmt.Fprintf(t.out, " -- cycle")
		}
		if i+1 == len(p) || p[i+1].Verb == scene.MoveTo {
			fmt.Fprintf(t.out, ";\n")
		}
	}
}

func (t page) label(l scene.Label) {
	options := []string{"anchor=" + [...]string{scene.AnchorMiddle: "base", scene.AnchorStart: "base west", scene.AnchorEnd: "base east"}[l.Anchor]}
	if l.Angle != 0 {
		options = append(options, "rotate="+scene.Decimal(-l.Angle))
	}
	if l.Size != scene.FontSize {
		options = append(options, "font="+t.font(l.Size))
	}
	if l.Color != scene.Ink {
		options = append(options, "text="+color(l.Color))
	}
	fmt.Fprintf(t.out, "\\node[%s] at %s {%s};\n", strings.Join(options, ", "), t.point(l.Baseline()), Escape(l.Text))
}
