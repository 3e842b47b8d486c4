package localsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// greedyChords returns a circle subgraph. In breadth-first order, each chord
// goes round the heaviest stretch of ends that belong to different neighbours.
// One end is such a stretch, so it keeps at least a spanning forest.
func greedyChords(p *problem.Problem, halted halt) model.Model {
	g, n := p.Graph, p.Graph.NumVertices()
	head := int32(2 * n) // of a ring of ends, each twice its vertex plus its side
	next, prev := slices.Repeat([]int32{none}, 2*n+1), make([]int32, 2*n+1)
	next[head], prev[head] = head, head
	insert := func(end, after int32) {
		next[end], prev[end] = next[after], after
		prev[next[after]], next[after] = end, end
	}
	b, inside, late := base{g: g, toFocus: slices.Repeat([]int64{none}, n+1)}, make([]bool, n), false
	for step, v := range breadthFirst(g) {
		if late = late || halted.at(step); late {
			insert(2*v, prev[head])
			insert(2*v+1, 2*v)
			continue
		}
		b.focus(v)
		before, last, best := prev[head], 2*v, int64(-1)
		for _, u := range g.Neighbors(int(v)) {
			for _, from := range [2]int32{2 * u, 2*u + 1} {
				if next[from] == none || b.nearFocus(prev[from]/2) {
					continue
				}
				var gain int64
				to := from
				for ; b.nearFocus(to / 2); to = next[to] {
					for ; inside[to/2]; from = next[from] {
						inside[from/2], gain = false, gain-b.toFocus[from/2]
					}
					if inside[to/2], gain = true, gain+b.toFocus[to/2]; gain > best {
						before, last, best = prev[from], to, gain
					}
				}
				for ; from != to; from = next[from] {
					inside[from/2] = false
				}
			}
		}
		b.unfocus(v)
		insert(2*v, before)
		insert(2*v+1, last)
	}
	m := make(model.Model, n)
	for end, at := next[head], 0; end != head; end, at = next[end], at+1 {
		m[end/2][end%2] = at
	}
	return m
}

// asChords bends the two lines of a permutation model into a circle.
func asChords(m model.Model) model.Model {
	chords := slices.Clone(m)
	for v, object := range m {
		if !object.IsRemoved() {
			chords[v][1] = 4*len(m) - object[1]
		}
	}
	return chords
}
