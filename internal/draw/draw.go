// Package draw shows a solution, or an obstruction, as a picture.
//
// Package layout turns the graph and its model into a scene: strokes and labels
// at fixed places. Packages svg, tikz and report write that one scene. This
// package chooses the layout by class and adds the words.
package draw

import (
	"encoding/xml"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/report"
	"github.com/whittle-solver/whittle/internal/draw/scene"
	"github.com/whittle-solver/whittle/internal/draw/svg"
	"github.com/whittle-solver/whittle/internal/draw/tikz"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
)

// Format is a kind of picture file.
type Format uint8

// The formats.
const (
	SVG  Format = iota
	HTML        // a report in one file that works offline
	TikZ        // a standalone LaTeX document
)

var formats = map[string]Format{".svg": SVG, ".html": HTML, ".htm": HTML, ".tex": TikZ}

// FormatOf chooses the format by the extension of path.
func FormatOf(path string) (Format, error) {
	if format, ok := formats[strings.ToLower(filepath.Ext(path))]; ok {
		return format, nil
	}
	return 0, fmt.Errorf("cannot draw to %q: the name must end in .svg, .html or .tex", path)
}

// SafeName spells out whatever in name could act on a terminal or break a file.
func SafeName(name string) string { return typeset.Safe(name) }

func (f Format) limits() layout.Limits {
	if f == TikZ {
		return layout.Limits{MaxVertices: 2000, MaxLinks: 1000, Measure: tikz.Width}
	}
	return layout.Limits{MaxVertices: 10000, MaxLinks: 20000, Measure: typeset.Width}
}

// picture is a scene, and the part of the graph that it shows.
type picture struct {
	*scene.Scene
	shown *layout.Selection
}

// write lays out as much as the format can hold, and writes it.
func write(w io.Writer, format Format, layOut func(layout.Limits) picture, changes report.Changes) (err error) {
	m := format.limits()
	p := layOut(m)
	for format == TikZ && !tikz.Fits(p.Scene) {
		m.MaxVertices = len(p.shown.Vertices) * 3 / 4
		p = layOut(m)
	}
	if format == HTML {
		return report.Write(w, p.Scene, p.shown, changes)
	}
	if p.AddCaption(); format == TikZ {
		_, err = io.WriteString(w, tikz.Document(p.Scene))
	} else {
		_, err = io.WriteString(w, xml.Header+svg.Element(p.Scene))
	}
	return err
}
