package dense

import (
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
)

// maxChildren is the most scopes in a bag that hold its leaving vertex and not each other.
const maxChildren = 3

// shape is a kind of step: its bag, its children's scopes, and whether it forgets vertex 0.
type shape struct {
	size, children uint8
	scopes         [maxChildren]set
	forgets        bool
}

// scope returns the vertices of the step's own table.
func (s shape) scope() set {
	if s.forgets {
		return (1<<s.size - 1) &^ blocks.Leaving
	}
	return 1<<s.size - 1
}

// term is one way to reach an allotment: an allotment of each child, and the pairs that meet besides.
type term struct {
	of  [maxChildren]uint16
	met pairs
}

// kernel lists the terms of each allotment.
type kernel struct {
	terms [][]term
	size  int
	free  []term
}

// add lists the terms of the next allotment. It copies them into large pieces of memory, which never have to grow.
func (k *kernel) add(terms []term) {
	const pieceSize = 1 << 14
	if len(terms) > len(k.free) {
		k.free = make([]term, max(len(terms), min(pieceSize, k.size)))
	}
	count := copy(k.free, terms)
	k.terms, k.free, k.size = append(k.terms, k.free[:count]), k.free[count:], k.size+count
}

// share is what each child gets of some part of the line, and the pairs that meet there besides.
type share struct {
	codes [maxChildren]code
	met   pairs
}

func (s share) plus(t *share) share {
	return share{[...]code{s.codes[0].plus(t.codes[0]), s.codes[1].plus(t.codes[1]), s.codes[2].plus(t.codes[2])}, s.met | t.met}
}
