// Package hubsweep solves interval deletion on graphs that fall into small components
// once a few hubs are taken out.
//
// The block program would join the tables of those components, and among
// cliques their product is huge. This engine never forms it. It sweeps over the
// hubs' intervals from left to right, and each component watches for the places that
// its states need. At the end every component takes the best state that found them all.
//
//   - modulator.go picks the hubs and builds the components' tables.
//   - component.go and potential.go follow one component through a sweep.
//   - sweep.go tries all sweeps, and labels.go drops those that another dominates.
package hubsweep

import (
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Engine takes interval deletion.
var Engine = engine.Engine{
	Name:  "hub-sweep",
	Takes: func(p *problem.Problem) bool { return p.Class == model.Interval && p.Kind == model.EdgeDeletion },
	Run:   func(job *engine.Job) { run(job, mostOptions) },
	Share: share,
}

// share gives the easy graphs to the others first. The sweep soon ends on those that
// do not suit it, and the rest are where the dynamic program's estimate is far too low.
func share(s engine.Standing) float64 {
	if s.Favourite == engine.Imminent || s.Early(200e6) {
		return 0
	}
	return 1.5
}

func run(job *engine.Job, options int) {
	mod, ok := findModulator(job, options)
	if !ok {
		return
	}
	s := &sweep{modulator: mod, job: job}
	last, ok := s.run()
	if !ok {
		return
	}
	units := s.record()
	if last != nil {
		kept := mod.keptBy(s.movesTo(last))
		if m, ok := recognize.Model(job.Graph.Filter(func(e int) bool { return kept[e] }), model.Interval); ok {
			job.Offer(m)
		}
		units = max(units, last.units)
	}
	job.Prove(job.Graph.TotalUnits() - units)
}

// keptBy returns the edges that a whole sweep keeps.
func (mod *modulator) keptBy(moves []move) []bool {
	kept, found := make([]bool, mod.graph.NumEdges()), make([]needs, len(mod.components))
	mark := func(u, v int32) {
		e, _ := mod.graph.FindEdge(int(u), int(v))
		kept[e] = true
	}
	for _, m := range moves {
		for u := range m.to.active.All() {
			for v := range (m.to.active &^ blocks.Only(u)).All() {
				mark(mod.hubs[u], mod.hubs[v])
			}
		}
		for i, l := range mod.components {
			found[i] = found[i].union(m.finds(i, l))
		}
	}
	for i, l := range mod.components {
		for own, unkept := range l.opening.Unkept(l.bestWith(found[i])) {
			if u, v := l.graph.Edge(own); !unkept {
				mark(l.vertices[u], l.vertices[v])
			}
		}
	}
	return kept
}
