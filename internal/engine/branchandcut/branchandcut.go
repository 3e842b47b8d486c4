// Package branchandcut solves interval, proper interval and trivially perfect deletion
// by branch and cut.
//
// Each class has an integer program whose variables stand for cliques in the
// places they can take in a model, which makes its relaxation nearly exact. So
// the engine suits graphs whose cliques are small, however wide they are, and
// gives up on the others. Floating point only steers the search: cuts are made,
// and bounds proved, in integers.
package branchandcut

import (
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
)

// Run is the engine. It returns at once from other classes.
func Run(job *engine.Job) {
	if int64(job.Graph.NumVertices()+job.Graph.NumEdges())*variableBytes > mostBytes(job.Graph) {
		return
	}
	p := &program{job: job}
	var f formulation
	switch job.Class {
	case model.TriviallyPerfect:
		f = newChains(p)
	case model.ProperInterval:
		f = newRuns(p)
	case model.Interval:
		f = newWalks(p)
	default:
		return
	}
	if p.spend(0) {
		(&search{relaxation: newRelaxation(p, f)}).run()
	}
}
