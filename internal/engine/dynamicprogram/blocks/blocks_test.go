package blocks

import (
	"errors"
	"math/bits"
	"testing"

	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// leafRules makes one leaf of each vertex, on all its neighbours, and counts the blocks that it is given.
type leafRules struct{ given, pending *int }

func (r leafRules) Forget(bag *Bag, local []Block, out *Layouts) {
	*r.given, *r.pending = max(*r.given, len(local)), max(*r.pending, bits.OnesCount32(uint32(AllPending(local))))
	out.Add(Layout{Block: Block{Left: bag.Near[0], Right: bag.Near[0]}}, 0)
}

func (leafRules) Coexist(*Bag, []Block) bool { return true }

func TestRulesGetNoMoreBlocksThanTheyCanCount(t *testing.T) {
	const hubs = 7
	for leaves, want := range map[int]error{maxPending: nil, maxPending + 1: dp.ErrTooWide} {
		// Each leaf lies on the first hub and its own subset of the others.
		var edges [][2]int
		for leaf := range leaves {
			for hub := range Set(2*leaf + 1).All() {
				edges = append(edges, [2]int{leaf, leaves + hub})
			}
		}
		g, order := testgraph.Edges(leaves+hubs, edges...), make([]int32, leaves+hubs)
		for v := range order {
			order[v] = int32(v)
		}
		var given, pending int
		program := Program{NewRules: func() Rules { return leafRules{&given, &pending} }}
		_, err := program.Solve(engine.NewJob(t.Context(), problem.Deletion(g, model.Interval), 1), elimination.FromOrder(g, order), nil)
		if !errors.Is(err, want) || pending != given || want == nil && given != leaves {
			t.Errorf("%d leaves: the rules got %d and counted %d, error %v; want %v", leaves, given, pending, err, want)
		}
	}
}
