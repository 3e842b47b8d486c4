package ordersearch

import (
	"math/bits"
	"slices"
)

const (
	firstSlots = 1 << 9
	// maxWords limits the records of a memo. A full one takes no new keys.
	maxWords = 1 << 22
)

// memo maps keys, which are short lists of words, to what is known of a cost.
// Keys are compared in full, so a collision cannot change an answer.
type memo struct {
	slots []uint32 // open addressing; an index into words, or 0
	words []uint64 // records: the bound, the length of the key, the key
	count int
}

// record names the place of one bound. Zero is a record that knows and keeps nothing.
type record uint32

func (m *memo) reset() {
	m.slots = append(m.slots[:0], make([]uint32, firstSlots)...)
	m.words = append(m.words[:0], 0)
	m.count = 0
}

// bound returns the lower bound in r, and whether it is the cost itself.
func (m *memo) bound(r record) (lower int64, exact bool) {
	return int64(m.words[r] >> 1), m.words[r]&1 != 0
}

func (m *memo) store(r record, lower int64, exact bool) {
	if r == 0 {
		return
	}
	m.words[r] = uint64(lower) << 1
	if exact {
		m.words[r] |= 1
	}
}

// find returns the record of a key, adding one if need be.
func (m *memo) find(key []uint64) record {
	i := m.home(key)
	for ; m.slots[i] != 0; i = (i + 1) & (len(m.slots) - 1) {
		if r := record(m.slots[i]); slices.Equal(m.key(r), key) {
			return r
		}
	}
	if len(m.words) > maxWords {
		return 0
	}
	r := record(len(m.words))
	m.words = append(append(m.words, 0, uint64(len(key))), key...)
	m.slots[i] = uint32(r)
	if m.count++; 2*m.count > len(m.slots) {
		m.grow()
	}
	return r
}

func (m *memo) key(r record) []uint64 { return m.words[r+2:][:m.words[r+1]] }

func (m *memo) home(key []uint64) int {
	var hash uint64
	for _, word := range key {
		hash = (bits.RotateLeft64(hash, 29) + word) * 0x9e3779b97f4a7c15
	}
	return int(hash >> bits.LeadingZeros64(uint64(len(m.slots)-1)))
}

func (m *memo) grow() {
	m.slots = append(m.slots[:0], make([]uint32, 4*len(m.slots))...)
	for r := record(1); int(r) < len(m.words); r += 2 + record(len(m.key(r))) {
		i := m.home(m.key(r))
		for m.slots[i] != 0 {
			i = (i + 1) & (len(m.slots) - 1)
		}
		m.slots[i] = uint32(r)
	}
}
