// Package whittle finds the cheapest changes that put a graph in a class of
// intersection graphs: edges to delete, edges to add, both, or vertices to delete.
//
// Every answer comes with a geometric model that has passed [Verify], and with
// a proved lower bound. An answer is optimal when the two meet.
package whittle

import "github.com/whittle-solver/whittle/model"

// Class is a family of intersection graphs.
type Class = model.Class

// The classes, described in package [model].
const (
	Interval         = model.Interval
	ProperInterval   = model.ProperInterval
	TriviallyPerfect = model.TriviallyPerfect
	Threshold        = model.Threshold
	Permutation      = model.Permutation
	CircularArc      = model.CircularArc
	Circle           = model.Circle
	Chain            = model.Chain
	Convex           = model.Convex
)

// Problem says which changes may be made.
type Problem = model.Problem

// The problems, described in package [model].
const (
	EdgeDeletion   = model.EdgeDeletion
	Completion     = model.Completion
	Editing        = model.Editing
	VertexDeletion = model.VertexDeletion
)
