package packing

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/class/recognize"
)

// recognizeAround asks recognition for a minimal non-member in a window. That
// says nothing of why it is one, so the obstruction relies on all its pairs.
func (f *finder) recognizeAround(seed int32, s shape) bool {
	w := &f.window
	w.grow(seed, s, w.admitsInduced)
	members := slices.Clone(w.members)
	if class.Of(f.job.Class).ClosedUnder(class.Gluing) {
		members = w.withoutTrees()
	}
	if len(members) < 3 {
		return false
	}
	slices.Sort(members)
	for _, v := range members {
		f.work += 100 + 20*f.g.Degree(int(v))
	}
	induced := f.g.Induced(members)
	minimal, _ := recognize.ObstructionWithin(induced, f.job.Class, f.spend)
	if minimal == nil {
		return false
	}
	f.begin()
	for i, u := range minimal {
		for _, v := range minimal[:i] {
			f.rely(members[u], members[v], induced.HasEdge(int(u), int(v)))
		}
	}
	f.endGroup()
	return f.finish(0)
}

// admitsInduced reports whether all pairs of v with the window's members are usable.
func (w *window) admitsInduced(v int32) bool {
	seen, usable := 0, true
	note := func(_ int, j int32) { seen, usable = seen+1, usable && w.usable(j) }
	w.eachEdge(v, note)
	w.eachAbsent(v, note)
	return usable && (w.unnumbered < w.limit || seen == len(w.members))
}

// withoutTrees returns the members that remain when those with one neighbour are dropped, again and again.
func (w *window) withoutTrees() (core []int32) {
	degree := make([]int, len(w.members))
	var leaves []int
	for i, v := range w.members {
		w.eachEdge(v, func(int, int32) { degree[i]++ })
		if degree[i] <= 1 {
			leaves = append(leaves, i)
		}
	}
	for k := 0; k < len(leaves); k++ {
		w.eachEdge(w.members[leaves[k]], func(i int, _ int32) {
			if degree[i]--; degree[i] == 1 {
				leaves = append(leaves, i)
			}
		})
	}
	for i, v := range w.members {
		if degree[i] > 1 {
			core = append(core, v)
		}
	}
	return core
}
