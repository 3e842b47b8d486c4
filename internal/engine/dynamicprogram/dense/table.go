package dense

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// impossible is the value of what no model has. Four of it add up without overflow,
// and no sum with it comes near a real value.
const impossible = -8 * MaxUnits

// table holds the value of each allotment, in as few bytes as will do: 0 if it is
// impossible, or else 1 and how far it falls short of the best.
type table struct {
	width int
	data  []byte
	// bundled holds the two tables of a bundle, which has no values.
	bundled [2]*table
}

// Bytes implements [dp.Table].
func (t *table) Bytes() int64 { return int64(unsafe.Sizeof(*t)) + int64(cap(t.data)) }

// pack returns the table of some values, and the best of them.
func pack(values []int64) (t *table, best int64) {
	best, worst := int64(impossible), int64(-impossible)
	for _, value := range values {
		if value != impossible {
			best, worst = max(best, value), min(worst, value)
		}
	}
	t = &table{width: (bits.Len64(uint64(best-worst+1)) + 7) / 8}
	t.data = make([]byte, t.width*len(values)+8) // the last value too is read as a whole word
	for i, value := range values {
		switch {
		case value == impossible:
		case t.width == 1:
			t.data[i] = byte(best - value + 1)
		default:
			binary.LittleEndian.PutUint64(t.data[t.width*i:], uint64(best-value+1))
		}
	}
	return t, best
}

// value returns that of an allotment, less the best.
func (t *table) value(i int) int64 {
	if stored := binary.LittleEndian.Uint64(t.data[t.width*i:]) & (^uint64(0) >> (64 - 8*t.width)); stored != 0 {
		return 1 - int64(stored)
	}
	return impossible
}

var valueOfByte = func() (values [256]int64) {
	for stored := range values {
		values[stored] = 1 - int64(stored)
	}
	values[0] = impossible
	return values
}()

func (t *table) unpack(values []int64) {
	if t.width == 1 {
		for i, stored := range t.data[:len(t.data)-8] {
			values[i] = valueOfByte[stored]
		}
		return
	}
	for i := range (len(t.data) - 8) / t.width {
		values[i] = t.value(i)
	}
}

func (t *table) appendKey(key []byte) []byte {
	if t.data == nil {
		return t.bundled[1].appendKey(t.bundled[0].appendKey(append(key, 0)))
	}
	return append(binary.AppendUvarint(append(key, byte(t.width)), uint64(len(t.data))), t.data...)
}
