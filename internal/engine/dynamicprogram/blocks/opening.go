package blocks

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine"
)

// Opening is the table of a graph whose last few vertices are not forgotten.
type Opening struct {
	run       *run
	forgotten int64 // the weight of the edges at forgotten vertices
}

// Open forgets all but the last so many vertices of the forest's order, which
// must form a bag with all others below it. Blocks number them in that order.
func (p Program) Open(job *engine.Job, forest *elimination.Forest, open int) (Opening, error) {
	count := len(forest.Order) - open
	r, err := p.run(job, forest, count, nil)
	return Opening{r, job.Graph.TotalUnits() - job.Graph.Induced(slices.Sorted(slices.Values(forest.Order[count:]))).TotalUnits()}, err
}

// Len returns the number of states.
func (o Opening) Len() int {
	root, _ := o.run.outcome.Root()
	return root.len()
}

// State returns the sides of a state's blocks, with mates put together again,
// and the weight of the edges that it has settled as kept.
func (o Opening) State(i int) (blocks []Block, units int64) {
	root, offset := o.run.outcome.Root()
	state := root.state(i)
	for _, e := range state {
		b := root.blocks[e.id()]
		if e.mate() > e.anchor() {
			mate := slices.IndexFunc(state, func(other entry) bool { return other.anchor() == e.mate() })
			b.Right = root.blocks[state[mate].id()].Left
		} else if e.mate() != 0 {
			continue
		}
		blocks = append(blocks, Block{Left: b.Left, Right: b.Right, Dead: b.Dead})
	}
	return blocks, o.forgotten + offset + root.values[i]
}

// Unkept says, for each edge, whether a state has lost it or not settled it yet.
func (o Opening) Unkept(i int) []bool { return o.run.backtrack(i) }
