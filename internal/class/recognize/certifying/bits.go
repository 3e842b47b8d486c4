package certifying

type bitSet []uint64

func wordsFor(bits int) int { return (bits + 63) / 64 }

func (b bitSet) has(i int) bool { return b.allIf(i) != 0 }
func (b bitSet) add(i int)      { b[i>>6] |= 1 << (i & 63) }
func (b bitSet) remove(i int)   { b[i>>6] &^= 1 << (i & 63) }

// allIf returns a word of ones if b has i, and of zeros if not.
func (b bitSet) allIf(i int) uint64 { return -(b[i>>6] >> (i & 63) & 1) }

// bitMatrix is a square matrix of bits.
type bitMatrix struct {
	words  []uint64
	stride int
}

func newBitMatrix(n int) bitMatrix { return bitMatrix{make([]uint64, n*wordsFor(n)), wordsFor(n)} }

func (m bitMatrix) row(i int) bitSet { return m.words[i*m.stride:][:m.stride] }
