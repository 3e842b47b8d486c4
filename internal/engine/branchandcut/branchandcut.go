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
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// classes holds each class's integer program, and how well that has been measured to do.
var classes = map[model.Class]struct {
	formulate func(*program) formulation
	weight    float64
	tailsOff  bool // whether the rows that it adds on demand gain ever less
}{
	model.Interval:         {func(p *program) formulation { return newWalks(p) }, 1, true},
	model.ProperInterval:   {func(p *program) formulation { return newRuns(p) }, 0.7, true},
	model.TriviallyPerfect: {func(p *program) formulation { return newChains(p) }, 1.2, false},
}

// Engine takes the classes that have an integer program.
var Engine = engine.Engine{
	Name:  "branch-and-cut",
	Takes: func(p *problem.Problem) bool { _, ok := classes[p.Class]; return ok && p.IsPlainDeletion() },
	Suits: func(p *problem.Problem) bool {
		return int64(p.Graph.NumVertices()+p.Graph.NumEdges())*variableBytes <= mostBytes(p.Graph)
	},
	Run:   Run,
	Share: func(s engine.Standing) float64 { return s.AsSearch(classes[s.Problem.Class].weight) },
}

// Run builds the program and searches it. It starts over when a solution shows that the weights can be far smaller.
func Run(job *engine.Job) {
	for again := true; again; {
		p := &program{job: job, weights: newWeights(job)}
		if f := classes[job.Class].formulate(p); p.spend(0) {
			(&search{relaxation: newRelaxation(p, f)}).run()
		}
		job.Release(p.reserved)
		again = p.outdated(job) && job.Spend(0)
	}
}
