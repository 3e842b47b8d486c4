package blocks

import "github.com/whittle-solver/whittle/internal/dp"

// Rules is the geometry of one class. A value is used by one goroutine at a time.
type Rules interface {
	// Forget lays out the object of vertex 0 together with the given blocks,
	// which are all those that hold it, and with any of its neighbours.
	// It reports each way to do so, but may leave out one if it reports
	// another that fits in its place and keeps as much.
	Forget(bag *Bag, local []Block, out *Layouts)
	// Coexist reports whether blocks that hang together by shared vertices can
	// lie in one model. It may err towards yes: Forget has the last word.
	Coexist(bag *Bag, blocks []Block) bool
}

// Pending is a set of the blocks given to [Rules], by their index: those yet to place.
type Pending uint32

// maxPending is the most blocks that [Rules] are given at once.
const maxPending = 32

// AllPending returns the set of all the blocks.
func AllPending(all []Block) Pending { return 1<<len(all) - 1 }

// Program is a dynamic program over blocks.
type Program struct {
	NewRules func() Rules
	// Ring asks for models that cover a circle, in place of models on a line.
	Ring bool
	// MaxEffort, if not zero, is the most that a step on a line should take. Larger ones are relaxed (relax.go).
	MaxEffort int64
}

// Layout is the single block that a forget step leaves of vertex 0 and its blocks.
type Layout struct {
	// Block's Dead holds all the vertices, other than 0, that now end on both sides inside.
	Block
	// Wraps says that objects on both sides do not pass, but go round the circle.
	Wraps bool
	// Free says that the block fits into any model, so that no state needs to hold it.
	Free bool
}

// maxSteps bounds the search of one call of Forget, and with it its memory.
// A bag that needs more has far too many states anyway.
const maxSteps = 1 << 18

// Layouts collects what one call of Forget finds.
type Layouts struct {
	bag     *Bag
	workers *dp.Workers
	index   Index
	found   []layout
	steps   int
	err     error
}

type layout struct {
	Layout
	kept EdgeSet
	// What admit finds out: the neighbours of vertex 0 that it deletes, and
	// the fixed edges that it parts for good, which must have met before.
	deleted Set
	parted  EdgeSet
}

// Add reports a layout and the edges that it settles as kept. An edge is
// settled once its objects meet and no side of the block holds them both.
func (l *Layouts) Add(found Layout, kept EdgeSet) {
	if found.Passing() == 0 || found.Wraps {
		// The halves turn over independently, so only each half's own lines matter.
		found.Lower = found.half(found.Left).Lower | found.half(found.Right).Lower
	}
	found.Block = found.Canonical()
	if i, isNew := l.index.Number(found.key()); isNew {
		l.found = append(l.found, layout{Layout: found, kept: kept})
	} else if l.bag.Outweighs(kept, l.found[i].kept) {
		l.found[i].kept = kept
	}
}

func (l Layout) key() [2]uint64 {
	if l.Wraps {
		l.Dead |= Leaving // which is never listed as dead
	}
	return l.Key()
}

// Step counts a step of the search, and reports whether to go on.
func (l *Layouts) Step() bool {
	switch l.steps++; {
	case l.err != nil:
	case l.steps > maxSteps:
		l.err = dp.ErrTooWide
	case l.steps%pollEvery == 0 && l.workers.Stopped():
		l.err = dp.ErrStopped
	}
	return l.err == nil
}

// Refuse reports a layout too large to write down, which ends the program.
func (l *Layouts) Refuse() { l.err = dp.ErrTooWide }

func (l *Layouts) reset(bag *Bag, workers *dp.Workers) {
	l.index.clear()
	*l = Layouts{bag: bag, workers: workers, index: l.index, found: l.found[:0]}
}

// Emptied returns an empty map, reusing m unless clearing it would cost more than a new one.
func Emptied[K comparable, V int32 | EdgeSet | bool](m map[K]V) map[K]V {
	const worthClearing = 256
	if m == nil || len(m) > worthClearing {
		return map[K]V{}
	}
	clear(m)
	return m
}
