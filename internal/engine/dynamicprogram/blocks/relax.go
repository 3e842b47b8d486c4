package blocks

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/dp"
)

// A state with fewer blocks asks less of the future. So if a table is too large for its
// next step, all its states may give up the blocks of one vertex and keep their values.
// Far fewer then differ, and the program's optimum becomes a lower bound. A step that
// is too large even so gives up all blocks, and what lies below it adds up with the rest.

// buildRelaxed builds a table within the program's limit of effort.
func (b *builder) buildRelaxed(node int, children [2]*child) (dp.Step[*table], error) {
	var sources [2][]int32 // of each state of a relaxed child, in its first table
	for b.effort > b.MaxEffort {
		side := 0
		if children[1] != nil && children[1].len() > children[0].len() {
			side = 1
		}
		blocks := children[side].renumbered(children[side].blocks)
		freed := leastMissed(children[side].table, blocks)
		if freed == 0 {
			break
		}
		b.relaxed = true
		step, err := b.relax(children[side], blocks, freed)
		if err != nil {
			return step, err
		}
		earlier := make([]int32, len(step.Origins))
		for i, origin := range step.Origins {
			earlier[i] = source(sources[side], origin.Left)
		}
		children[side], sources[side] = &child{step.Table, onto(^Set(0)), children[side].place}, earlier
		b.effort = b.Effort(node, children[0].table, children[1].tableOrNil())
	}
	step, err := b.build(children)
	if errors.Is(err, dp.ErrTooWide) {
		return giveUp(), nil
	}
	if err == nil {
		step.Table.relaxed = b.relaxed
	}
	for i, origin := range step.Origins {
		step.Origins[i] = dp.Origin{Left: source(sources[0], origin.Left), Right: source(sources[1], origin.Right)}
	}
	return step, err
}

func source(sources []int32, state int32) int32 {
	if sources == nil {
		return state
	}
	return sources[state]
}

// giveUp returns a table that asks nothing, and is worth as much as the children's best states together.
func giveUp() dp.Step[*table] {
	t := *nothingForgotten
	t.relaxed = true
	return dp.Step[*table]{Table: &t, Origins: []dp.Origin{{}}}
}

// relax drops the blocks of one vertex from every state.
func (b *builder) relax(from *child, blocks []Block, freed Set) (dp.Step[*table], error) {
	c, err := newCatalog(b.workers, slices.Clone(blocks), false)
	if err != nil {
		return dp.Step[*table]{}, err
	}
	translation, p := c.translate(blocks, &from.renumbering), b.newPool()
	err = b.workers.Each(from.len(), func(worker, i int) int {
		w := b.worker(worker)
		w.state = w.state[:0]
		var orphans uint32
		for _, e := range from.state(i) {
			if claims(blocks[e.id()])&freed == 0 {
				w.state = append(w.state, translation.entry(e))
			} else {
				orphans |= 1 << translation.entry(e).mate()
			}
		}
		for j, e := range w.state {
			if orphans>>e.anchor()&1 != 0 {
				w.state[j] = e.unmated()
			}
		}
		p.add(worker, w.state, from.values[i], dp.Origin{Left: int32(i)})
		return 100
	}, p.settle)
	if err != nil {
		return dp.Step[*table]{}, err
	}
	same, lasting := onto(^Set(0)), *b
	lasting.transient = false
	return lasting.reduce(c, p, &same)
}

// claims returns the vertices that b asks something of. The mark of an edge asks nothing.
func claims(b Block) Set {
	if b.marked().Len() == 2 {
		return 0
	}
	return b.named()
}

// leastMissed returns the vertex without whose blocks a state can be worth most. Of equals, it takes the one in most states.
func leastMissed(t *table, blocks []Block) (chosen Set) {
	var holding [MaxBag]int
	bestWithout := slices.Repeat([]int64{math.MinInt64}, MaxBag)
	for i, value := range t.values {
		var claimed Set
		for _, e := range t.state(i) {
			claimed |= claims(blocks[e.id()])
		}
		for u := range MaxBag {
			if claimed.Has(u) {
				holding[u]++
			} else {
				bestWithout[u] = max(bestWithout[u], value)
			}
		}
	}
	for u, count := range holding {
		if w := chosen.First(); count > 0 && (chosen == 0 || cmp.Or(cmp.Compare(bestWithout[u], bestWithout[w]), count-holding[w]) > 0) {
			chosen = Only(u)
		}
	}
	return chosen
}
