// Package dynamicprogram is the exact engine for graphs of small width: it finds a
// cheap elimination order and runs the class's block program along it.
package dynamicprogram

import (
	"errors"
	"math"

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
		edges:    reshape.Growth{Scale: 1.6, Edges: 1, Triangles: 1.06, Hubs: 0.4},
		vertices: reshape.Growth{Scale: 1.6, Edges: 0.75, Triangles: 0.9, Hubs: 0.25},
	},
	model.ProperInterval: {
		program: proper.Program, reach: 0.2e9,
		edges:    reshape.Growth{Scale: 2.5, Edges: 0.8, Triangles: 1.15, Hubs: 0.15},
		vertices: reshape.Growth{Scale: 1.6, Edges: 0.7, Triangles: 0.9, Hubs: 0.2},
	},
	model.TriviallyPerfect: {
		program: nested.Program, reach: 0.3e9,
		edges:    reshape.Growth{Scale: 4, Edges: 0.55, Triangles: 0.9, Hubs: 0.25},
		vertices: reshape.Growth{Scale: 1.6, Edges: 0.6, Triangles: 0.9, Hubs: 0.15},
	},
	model.Permutation: {
		program: permutation.Program, dense: dense.Segments, reach: 30e9,
		edges:    reshape.Growth{Scale: 2.5, Edges: 0.93, Triangles: 1.4, Hubs: 0.4},
		vertices: reshape.Growth{Scale: 1.6, Edges: 0.8, Triangles: 1, Hubs: 0.35},
	},
	model.CircularArc: {
		program: interval.Line, dense: dense.Intervals, rings: true, reach: 5e9,
		edges:    reshape.Growth{Scale: 1.6, Edges: 1, Triangles: 1.06, Hubs: 0.4},
		vertices: reshape.Growth{Scale: 1.6, Edges: 0.85, Triangles: 0.9, Hubs: 0.3},
	},
	model.Circle: {
		program: circle.Program, reach: 30e9,
		edges:    reshape.Growth{Scale: 1.6, Edges: 1.2, Triangles: 1.06, Hubs: 0.3},
		vertices: reshape.Growth{Scale: 1.6, Edges: 1, Triangles: 0.9, Hubs: 0.25},
	},
}

func growthOf(p *problem.Problem) reshape.Growth {
	if p.Kind.DeletesVertices() {
		return classes[p.Class].vertices
	}
	return classes[p.Class].edges
}

// fewSeconds is the estimate up to which the program aims straight at the optimum, even if it is not the favourite.
const fewSeconds = 8e9

// reachOf returns the estimate past which the program is no longer the favourite.
func reachOf(p *problem.Problem) float64 {
	const perEdge = 20e3
	return classes[p.Class].reach + perEdge*float64(p.Graph.NumEdges())
}

// program finds a best solution along a complete forest.
type program interface {
	Solve(*engine.Job, *elimination.Forest, dp.Watch) (dp.Solution, error)
}

// solve runs the chosen program for the models on a line, and the ring program where that
// has any. It says why if it cannot finish.
func (e *choice) solve(job *engine.Job) error {
	if classes[job.Class].rings && mayCoverCircle(job, e.forest) {
		return solveWithRings(job, e.program, e.forest)
	}
	const boundShare = 0.1
	effort := int64(firstEffort)
	if e.work > max(fewSeconds, reachOf(job.Problem)) && e.forest.Width > dense.MaxWidth {
		effort = e.bound(job, effort, boundShare*e.work)
	}
	err := prove(job, e.program, e.forest)
	if errors.Is(err, dp.ErrMemory) || errors.Is(err, dp.ErrTooWide) {
		e.bound(job, effort, math.Inf(1))
	}
	return err
}

// The effort that a step of the relaxed program may take at first, and at last.
const firstEffort, lastEffort = 1e6, 1e10

// bound runs the relaxed program, allowing its steps ever more effort, while that stays within
// so much work and comes near the best bound. It returns the effort to go on with.
func (e *choice) bound(job *engine.Job, effort int64, work float64) int64 {
	const growth, usualGrowth, near = 6, 4, 0.7
	relaxed, start := classes[job.Class].program, job.Spent()
	for ; effort < lastEffort && usualGrowth*float64(job.Spent()-start) < work; effort *= growth {
		relaxed.MaxEffort = effort
		lower, err := optimum(job, relaxed, e.forest, proving(job))
		if job.Prove(lower); err != nil || float64(lower) < near*float64(job.Bounds().Lower) {
			return lastEffort
		}
	}
	return effort
}

func proving(job *engine.Job) dp.Watch {
	return func(lower int64) bool {
		job.Prove(lower)
		return true
	}
}

// prove runs a program that has every model of the class.
func prove(job *engine.Job, p program, forest *elimination.Forest) error {
	cost, err := optimum(job, p, forest, proving(job))
	job.Prove(cost)
	return err
}

// optimum offers a program's best solution and returns its cost: the ceiling if it has none,
// a bound if it was relaxed, and 0 on an error.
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
