package dp

import (
	"errors"
	"slices"

	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
)

// ErrUnsound reports a solution that is not what its program claimed.
var ErrUnsound = errors.New("the dynamic program contradicts itself, which is a bug in whittle")

// Solution is what a program deletes.
type Solution struct {
	// Deleted has a flag for each vertex, if the problem deletes those, or else for each edge.
	// It is nil if the program was relaxed, and Cost is then only a lower bound.
	Deleted []bool
	Cost    int64
}

// Offer recognises what is left, and offers the model unless the job has one as good.
func (s Solution) Offer(job *engine.Job) error {
	if s.Deleted == nil || s.Cost >= job.Bounds().Upper {
		return nil
	}
	rest, kept := job.Graph, []int32(nil)
	if job.Kind.DeletesVertices() {
		for v, gone := range s.Deleted {
			if !gone {
				kept = append(kept, int32(v))
			}
		}
		rest = rest.Induced(kept)
	} else {
		rest = rest.Filter(func(e int) bool { return !s.Deleted[e] })
	}
	m, member, err := recognize.ModelWithin(rest, job.Class, func(int) bool { return !job.Machine().Stopped() })
	if err != nil {
		return ErrStopped
	}
	if member && job.Kind.DeletesVertices() {
		whole := slices.Repeat(model.Model{model.Removed()}, len(s.Deleted))
		for i, v := range kept {
			whole[v] = m[i]
		}
		m = whole
	}
	if !member || job.Cost(m) != s.Cost {
		return ErrUnsound
	}
	job.Offer(m)
	return nil
}
