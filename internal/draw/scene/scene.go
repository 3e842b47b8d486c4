// Package scene holds a picture as paths and labels, in no particular format.
package scene

import (
	"math"
	"slices"
)

// FontSize is that of names. Sizes are in CSS pixels, and y grows downwards.
const FontSize = 11.0

// Scene is a picture. It says what things are; [Scene.Layers] says how they look.
type Scene struct {
	Guides         Path
	Edges          []Link // of an obstruction
	Kept           []Link // edges that a model implies, drawn as an aid
	Deleted, Added []Link
	Masks          Path     // blanks out the links behind labels
	Figures        []Figure // by place
	Solid          bool     // figures are filled shapes, not lines
	Table          Table
	Caption        []Label

	Source, Title, Verdict string
	Key                    string   // how to read the scene
	Notes                  []string // what it leaves out, or bends
}

// Table is the cells of a two-mode graph.
type Table struct {
	Kept, Filled Path    // rectangles
	Rings        []Point // the centres of the filled gaps
	Crosses      Path    // on the dropped cells
	Grid         Path
	Coarse       bool // it is so large that marks must show from afar
}

// Figure is the object of one vertex.
type Figure struct {
	Name    string
	Outline Path
	Labels  []Label
	Removed bool
}

// Link is an edge between two figures.
type Link struct {
	Places [2]int
	Ends   [2]Point // where it touches them
	Route  Path
}

// Ends returns the ends of the links, each once.
func Ends(links []Link) (ends []Point) {
	seen := make(map[Point]bool)
	for _, l := range links {
		for _, end := range l.Ends {
			if !seen[end] {
				seen[end], ends = true, append(ends, end)
			}
		}
	}
	return ends
}

// Mask adds a blank for a label to stand on.
func (s *Scene) Mask(l Label) { s.Masks = append(s.Masks, l.outline()...) }

// Bounds returns the smallest box round everything in the scene.
func (s *Scene) Bounds() Box {
	b := Box{Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}}
	b.takePath(s.Guides)
	for _, l := range slices.Concat(s.Edges, s.Deleted, s.Added) {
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
