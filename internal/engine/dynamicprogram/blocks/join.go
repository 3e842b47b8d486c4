package blocks

import (
	"math/bits"
	"slices"

	"github.com/whittle-solver/whittle/internal/dp"
)

// join unites each state of one child with each state of the other.
func (b *builder) join(left, right *child) (dp.Step[*table], error) {
	outer, inner, swapped := left, right, left.len() < right.len()
	if swapped {
		outer, inner = right, left
	}
	outerBlocks, innerBlocks := outer.renumbered(outer.blocks), inner.renumbered(inner.blocks)
	c, err := newCatalog(b.workers, slices.Concat(outerBlocks, innerBlocks), b.ring)
	if err != nil {
		return dp.Step[*table]{}, err
	}
	fromOuter := c.translate(outerBlocks, &outer.renumbering)
	leaves := newSharedLeaves(c, left.place&right.place)
	partners, err := b.index(c, inner, c.translate(innerBlocks, &inner.renumbering), outer, fromOuter, leaves)
	if err != nil {
		return dp.Step[*table]{}, err
	}
	upgrades, err := leaves.upgrades(b, outer.table, fromOuter, inner.table)
	if err != nil {
		return dp.Step[*table]{}, err
	}
	p := b.newPool()
	err = b.workers.Each(outer.len(), func(worker, i int) (work int) {
		w := b.worker(worker)
		w.state = fromOuter.appendState(w.state[:0], outer.state(i))
		w.view.load(c, w.state)
		w.excluded = partners.excluded(w.excluded, &w.view)
		partners.excludeUpgradable(w.excluded, leaves.roomIn(w.state), upgrades[i])
		for word, excluded := range w.excluded {
			for open := ^excluded; open != 0; open &= open - 1 {
				j := 64*word + bits.TrailingZeros64(open)
				work += 90
				w.chains.load(&w.view, &partners.states[j])
				if state, ok := w.combine(c, &w.view, &partners.states[j], b.ring); ok {
					origin := dp.Origin{Left: int32(i), Right: int32(j)}
					if swapped {
						origin.Left, origin.Right = origin.Right, origin.Left
					}
					p.add(worker, state, outer.values[i]+inner.values[j], origin)
				}
			}
		}
		return work + 100 + 8*len(w.excluded)
	}, p.settle)
	if err != nil {
		return dp.Step[*table]{}, err
	}
	same := onto(^Set(0))
	return b.reduce(c, p, &same)
}
