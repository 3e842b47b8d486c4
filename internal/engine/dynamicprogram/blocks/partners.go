package blocks

import (
	"slices"
	"unsafe"
)

// stateSet is a bit for each state of a table.
type stateSet []uint64

func (s stateSet) add(i int) { s[i/64] |= 1 << (i % 64) }

func (s stateSet) addAll(t stateSet) {
	for i := range min(len(s), len(t)) {
		s[i] |= t[i]
	}
}

// partners indexes a table, to rule out 64 of its states at a time.
type partners struct {
	states   []view
	words    int
	deleting Set // the vertices that some state deletes
	// By vertex: the states where it is in a block or dead, is dead, is deleted, has one end inside, has two.
	taken, dead, deleted, oneEnd, twoEnds [MaxBag]stateSet
	// By block: the states that hold it, and those that hold one that it cannot coexist with.
	holding, against []stateSet
	// By shared leaf: the states that have room for it, and those that are worth more with it.
	roomFor, betterWith []stateSet
}

func (b *builder) index(c *catalog, t *child, from *translation, other *child, fromOther *translation, leaves *sharedLeaves) (*partners, error) {
	x := &partners{words: (t.len() + 63) / 64}
	sets := 5*b.own.bag.size + len(from.entries) + len(fromOther.entries) + 2*leaves.count
	if err := b.workers.Reserve(int64(t.len())*int64(unsafe.Sizeof(view{})) + 8*int64(sets*x.words) + t.Bytes()); err != nil {
		return nil, err
	}
	space := make(stateSet, sets*x.words)
	next := func() (s stateSet) {
		s, space = space[:x.words], space[x.words:]
		return s
	}
	for u := range b.own.bag.size {
		x.taken[u], x.dead[u], x.deleted[u], x.oneEnd[u], x.twoEnds[u] = next(), next(), next(), next(), next()
	}
	x.holding, x.against = make([]stateSet, len(c.blocks)), make([]stateSet, len(c.blocks))
	for _, e := range from.entries {
		x.holding[e.id()] = next()
	}
	for _, e := range fromOther.entries {
		x.against[e.id()] = next()
	}
	for range leaves.count {
		x.roomFor, x.betterWith = append(x.roomFor, next()), append(x.betterWith, next())
	}
	x.load(c, t.table, from)
	upgrades, err := leaves.upgrades(b, t.table, from, other.table)
	if err != nil {
		return nil, err
	}
	for j := range x.states {
		for s := leaves.roomIn(x.states[j].entries); s != 0; s &= s - 1 {
			x.roomFor[s.first()].add(j)
		}
		for s := upgrades[j]; s != 0; s &= s - 1 {
			x.betterWith[s.first()].add(j)
		}
	}
	if err := b.workers.Spend(150 * t.len()); err != nil || b.ring {
		return x, err
	}
	return x, b.workers.Each(len(fromOther.entries), func(worker, i int) (work int) {
		w, id := b.worker(worker), fromOther.entries[i].id()
		for _, e := range from.entries {
			own, other := c.facts[id].vertices, c.facts[e.id()].vertices
			if own&other == 0 || min(own.Len(), other.Len()) == 1 {
				continue
			}
			work += 40
			if w.blocks = append(w.blocks[:0], c.blocks[id], c.blocks[e.id()]); !w.rules.Coexist(&b.own.bag, w.blocks) {
				x.against[id].addAll(x.holding[e.id()])
				work += x.words
			}
		}
		return work + 2*len(from.entries)
	}, nil)
}

func (x *partners) load(c *catalog, t *table, from *translation) {
	entries := from.appendState(make([]entry, 0, len(t.entries)), t.entries)
	x.states = make([]view, t.len())
	for j := range x.states {
		x.states[j].load(c, entries[t.starts[j]:t.starts[j+1]])
		x.add(j)
	}
}

func (x *partners) add(j int) {
	v := &x.states[j]
	x.deleting |= v.deleted
	for u := range (v.used | v.dead).All() {
		x.taken[u].add(j)
		if v.dead.Has(u) {
			x.dead[u].add(j)
		}
		if v.oneEnd.Has(u) {
			x.oneEnd[u].add(j)
		}
		if v.twoEnds.Has(u) {
			x.twoEnds[u].add(j)
		}
	}
	for u := range v.deleted.All() {
		x.deleted[u].add(j)
	}
	for _, e := range v.entries {
		x.holding[e.id()].add(j)
	}
}

// excluded returns, in s, the states that clash with v, and the spare bits.
func (x *partners) excluded(s stateSet, v *view) stateSet {
	s = slices.Grow(s[:0], x.words)[:x.words]
	clear(s)
	if spare := len(x.states) % 64; spare != 0 {
		s[x.words-1] = ^uint64(0) << spare
	}
	for u := range (v.used | v.dead).All() {
		if s.addAll(x.dead[u]); x.deleting.Has(u) {
			s.addAll(x.deleted[u])
		}
		switch {
		case v.dead.Has(u):
			s.addAll(x.taken[u])
		case v.twoEnds.Has(u):
			s.addAll(x.oneEnd[u])
		case v.oneEnd.Has(u):
			s.addAll(x.twoEnds[u])
		}
	}
	for u := range v.deleted.All() {
		s.addAll(x.taken[u])
	}
	for _, e := range v.entries {
		s.addAll(x.against[e.id()])
	}
	return s
}

// excludeUpgradable adds the states that have room for an upgrade of another
// state, or an upgrade that it has room for.
func (x *partners) excludeUpgradable(s stateSet, room, upgrades leafSet) {
	for ; room != 0; room &= room - 1 {
		s.addAll(x.betterWith[room.first()])
	}
	for ; upgrades != 0; upgrades &= upgrades - 1 {
		s.addAll(x.roomFor[upgrades.first()])
	}
}
