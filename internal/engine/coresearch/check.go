package coresearch

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/model"
)

// verdict is the outcome of checking an assignment.
type verdict uint8

const (
	accepted  verdict = iota // it is a solution, and has been offered
	refined                  // clauses were added against it
	abandoned                // the job has ended, or memory has
)

// Holes are sought in rising length, because short ones make small cores.
const (
	shortHole = 6
	anyLength = 1 << 30
)

// candidate is the graph that an assignment describes.
type candidate struct {
	*graph.Graph
	vertices []int32 // in vertex deletion, those of the input that it has
}

// check examines the solver's assignment.
func (f *formula) check() verdict {
	grown := f.admitAdded()
	kept := f.host.Filter(func(e int) bool { return f.Value(f.keep[e]) })
	f.job.Spend(1000 + 30*(kept.NumVertices()+f.host.NumEdges()))
	c := candidate{Graph: kept}
	if f.present != nil {
		c.vertices = slices.DeleteFunc(upTo(len(f.present)), func(v int32) bool { return !f.Value(f.present[v]) })
		c.Graph = kept.Induced(c.vertices)
	}
	isMember := f.offer(c)
	if grown && !f.listRules() {
		return abandoned
	}
	if isMember {
		return accepted
	}
	found := f.sides.forbidNearby(kept)
	found = f.holes.forbid(kept, shortHole) || found || grown && f.listsAll
	for limit := 2 * shortHole; !found && limit < 2*kept.NumVertices() && f.Settle(); limit *= 2 {
		found = f.holes.forbid(kept, limit) || f.sides.forbidNearby(kept)
	}
	if f.Settle() && (found || f.holes.forbid(kept, anyLength) || f.sides.forbidAnywhere(kept) || f.forbidObstructions(c)) {
		return refined
	}
	return abandoned
}

// hostClass returns the class that the kept part of the host must be in.
func (f *formula) hostClass() model.Class {
	if f.cut != nil {
		return model.Interval
	}
	return f.job.Class
}

// offer hands the job a model of the candidate, if it has one.
func (f *formula) offer(c candidate) bool {
	m, ok, _ := recognize.ModelWithin(c.Graph, f.hostClass(), f.job.Spend) // if stopped, the caller learns it from Settle
	if !ok {
		return false
	}
	if f.cut != nil {
		m = f.cut.glue(c.Graph, m)
	}
	if f.present != nil {
		whole := slices.Repeat(model.Model{model.Removed()}, len(f.present))
		for i, v := range c.vertices {
			whole[v] = m[i]
		}
		m = whole
	}
	f.job.Offer(m)
	return true
}
