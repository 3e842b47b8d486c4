package subsetsearch

import "math/bits"

// maxItems is the most that a search can put in order.
const maxItems = 128

// set holds items as bits.
type set struct{ low, high uint64 }

func only(i int) set { return set{1 << uint(i), 1 << uint(i-64)} }

// below returns the items from 0 to n-1.
func below(n int) set { return set{1<<uint(n) - 1, 1<<uint(max(n-64, 0)) - 1} }

func (s set) or(t set) set      { return set{s.low | t.low, s.high | t.high} }
func (s set) and(t set) set     { return set{s.low & t.low, s.high & t.high} }
func (s set) without(t set) set { return set{s.low &^ t.low, s.high &^ t.high} }
func (s set) empty() bool       { return s.low|s.high == 0 }
func (s set) meets(t set) bool  { return !s.and(t).empty() }
func (s set) within(t set) bool { return s.without(t).empty() }
func (s set) has(i int) bool    { return s.meets(only(i)) }
func (s set) size() int         { return bits.OnesCount64(s.low) + bits.OnesCount64(s.high) }

// first returns the lowest item of a set that is not empty.
func (s set) first() int {
	if s.low != 0 {
		return bits.TrailingZeros64(s.low)
	}
	return 64 + bits.TrailingZeros64(s.high)
}

// last returns the highest item of a set that is not empty.
func (s set) last() int {
	if s.high != 0 {
		return 63 + bits.Len64(s.high)
	}
	return bits.Len64(s.low) - 1
}

// each yields the items in increasing order.
func (s set) each(yield func(int) bool) {
	for base, word := 0, s.low; ; word &= word - 1 {
		if word == 0 {
			if base > 0 || s.high == 0 {
				return
			}
			base, word = 64, s.high
		}
		if !yield(base + bits.TrailingZeros64(word)) {
			return
		}
	}
}

func (s set) hash() uint64 {
	x := (s.low + s.high*0xd6e8feb86659fd93) * 0x9e3779b97f4a7c15
	return (x ^ x>>32) * 0x9e3779b97f4a7c15
}
