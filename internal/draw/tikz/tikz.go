// Package tikz writes a scene as a LaTeX document.
package tikz

import (
	"fmt"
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
	const budget, perPath, perLabel, perByte, perBox = 2_500_000, 220, 320, 6, 500
	paths := 2*(len(s.Edges)+len(s.Deleted)) + len(s.Dots()) + pieces(s.Guides) + pieces(s.Masks)
	words := 0
	for _, f := range s.Figures {
		paths += pieces(f.Outline)
		for _, l := range f.Labels {
			tex := Escape(l.Text)
			words += perLabel + perByte*len(tex) + perBox*strings.Count(tex, `\whittlechar`)
		}
	}
	return words+perPath*paths <= budget
}

func pieces(p scene.Path) (n int) {
	for _, s := range p {
		if s.Verb == scene.MoveTo {
			n++
		}
	}
	return n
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
	t.begin(s)
	fmt.Fprintf(t.out, "\\useasboundingbox %s rectangle %s;\n", t.point(b.Min), t.point(b.Max))
	t.draw("guide", s.Guides)
	for _, l := range s.Edges {
		t.draw("kept", l.Route)
	}
	for _, l := range s.Deleted {
		t.draw("deleted", l.Route)
	}
	t.draw("fill=white", s.Masks)
	for _, f := range s.Figures {
		t.draw("object", f.Outline)
		for _, l := range f.Labels {
			t.label(l)
		}
	}
	for _, dot := range s.Dots() {
		fmt.Fprintf(t.out, "\\fill[whittledeleted] %s circle[radius=%s];\n", t.point(dot), t.length(scene.DotRadius))
	}
	fmt.Fprintf(t.out, "%% The caption.\n")
	for _, l := range s.Caption {
		t.label(l)
	}
	return t.out.String() + "\\end{tikzpicture}\n\\end{document}\n"
}

// begin names every colour and style, so that an author can restyle in one place.
func (t page) begin(s *scene.Scene) {
	t.out.WriteString(preamble)
	for _, color := range [][2]string{
		{"ink", scene.InkColor}, {"muted", scene.MutedColor}, {"guide", scene.GuideColor},
		{"object", scene.ObjectColor}, {"fill", scene.FillColor}, {"deleted", scene.DeletedColor},
	} {
		fmt.Fprintf(t.out, "\\definecolor{whittle%s}{HTML}{%s}%%\n", color[0], color[1])
	}
	object := "line width=" + t.length(1.3)
	if s.Solid {
		object = fmt.Sprintf("line width=%s, fill=whittlefill, fill opacity=%g", t.length(1), scene.FillOpacity)
	}
	fmt.Fprintf(t.out, "\\begin{tikzpicture}[x=%.4fpt, y=-%.4[1]fpt,\n", t.unit*coordinateUnit)
	fmt.Fprintf(t.out, "  every node/.style={inner sep=0, text=whittleink, font=%s},\n", t.font(scene.FontSize))
	fmt.Fprintf(t.out, "  guide/.style={draw=whittleguide, line width=%s},\n", t.length(1))
	fmt.Fprintf(t.out, "  object/.style={draw=whittleobject, %s},\n", object)
	fmt.Fprintf(t.out, "  kept/.style={draw=whittleink, line width=%s},\n", t.length(1.4))
	dashes := "solid"
	if s.Dashed() {
		dashes = fmt.Sprintf("dash pattern=on %s off %s", t.length(4), t.length(2.5))
	}
	fmt.Fprintf(t.out, "  deleted/.style={draw=whittledeleted, line width=%s, %s}]\n", t.length(s.DeletedWidth()), dashes)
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
func (t page) draw(style string, p scene.Path) {
	for i, s := range p {
		switch s.Verb {
		case scene.MoveTo:
			fmt.Fprintf(t.out, "\\path[%s] %s", style, t.point(s.Points[0]))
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
	if l.Muted {
		options = append(options, "text=whittlemuted")
	}
	fmt.Fprintf(t.out, "\\node[%s] at %s {%s};\n", strings.Join(options, ", "), t.point(l.Baseline()), Escape(l.Text))
}
