package blocks

import (
	"cmp"
	"encoding/binary"
	"slices"
	"unsafe"

	"github.com/whittle-solver/whittle/internal/dp"
)

// situation is one combination of blocks that hold the leaving vertex. What
// can become of them does not depend on the other blocks of a state, so it is
// worked out once.
type situation struct {
	local  []Block // without marks
	halves int
	// What the marks say of the leaving vertex: the fixed edges that it has met, or that it is deleted.
	met     EdgeSet
	deleted bool
	layouts []layout
	moves   []move
	first   int // the number of moves[0] among the moves of all situations
	err     error
}

// move is a layout in the form of a state.
type move struct {
	view
	note   uint64 // the edges that it keeps, or 1 if it deletes vertex 0
	gain   int64
	parted EdgeSet
}

// forget replaces, in each state, the blocks that hold vertex 0 by each of their layouts.
func (b *builder) forget(from *child) (dp.Step[*table], error) {
	blocks := from.renumbered(from.blocks)
	situations, situationOf, err := b.group(from.table, blocks)
	if err != nil {
		return dp.Step[*table]{}, err
	}
	c, err := b.layOut(situations, blocks)
	if err != nil {
		return dp.Step[*table]{}, err
	}
	var notes []uint64
	for i := range situations {
		situations[i].first = len(notes)
		for j := range situations[i].moves {
			notes = append(notes, situations[i].moves[j].note)
		}
	}
	translation, p := c.translate(blocks, &from.renumbering), b.newPool()
	err = b.workers.Each(from.len(), func(worker, i int) (work int) {
		w, s := b.worker(worker), &situations[situationOf[i]]
		orphan := w.loadRest(c, from.state(i), blocks, translation)
		met := b.own.bag.metIn(c, w.state)
		for j := range s.moves {
			move := &s.moves[j]
			if move.parted&^met != 0 || w.view.clashes(&move.view) {
				continue
			}
			work += 90
			w.chains.load(&w.view, &move.view)
			if orphan != 0 {
				w.chains.link(orphan, move.heir())
			}
			if state, ok := w.combine(c, &w.view, &move.view, b.ring); ok {
				p.add(worker, state, from.values[i]+move.gain, dp.Origin{Left: int32(i), Right: int32(s.first + j)})
			}
		}
		return work + 100 + 3*len(s.moves)
	}, p.settle)
	if err != nil {
		return dp.Step[*table]{}, err
	}
	step, err := b.reduce(c, p, &withoutLeaving)
	step.Notes = usedNotes(step.Origins, notes)
	return step, err
}

// group sorts the states into situations.
func (b *builder) group(t *table, blocks []Block) (situations []situation, situationOf []int32, err error) {
	situationOf = make([]int32, t.len())
	known := map[string]int32{}
	var key []byte
	for i := range situationOf {
		key = key[:0]
		for _, e := range t.state(i) {
			if blocks[e.id()].holdsLeaving() {
				key = binary.LittleEndian.AppendUint16(key, uint16(e.id()))
			}
		}
		index, ok := known[string(key)]
		if !ok {
			index = int32(len(situations))
			known[string(key)] = index
			s := situation{local: make([]Block, 0, len(key)/2)}
			for j := 0; j < len(key); j += 2 {
				s.add(&b.own.bag, blocks[binary.LittleEndian.Uint16(key[j:])])
			}
			situations = append(situations, s)
		}
		situationOf[i] = index
		if err := b.workers.Spend(40); err != nil {
			return nil, nil, err
		}
	}
	return situations, situationOf, nil
}

func (s *situation) add(bag *Bag, b Block) {
	switch {
	case b.marked() == Leaving:
		s.deleted = true
	case b.marked() != 0:
		s.met |= bag.Among(b.marked())
	case b.IsHalf():
		s.halves++
		fallthrough
	default:
		s.local = append(s.local, b)
	}
}

func (b Block) holdsLeaving() bool { return b.named()&Leaving != 0 }

// loadRest loads the view of a state without the blocks that hold vertex 0.
// It returns the anchor of the half that thereby loses its mate, if any.
func (w *worker) loadRest(c *catalog, state []entry, blocks []Block, t *translation) (orphan uint8) {
	w.state = w.state[:0]
	for _, e := range state {
		if !blocks[e.id()].holdsLeaving() {
			w.state = append(w.state, t.entry(e))
		} else if e.mate() != 0 {
			orphan = uint8(t.mates[e.mate()])
		}
	}
	w.view.load(c, w.state)
	return orphan
}

// heir returns the half that continues a half which the move took in, if any.
func (m *move) heir() uint8 {
	if m.open == 0 {
		return 0
	}
	return uint8(second + m.open.First() + 1)
}

// layOut finds the moves of each situation, and a catalog for them and the blocks that stay.
func (b *builder) layOut(situations []situation, blocks []Block) (*catalog, error) {
	err := b.workers.Each(len(situations), func(worker, i int) int { return b.findLayouts(b.worker(worker), &situations[i]) }, nil)
	if err != nil {
		return nil, err
	}
	all := slices.DeleteFunc(slices.Clone(blocks), Block.holdsLeaving)
	var seen Index
	var parts []Block
	for i := range situations {
		for _, l := range situations[i].layouts {
			parts = l.appendMarks(l.appendParts(parts[:0]), &b.own.bag)
			for _, part := range parts {
				if _, isNew := seen.Number(part.Key()); isNew {
					all = append(all, part)
				}
			}
		}
		if err := cmp.Or(situations[i].err, b.workers.Spend(50*len(situations[i].layouts))); err != nil {
			return nil, err
		}
	}
	c, err := newCatalog(b.workers, all, b.ring)
	if err != nil {
		return nil, err
	}
	return c, b.workers.Each(len(situations), func(worker, i int) int { return b.findMoves(b.worker(worker), c, &situations[i]) }, nil)
}

func (b *builder) findLayouts(w *worker, s *situation) (work int) {
	bag := &b.own.bag
	w.layouts.reset(bag, b.workers)
	dead := len(s.local) == 1 && s.local[0].Dead != 0
	switch {
	case len(s.local) > maxPending:
		w.layouts.Refuse()
	case dead:
		w.layouts.Add(Layout{}, 0) // it has settled all its edges
	case !s.deleted:
		w.rules.Forget(bag, s.local, &w.layouts)
	}
	s.layouts = make([]layout, 0, len(w.layouts.found)+1)
	for _, l := range w.layouts.found {
		// A ring has no loose end: a side is empty only where a half was taken in.
		if (!b.ring || dead || l.emptySides() == s.halves) && bag.admit(&l, s.met, b.ring) {
			s.layouts = append(s.layouts, l)
		}
	}
	if len(s.local) == 0 && bag.deletable&Leaving != 0 {
		s.layouts = append(s.layouts, layout{deleted: Leaving})
	}
	const layoutBytes = int64(unsafe.Sizeof(layout{}) + unsafe.Sizeof(move{}))
	s.err = cmp.Or(w.layouts.err, b.workers.Reserve(layoutBytes*int64(len(s.layouts))))
	return 200 + 80*w.layouts.steps
}

func (l Layout) emptySides() int { return 2 - min(l.Left.Len(), 1) - min(l.Right.Len(), 1) }

// appendParts appends the blocks that stand for l in a state.
func (l Layout) appendParts(parts []Block) []Block {
	if l.Free {
		return parts
	}
	through := l.Block
	through.Dead = 0
	if l.Passing() != 0 && !l.Wraps {
		parts = append(parts, through)
	} else {
		for _, side := range [...]Set{l.Left, l.Right} {
			if side != 0 {
				parts = append(parts, l.half(side))
			}
		}
	}
	if l.Wraps {
		parts = append(parts, Block{})
	}
	for u := range l.Dead.All() {
		parts = append(parts, Block{Dead: Only(u)})
	}
	return parts
}

// findMoves turns the layouts that no other dominates into moves.
func (b *builder) findMoves(w *worker, c *catalog, s *situation) (work int) {
	states := &w.drafts
	states.clear()
	for i, l := range s.layouts {
		w.blocks, w.state = l.appendMarks(l.appendParts(w.blocks[:0]), &b.own.bag), w.state[:0]
		for _, part := range w.blocks {
			w.state = append(w.state, c.entryOf(part))
		}
		if l.Passing() == 0 && l.emptySides() == 0 {
			w.state[0] |= entry(w.state[1].anchor())
			w.state[1] |= entry(w.state[0].anchor())
		}
		slices.Sort(w.state)
		states.add(w.state, candidate{value: b.own.bag.gain(l), origin: dp.Origin{Right: int32(i)}, demand: uint16(c.demand(w.state))})
	}
	slices.SortFunc(states.candidates, compareCandidates)
	w.rivals.clear()
	w.fitter.visited = 0
	entries := make([]entry, 0, len(states.entries))
	for i := 0; i < len(states.candidates) && !b.workers.Stopped(); i++ {
		state, l := states.state(&states.candidates[i]), s.layouts[states.candidates[i].origin.Right]
		gain := states.candidates[i].value
		if w.view.load(c, state); !w.fitter.dominated(b, c, &w.rivals, &w.view, gain) {
			w.rivals.insert(state, gain)
			entries = append(entries, state...)
			w.view.entries = entries[len(entries)-len(state):]
			s.moves = append(s.moves, move{w.view, l.note(b.problem), gain, l.parted})
		}
	}
	work, s.layouts = 500*len(s.layouts)+2*w.fitter.visited, nil
	return work
}

// usedNotes returns the distinct notes that the origins point at, and repoints them.
func usedNotes(origins []dp.Origin, notes []uint64) []uint64 {
	used := make([]uint64, len(origins))
	for i, origin := range origins {
		used[i] = notes[origin.Right]
	}
	slices.Sort(used)
	used = slices.Clone(slices.Compact(used))
	for i, origin := range origins {
		at, _ := slices.BinarySearch(used, notes[origin.Right])
		origins[i].Right = int32(at)
	}
	return used
}
