// Package dynamicprogram is the exact engine for graphs of small width: it finds a
// cheap elimination order and runs the class's block program along it.
package dynamicprogram

import (
	"errors"

	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/elimination/reshape"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/circle"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/interval"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/nested"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/permutation"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/proper"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/dense"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// method is how one class is solved.
type method struct {
	program blocks.Program
	// rings says that models may also cover the circle, which program leaves out.
	rings bool
	// dense, if not nil, stands in for program where it is expected to be faster.
	dense *dense.Geometry
	// edges and vertices say how the tables grow when those are deleted.
	edges, vertices reshape.Growth
	// reach is the estimate past which the program is no longer the favourite.
	reach float64
}

var classes = map[model.Class]*method{
	model.Interval: {
		program: interval.Line, dense: dense.Intervals, reach: 5e9,
		edges:    reshape.Growth{Scale: 1.6, Edges: 1, Triangles: 1.06, Cliques: 0.4},
		vertices: reshape.Growth{Scale: 1.6, Edges: 0.75, Triangles: 0.9, Cliques: 0.25},
	},
	model.ProperInterval: {
		program: proper.Program, reach: 0.2e9,
		edges:    reshape.Growth{Scale: 2.5, Edges: 0.8, Triangles: 1.15, Cliques: 0.4},
		vertices: reshape.Growth{Scale: 1.6, Edges: 0.7, Triangles: 0.9, Cliques: 0.2},
	},
	model.TriviallyPerfect: {
		program: nested.Program, reach: 0.3e9,
		edges:    reshape.Growth{Scale: 4, Edges: 0.55, Triangles: 0.9, Cliques: 0.4},
		vertices: reshape.Growth{Scale: 1.6, Edges: 0.6, Triangles: 0.9, Cliques: 0.15},
	},
	model.Permutation: {
		program: permutation.Program, dense: dense.Segments, reach: 30e9,
		edges:    reshape.Growth{Scale: 2.5, Edges: 0.93, Triangles: 1.4, Cliques: 0.4},
		vertices: reshape.Growth{Scale: 1.6, Edges: 0.8, Triangles: 1, Cliques: 0.35},
	},
	model.CircularArc: {
		program: interval.Line, dense: dense.Intervals, rings: true, reach: 5e9,
		edges:    reshape.Growth{Scale: 1.6, Edges: 1, Triangles: 1.06, Cliques: 0.4},
		vertices: reshape.Growth{Scale: 1.6, Edges: 0.85, Triangles: 0.9, Cliques: 0.3},
	},
	model.Circle: {
		program: circle.Program, reach: 30e9,
		edges:    reshape.Growth{Scale: 1.6, Edges: 1.2, Triangles: 1.06, Cliques: 0.4},
		vertices: reshape.Growth{Scale: 1.6, Edges: 1, Triangles: 0.9, Cliques: 0.25},
	},
}

func growthOf(p *problem.Problem) reshape.Growth {
	if p.Kind.DeletesVertices() {
		return classes[p.Class].vertices
	}
	return classes[p.Class].edges
}

// program finds a best solution along a complete forest.
type program interface {
	Solve(*engine.Job, *elimination.Forest, dp.Watch) (dp.Solution, error)
}

// solve runs a program for the models on a line, and then the ring program if the class has one.
// It says why if it cannot finish.
func solve(job *engine.Job, line program, forest *elimination.Forest) error {
	if classes[job.Class].rings {
		return solveWithRings(job, line, forest)
	}
	cost, err := optimum(job, line, forest, func(lower int64) bool { job.Prove(lower); return true })
	job.Prove(cost)
	return err
}

// optimum offers a program's best solution and returns its cost, or the ceiling if it has none. On an error it returns 0.
func optimum(job *engine.Job, p program, forest *elimination.Forest, watch dp.Watch) (int64, error) {
	best, err := p.Solve(job, forest, watch)
	if errors.Is(err, dp.ErrNoState) {
		return job.Ceiling(), nil
	}
	if err == nil {
		err = best.Offer(job)
	}
	if err != nil {
		return 0, err
	}
	return best.Cost, nil
}
