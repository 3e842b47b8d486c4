package dp

import (
	"errors"
	"slices"

	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// ErrUnsound reports a solution that is not what its program claimed.
var ErrUnsound = errors.New("the dynamic program contradicts itself, which is a bug in whittle")

// NothingDeleted returns a flag for each vertex, if the problem deletes those, or else for each edge.
func NothingDeleted(p *problem.Problem) []bool {
	if p.Kind.DeletesVertices() {
		return make([]bool, p.Graph.NumVertices())
	}
	return make([]bool, p.Graph.NumEdges())
}

// Offer recognises what a program has left, and offers the model. The flags are
// those of [NothingDeleted], and cost is what the program says that they cost.
func Offer(job *engine.Job, deleted []bool, cost int64) error {
	rest, kept := job.Graph, []int32(nil)
	if job.Kind.DeletesVertices() {
		for v, gone := range deleted {
			if !gone {
				kept = append(kept, int32(v))
			}
		}
		rest = rest.Induced(kept)
	} else {
		rest = rest.Filter(func(e int) bool { return !deleted[e] })
	}
	m, member, err := recognize.ModelWithin(rest, job.Class, func(int) bool { return !job.Machine().Stopped() })
	if err != nil {
		return ErrStopped
	}
	if member && job.Kind.DeletesVertices() {
		whole := slices.Repeat(model.Model{model.Removed()}, len(deleted))
		for i, v := range kept {
			whole[v] = m[i]
		}
		m = whole
	}
	if !member || job.Cost(m) != cost {
		return ErrUnsound
	}
	job.Offer(m)
	return nil
}
