// Package svg writes a scene as SVG.
package svg

import (
	"fmt"
	"html"
	"strings"

	"github.com/whittle-solver/whittle/internal/draw/scene"
)

// Element styles by attributes, which every editor and converter reads. The
// classes and data attributes are for the report.
func Element(s *scene.Scene) string {
	const margin = 16
	out, b := new(strings.Builder), s.Bounds()
	x, y, w, h := scene.Decimal(b.Min.X-margin), scene.Decimal(b.Min.Y-margin), scene.Decimal(b.Size().X+2*margin), scene.Decimal(b.Size().Y+2*margin)
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="%s %s %[1]s %[2]s" role="img" aria-label="%[5]s"`,
		w, h, x, y, html.EscapeString(s.Title+". "+s.Verdict))
	fmt.Fprintf(out, ` font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="%g" text-anchor="middle" fill="#%s">`+"\n", scene.FontSize, scene.InkColor)
	fmt.Fprintf(out, `<rect x="%s" y="%s" width="%s" height="%s" rx="8" fill="#fff"/>`+"\n", x, y, w, h)
	if len(s.Guides) > 0 {
		fmt.Fprintf(out, `<path d="%s" fill="none" stroke="#%s"/>`+"\n", pathData(s.Guides), scene.GuideColor)
	}
	writeLinks(out, s.Edges, fmt.Sprintf(`class="edges" stroke="#%s" stroke-width="1.4"`, scene.InkColor))
	style := fmt.Sprintf(`class="deleted" stroke="#%s" stroke-width="%g"`, scene.DeletedColor, s.DeletedWidth())
	if s.Dashed() {
		style += ` stroke-dasharray="4 2.5"`
	}
	writeLinks(out, s.Deleted, style)
	if len(s.Masks) > 0 {
		fmt.Fprintf(out, `<path d="%s" fill="#fff"/>`+"\n", pathData(s.Masks))
	}
	writeFigures(out, s)
	fmt.Fprintf(out, `<g class="dots" fill="#%s">`+"\n", scene.DeletedColor)
	for _, dot := range s.Dots() {
		fmt.Fprintf(out, `<circle cx="%s" cy="%s" r="%g"/>`+"\n", scene.Decimal(dot.X), scene.Decimal(dot.Y), scene.DotRadius)
	}
	fmt.Fprintf(out, "</g>\n"+`<g class="caption">`+"\n")
	for _, l := range s.Caption {
		fmt.Fprintf(out, "%s\n", textElement(l))
	}
	return out.String() + "</g>\n</svg>\n"
}

func writeLinks(out *strings.Builder, links []scene.Link, style string) {
	if len(links) == 0 {
		return
	}
	fmt.Fprintf(out, `<g %s fill="none">`+"\n", style)
	for _, l := range links {
		fmt.Fprintf(out, `<path data-u="%d" data-v="%d" d="%s"/>`+"\n", l.Places[0], l.Places[1], pathData(l.Route))
	}
	fmt.Fprintf(out, "</g>\n")
}

func writeFigures(out *strings.Builder, s *scene.Scene) {
	style := fmt.Sprintf(`fill="none" stroke="#%s" stroke-width="1.3"`, scene.ObjectColor)
	kind := "lines"
	if s.Solid {
		style, kind = fmt.Sprintf(`fill="#%s" fill-opacity="%g" stroke="#%s"`, scene.FillColor, scene.FillOpacity, scene.ObjectColor), "solid"
	}
	fmt.Fprintf(out, `<g class="figures %s">`+"\n", kind)
	for i, f := range s.Figures {
		fmt.Fprintf(out, `<g data-place="%d"><title>%s</title><path d="%s" %s/>`, i, html.EscapeString(f.Name), pathData(f.Outline), style)
		for _, l := range f.Labels {
			out.WriteString(textElement(l))
		}
		fmt.Fprintf(out, "</g>\n")
	}
	fmt.Fprintf(out, "</g>\n")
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
	if l.Muted {
		style += ` fill="#` + scene.MutedColor + `"`
	}
	return fmt.Sprintf(`<text x="%s" y="%s"%s>%s</text>`, x, y, style, html.EscapeString(l.Text))
}
