package blocks

import (
	"encoding/binary"
	"unsafe"
)

// table is the states of one node in flat arrays, the most valuable first unless its step is transient.
type table struct {
	blocks  []Block
	entries []entry
	starts  []int32 // state i is entries[starts[i]:starts[i+1]]
	// values hold the value of each state, less that of the best.
	values []int64
	// relaxed says that states may have given up blocks, so that no model need be worth as much.
	relaxed bool
}

// nothingForgotten is the table below a leaf of the tree.
var nothingForgotten = &table{starts: []int32{0, 0}, values: []int64{0}}

func (t *table) len() int { return len(t.values) }

func (t *table) state(i int) []entry { return t.entries[t.starts[i]:t.starts[i+1]] }

// Bytes implements [dp.Table].
func (t *table) Bytes() int64 {
	return int64(unsafe.Sizeof(*t)) + int64(24*cap(t.blocks)+4*cap(t.entries)+4*cap(t.starts)+8*cap(t.values))
}

func (t *table) appendKey(key []byte) []byte {
	header := uint64(len(t.blocks)) << 1
	if t.relaxed {
		header++
	}
	key = binary.AppendUvarint(key, header)
	for _, b := range t.blocks {
		for _, s := range [...]Set{b.Left, b.Right, b.Dead, b.Lower} {
			key = binary.AppendUvarint(key, uint64(s))
		}
		key = binary.AppendUvarint(key, b.Key()[1])
	}
	for i, value := range t.values {
		key = binary.AppendUvarint(binary.AppendVarint(key, value), uint64(len(t.state(i))))
		for _, e := range t.state(i) {
			key = binary.AppendUvarint(key, uint64(e))
		}
	}
	return key
}

// translation carries states over to another catalog and numbering.
// Both keep their order, so states stay sorted.
type translation struct {
	entries []entry // by old number
	mates   [tagMask + 1]entry
}

// renumbered returns the blocks in the new numbering.
func (r *renumbering) renumbered(blocks []Block) []Block {
	out := make([]Block, len(blocks))
	for i, b := range blocks {
		out[i] = r.block(b)
	}
	return out
}

// translate leads from old numbers, whose blocks r has turned into blocks, to c.
func (c *catalog) translate(blocks []Block, r *renumbering) *translation {
	t := r.translation(len(blocks))
	for id, b := range blocks {
		t.entries[id] = c.entryOf(b)
	}
	return t
}

func (r *renumbering) translation(size int) *translation {
	t := &translation{entries: make([]entry, size)}
	for u, to := range r {
		t.mates[u+1] = entry(to + 1)
	}
	return t
}

func (t *translation) entry(e entry) entry { return t.entries[e.id()] | t.mates[e.mate()] }

func (t *translation) appendState(out, state []entry) []entry {
	for _, e := range state {
		out = append(out, t.entry(e))
	}
	return out
}
