// Package dynamicprogram is the exact engine for graphs of small width: it finds a
// cheap elimination order and runs the class's block program along it.
package dynamicprogram

import (
	"errors"

	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/elimination/reshape"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/interval"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/nested"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/permutation"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/proper"
	"github.com/whittle-solver/whittle/model"
)

// classes holds each class's program for models on a line, and how its tables grow.
var classes = map[model.Class]struct {
	program blocks.Program
	growth  reshape.Growth
	// reach is the estimate past which the program is no longer the favourite.
	reach float64
}{
	model.Interval:         {interval.Line, reshape.Growth{Scale: 1.6, Edges: 1, Triangles: 1.06}, 5e9},
	model.ProperInterval:   {proper.Program, reshape.Growth{Scale: 2.5, Edges: 0.8, Triangles: 1.15}, 0.2e9},
	model.TriviallyPerfect: {nested.Program, reshape.Growth{Scale: 4, Edges: 0.55, Triangles: 0.9}, 0.3e9},
	model.Permutation:      {permutation.Program, reshape.Growth{Scale: 2.5, Edges: 0.93, Triangles: 1.4}, 30e9},
	model.CircularArc:      {interval.Line, reshape.Growth{Scale: 1.6, Edges: 1, Triangles: 1.06}, 5e9},
}

// errUnsound reports a solution that is not what its program claimed.
var errUnsound = errors.New("the dynamic program contradicts itself, which is a bug in whittle")

// solve builds every table along a complete forest, and says why if it cannot finish.
func solve(job *engine.Job, forest *elimination.Forest) error {
	best, err := classes[job.Class].program.Solve(job, forest)
	if err == nil {
		err = offer(job, best)
	}
	if err != nil || job.Bounds().Closed() {
		return err
	}
	if job.Class == model.CircularArc {
		if hasDominatingEdge(job.Graph) {
			return nil // two arcs might cover the circle, which the ring program leaves out
		}
		ring, err := interval.Ring.Solve(job, forest)
		if err == nil && ring.Units > best.Units {
			best, err = ring, offer(job, ring)
		}
		if err != nil {
			return err
		}
	}
	job.Prove(job.Graph.TotalUnits() - best.Units)
	return nil
}

func offer(job *engine.Job, s blocks.Solution) error {
	if s.Kept == nil {
		return nil
	}
	rest := job.Graph.Filter(func(e int) bool { return s.Kept[e] })
	m, member, err := recognize.ModelWithin(rest, job.Class, func(int) bool { return !job.Machine().Stopped() })
	if err != nil {
		return dp.ErrStopped
	}
	if !member || rest.TotalUnits() != s.Units {
		return errUnsound
	}
	job.Offer(m)
	return nil
}
