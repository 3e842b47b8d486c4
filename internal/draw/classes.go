package draw

import (
	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/scene"
	"github.com/whittle-solver/whittle/model"
)

// classPicture says how the models of one class are drawn.
type classPicture struct {
	graph graphPicture // of a one-mode graph
	table tablePicture // of a two-mode graph
}

type graphPicture struct {
	adjective string
	shape     layout.Shape
	layOut    func(*layout.Arrangement) *scene.Scene
	key       string // how to read the picture
	terminal  bool   // the model can be drawn as intervals in text
}

type tablePicture struct {
	adjective string
	property  string // that the picture shows
}

const (
	overlapKey = "Each bar is a vertex, adjacent to those it overlaps horizontally."
	nestingKey = "Each bar is a vertex, adjacent to all those nested under it."
	segmentKey = "Each segment is a vertex, adjacent to those it crosses."
	arcKey     = "Each arc is a vertex, adjacent to those it overlaps."
	chordKey   = "Each chord is a vertex, adjacent to those it crosses."
	levelKey   = "Each point is a vertex. One in the upper row is adjacent to all those of the lower row that lie to its right."
)

var classPictures = [...]classPicture{
	model.Interval:         {graph: graphPicture{"interval", layout.Intervals, layout.Bars, overlapKey, true}},
	model.ProperInterval:   {graph: graphPicture{"proper interval", layout.ProperIntervals, layout.Bars, overlapKey, true}},
	model.TriviallyPerfect: {graph: graphPicture{"trivially perfect", layout.NestedIntervals, layout.Bars, nestingKey, true}},
	model.Threshold:        {graph: graphPicture{"threshold", layout.NestedIntervals, layout.Bars, nestingKey, true}},
	model.Permutation:      {graph: graphPicture{"permutation", layout.Segments, layout.Rails, segmentKey, false}},
	model.CircularArc:      {graph: graphPicture{"circular-arc", layout.Arcs, layout.Ring, arcKey, false}},
	model.Circle:           {graph: graphPicture{"circle", layout.Chords, layout.Circle, chordKey, false}},
	model.Chain: {
		graph: graphPicture{"chain", layout.Levels, layout.RankedRows, levelKey, false},
		table: tablePicture{"nested", "each row has only cells that the row above it has too"},
	},
	model.Convex: {table: tablePicture{"convex", "the cells of each row are consecutive"}},
}
