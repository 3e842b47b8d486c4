package blocks

import (
	"math/bits"

	"github.com/whittle-solver/whittle/internal/dp"
)

// A leaf can serve both sides of a join. So if one state has room for a leaf,
// and the other's table holds the other state with that leaf at a higher value,
// the pair is not worth forming: the upgraded pair has the same union and is
// worth more. Among cliques that rules out most pairs.

// leafSet is a set of the first 64 leaves that lie within both bags of a join.
type leafSet uint64

func (s leafSet) first() int { return bits.TrailingZeros64(uint64(s)) }

// sharedLeaves tells, by block, which of those leaves it is and which it has room for.
type sharedLeaves struct {
	is, room []leafSet
	count    int
}

func newSharedLeaves(c *catalog, shared Set) *sharedLeaves {
	s := &sharedLeaves{is: make([]leafSet, len(c.blocks)), room: make([]leafSet, len(c.blocks))}
	for id, b := range c.blocks {
		if b.IsLeaf() && b.Left.Within(shared) && s.count < 64 {
			s.is[id] = 1 << s.count
			s.count++
		}
		for _, leaf := range c.facts[id].beside {
			if leaf >= 0 {
				s.room[id] |= s.is[leaf]
			}
		}
	}
	return s
}

func (s *sharedLeaves) roomIn(state []entry) (room leafSet) {
	for _, e := range state {
		room |= s.room[e.id()]
	}
	return room
}

// upgrades returns, for each state of t, the leaves that it is worth more with.
// Against a small table it does not pay to find any.
func (s *sharedLeaves) upgrades(b *builder, t *table, from *translation, against *table) ([]leafSet, error) {
	const smallTable = 24
	upgrades := make([]leafSet, t.len())
	if s.count == 0 || against.len() < smallTable {
		return upgrades, nil
	}
	if err := b.workers.Reserve(4 * t.Bytes()); err != nil {
		return nil, err
	}
	known := &b.own.spare[0] // the pool needs it only later
	if !b.workers.Solo() {
		known = &shard{}
	}
	known.reset()
	// Going up in value, a state is known before its upgrades come.
	var lighter []entry
	for i := t.len() - 1; i >= 0; i-- {
		state := t.state(i)
		for at, e := range state {
			leaf := s.is[from.entry(e).id()]
			if leaf == 0 {
				continue
			}
			lighter = append(append(lighter[:0], state[:at]...), state[at+1:]...)
			if _, c := known.find(lighter, slotHash(hashState(lighter))); c != nil && c.value < t.values[i] {
				upgrades[c.origin.Left] |= leaf
			}
		}
		known.put(state, candidate{value: t.values[i], origin: dp.Origin{Left: int32(i)}, hash: slotHash(hashState(state))})
		if err := b.workers.Spend(150); err != nil {
			return nil, err
		}
	}
	return upgrades, nil
}
