// Package branchandcut solves any problem as an integer program, by branch and cut.
//
// Where cliques are small, edge deletion has programs whose variables stand for
// cliques in the places they can take in a model. Their relaxations are nearly
// exact, and go to a simplex. Everything else has programs over the changes
// themselves, whose rows and variables are made on demand, and which go to a
// first-order method. Floating point only steers the search: cuts are made, and
// bounds proved, in integers.
package branchandcut

import (
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
)

// Engine takes every problem.
var Engine = engine.Engine{
	Name:  "branch-and-cut",
	Takes: func(*problem.Problem) bool { return true },
	Suits: func(p *problem.Problem) bool { return weightOf(p) > 0 },
	Run:   Run,
	Share: func(s engine.Standing) float64 { return s.AsSearch(weightOf(s.Problem)) },
}

// Run takes the first method for the class whose program does not grow too large.
func Run(job *engine.Job) {
	for _, m := range methodsFor(job.Problem) {
		if job.Spend(0) && (m.suits == nil || m.suits(job)) {
			m.run(job)
		}
	}
}

// run builds the program and searches it. It starts over when a solution shows that the weights can be far smaller.
func (m *method) run(job *engine.Job) {
	for again := true; again; {
		p := &program{job: job, method: m, weights: newWeights(job)}
		if p.form = m.formulate(p); p.spend(0) {
			(&search{program: p}).run()
		}
		job.Release(p.reserved)
		again = p.outdated(job) && job.Spend(0)
	}
}
