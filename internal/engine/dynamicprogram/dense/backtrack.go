package dense

import (
	"math/bits"
	"slices"

	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/engine"
)

// backtrack finds, from the root down, the term that gave each chosen allotment its value. It returns the deleted edges.
func (r *run) backtrack(job *engine.Job) ([]bool, error) {
	deleted, chosen := slices.Repeat([]bool{true}, r.graph.NumEdges()), make([]uint16, len(r.tree))
	keep := func(b *bag, met pairs) {
		for ; met != 0; met &= met - 1 {
			deleted[b.edges[bits.TrailingZeros8(uint8(met))]] = false
		}
	}
	for node := int32(len(r.tree) - 1); node >= 0; node-- {
		if r.steps[node].shape == bundle {
			continue
		}
		s, t, allotment := r.shapes[r.steps[node].shape], r.outcome.Table(int(node)), int(chosen[node])
		whole, scope := r.load(node, 1<<s.size-1), r.load(node, s.scope())
		// An allotment that no smaller one matches has its value from a term of the kernel.
		for smaller := &r.catalogs[s.scope().Len()].smaller; ; {
			terms := smaller.terms[allotment]
			i := slices.IndexFunc(terms, func(x term) bool { return t.value(int(x.of[0]))+scope.weigh(x.met) == t.value(allotment) })
			if i < 0 {
				break
			}
			keep(&scope, terms[i].met)
			allotment = int(terms[i].of[0])
		}
		children, terms := r.children(node), r.kernels[s].terms[allotment]
		best := r.bestTerm(terms, children, &whole)
		keep(&whole, best.met)
		for i, child := range children {
			chosen[child] = best.of[i]
		}
		if !job.Spend(500 + 10*len(terms)) {
			return nil, dp.ErrStopped
		}
	}
	return deleted, nil
}

func (r *run) bestTerm(terms []term, children []int32, whole *bag) (best term) {
	most := int64(impossible)
	for _, t := range terms {
		value := whole.weigh(t.met)
		for i, child := range children {
			value += r.outcome.Table(int(child)).value(int(t.of[i]))
		}
		if value > most {
			most, best = value, t
		}
	}
	return best
}

func (b *bag) weigh(met pairs) (total int64) {
	for ; met != 0; met &= met - 1 {
		total += b.weights[bits.TrailingZeros8(uint8(met))]
	}
	return total
}
