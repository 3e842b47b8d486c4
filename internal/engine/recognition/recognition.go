// Package recognition is the engine for graphs that are in the class already.
package recognition

import (
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
)

// Engine takes every problem.
var Engine = engine.Engine{
	Name:  "recognition",
	Takes: func(*problem.Problem) bool { return true },
	Run:   run,
	Share: func(engine.Standing) float64 { return 1 },
}

func run(job *engine.Job) {
	m, member, err := recognize.ModelWithin(job.Graph, job.Class, job.Spend)
	if err != nil {
		return
	}
	if member {
		job.Offer(m)
		return
	}
	job.Prove(job.CheapestChange()) // something has to change
}
