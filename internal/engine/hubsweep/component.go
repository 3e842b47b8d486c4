package hubsweep

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
)

// needs is a set of a component's pieces.
type needs [2]uint64

const mostPieces = 128

func only(piece int) (n needs) {
	n[piece/64] = 1 << (piece % 64)
	return n
}

func (n needs) union(m needs) needs   { return needs{n[0] | m[0], n[1] | m[1]} }
func (n needs) common(m needs) needs  { return needs{n[0] & m[0], n[1] & m[1]} }
func (n needs) without(m needs) needs { return needs{n[0] &^ m[0], n[1] &^ m[1]} }
func (n needs) within(m needs) bool   { return n.without(m) == needs{} }
func (n needs) meets(m needs) bool    { return n.common(m) != needs{} }

// option is a state of a component's table: it keeps so much if its pieces find their places.
type option struct {
	needs needs
	units int64
}

// component is a component of the graph without its hubs, or several next to the same hubs.
type component struct {
	graph    *graph.Graph // with the hubs next to it
	vertices []int32
	opening  blocks.Opening
	// pieces are the blocks of the table, on the hubs' numbers. One that a state has twice is listed twice.
	pieces  []blocks.Block
	options []option // the best first
	potentials
}

// listOptions reads the table, and reports whether it has few enough pieces.
func (l *component) listOptions(scope blocks.Set) bool {
	for i := range l.opening.Len() {
		state, units := l.opening.State(i)
		o := option{units: units}
		for _, b := range state {
			b = blocks.Block{Left: b.Left.Spread(scope), Right: b.Right.Spread(scope), Dead: b.Dead.Spread(scope)}
			piece := 0
			for piece < len(l.pieces) && (l.pieces[piece] != b || !b.IsLeaf() && o.needs.meets(only(piece))) {
				piece++
			}
			if piece == mostPieces {
				return false
			}
			if o.needs = o.needs.union(only(piece)); piece == len(l.pieces) {
				l.pieces = append(l.pieces, b)
			}
		}
		l.options = append(l.options, o)
	}
	return true
}

// bestWith returns the best state that needs no more than was found. One needs nothing.
func (l *component) bestWith(found needs) int {
	return slices.IndexFunc(l.options, func(o option) bool { return o.needs.within(found) })
}

// leafAt returns the leaf that fits where just the given hubs are active, if there is one.
func (l *component) leafAt(active blocks.Set) needs {
	if piece := slices.Index(l.pieces, blocks.Block{Left: active, Right: active}); piece >= 0 {
		return only(piece)
	}
	return needs{}
}

// lostAt returns the pieces that have no place from a point on.
func (l *component) lostAt(at point) (lost needs) {
	for piece, b := range l.pieces {
		// The hubs that end inside on one of its sides must be still to start.
		tooLate := b.Left&^b.Right&at.active != 0 && b.Right&^b.Left&at.active != 0
		if tooLate || b.Vertices()&at.ended != 0 || b.Dead&at.started() != 0 {
			lost = lost.union(only(piece))
		}
	}
	return lost
}
