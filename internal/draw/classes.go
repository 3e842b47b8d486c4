package draw

import (
	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/scene"
	"github.com/whittle-solver/whittle/model"
)

// classPicture says how the models of one class are drawn.
type classPicture struct {
	article, adjective string
	shape              layout.Shape
	layOut             func(*layout.Arrangement) *scene.Scene
	key                string // how to read the picture
	terminal           bool   // the model can be drawn as intervals in text
}

const (
	overlapKey = "Each bar is a vertex, adjacent to those it overlaps horizontally."
	nestingKey = "Each bar is a vertex, adjacent to all those nested under it."
)

var classPictures = [...]classPicture{
	model.Interval:         {"an", "interval", layout.Intervals, layout.Bars, overlapKey, true},
	model.ProperInterval:   {"a", "proper interval", layout.ProperIntervals, layout.Bars, overlapKey, true},
	model.TriviallyPerfect: {"a", "trivially perfect", layout.NestedIntervals, layout.Bars, nestingKey, true},
	model.Threshold:        {"a", "threshold", layout.NestedIntervals, layout.Bars, nestingKey, true},
	model.Permutation:      {"a", "permutation", layout.Segments, layout.Rails, "Each segment is a vertex, adjacent to those it crosses.", false},
	model.CircularArc:      {"a", "circular-arc", layout.Arcs, layout.Ring, "Each arc is a vertex, adjacent to those it overlaps.", false},
}
