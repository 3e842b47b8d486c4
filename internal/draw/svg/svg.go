// Package svg writes a scene as SVG.
package svg

import (
	"fmt"
	"html"
	"strings"

	"github.com/whittle-solver/whittle/internal/draw/scene"
)

const (
	margin = 16
	// maxTableSide is the most pixels at which a table opens. Programs that paint
	// the whole page at once fail on many more, and zooming in gives the rest.
	maxTableSide = 4800
)

// Element styles by attributes, which every editor and converter reads. The
// classes and data attributes are for the report.
func Element(s *scene.Scene) string {
	out, b := new(strings.Builder), s.Bounds()
	corner, size := b.Min.Minus(scene.Pt(margin, margin)), b.Size().Plus(scene.Pt(2*margin, 2*margin))
	shown := size
	if s.Table.Coarse {
		shown = size.Times(min(1, maxTableSide/max(size.X, size.Y)))
	}
	x, y, w, h := scene.Decimal(corner.X), scene.Decimal(corner.Y), scene.Decimal(size.X), scene.Decimal(size.Y)
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="%s %s %s %s" role="img" aria-label="%s"`,
		scene.Decimal(shown.X), scene.Decimal(shown.Y), x, y, w, h, html.EscapeString(s.Title+". "+s.Verdict))
	fmt.Fprintf(out, ` font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="%g" text-anchor="middle" fill="%s">`+"\n",
		scene.FontSize, color(scene.Ink))
	fmt.Fprintf(out, `<rect x="%s" y="%s" width="%s" height="%s" rx="8" fill="%s"/>`+"\n", x, y, w, h, color(scene.Paper))
	behind, before := s.Layers()
	writeLayers(out, behind)
	writeFigures(out, s)
	writeLayers(out, before)
	out.WriteString(`<g class="caption">` + "\n")
	for _, l := range s.Caption {
		out.WriteString(textElement(l) + "\n")
	}
	return out.String() + "</g>\n</svg>\n"
}

func color(c scene.Color) string {
	if c == scene.None {
		return "none"
	}
	return "#" + scene.Palette[c].Hex
}

func attributes(p scene.Pen) string {
	style := fmt.Sprintf(`fill="%s"`, color(p.Fill))
	if p.Transparency > 0 {
		style += fmt.Sprintf(` fill-opacity="%g"`, 1-p.Transparency)
	}
	if p.Stroke != scene.None {
		style += fmt.Sprintf(` stroke="%s" stroke-width="%g"`, color(p.Stroke), p.Width)
	}
	if p.Dashed {
		style += fmt.Sprintf(` stroke-dasharray="%g %g"`, scene.DashOn, scene.DashOff)
	}
	return style
}

func writeLayers(out *strings.Builder, layers []scene.Layer) {
	for _, layer := range layers {
		fmt.Fprintf(out, `<g class="%s" %s>`+"\n", layer.Name, attributes(layer.Pen))
		for _, part := range layer.Path.Split(500) { // XML parsers refuse very long attributes
			fmt.Fprintf(out, `<path d="%s"/>`+"\n", pathData(part))
		}
		for _, l := range layer.Links {
			fmt.Fprintf(out, `<path data-u="%d" data-v="%d" d="%s"/>`+"\n", l.Places[0], l.Places[1], pathData(l.Route))
		}
		for _, at := range layer.Discs {
			fmt.Fprintf(out, `<circle cx="%s" cy="%s" r="%g"/>`+"\n", scene.Decimal(at.X), scene.Decimal(at.Y), layer.Radius)
		}
		out.WriteString("</g>\n")
	}
}

func writeFigures(out *strings.Builder, s *scene.Scene) {
	kind := "lines"
	if s.Solid {
		kind = "solid"
	}
	fmt.Fprintf(out, `<g class="figures %s">`+"\n", kind)
	for i, f := range s.Figures {
		fmt.Fprintf(out, `<g data-place="%d"><title>%s</title>`, i, html.EscapeString(f.Name))
		if len(f.Outline) > 0 {
			fmt.Fprintf(out, `<path d="%s" %s/>`, pathData(f.Outline), attributes(s.PenOf(f)))
		}
		for _, l := range f.Labels {
			out.WriteString(textElement(l))
		}
		out.WriteString("</g>\n")
	}
	out.WriteString("</g>\n")
}

func pathData(p scene.Path) string {
	var d strings.Builder
	for _, s := range p {
		d.WriteByte(byte(s.Verb))
		for i, at := range s.Points {
			if i > 0 {
				d.WriteByte(' ')
			}
			d.WriteString(scene.Decimal(at.X) + " " + scene.Decimal(at.Y))
		}
	}
	return d.String()
}

func textElement(l scene.Label) string {
	at := l.Baseline()
	x, y := scene.Decimal(at.X), scene.Decimal(at.Y)
	style := [...]string{scene.AnchorStart: ` text-anchor="start"`, scene.AnchorEnd: ` text-anchor="end"`}[l.Anchor]
	if l.Angle != 0 {
		style += fmt.Sprintf(` transform="rotate(%s %s %s)"`, scene.Decimal(l.Angle), x, y)
	}
	if l.Size != scene.FontSize {
		style += fmt.Sprintf(` font-size="%s"`, scene.Decimal(l.Size))
	}
	if l.Color != scene.Ink {
		style += ` fill="` + color(l.Color) + `"`
	}
	return fmt.Sprintf(`<text x="%s" y="%s"%s>%s</text>`, x, y, style, html.EscapeString(l.Text))
}
