package ordersearch

import "math/bits"

// set holds vertex v in bit v.
type set uint64

func only(v int) set { return 1 << (v & 63) }

func (s set) has(v int) bool        { return s&only(v) != 0 }
func (s set) within(other set) bool { return s&^other == 0 }
func (s set) size() int             { return bits.OnesCount64(uint64(s)) }

// first returns the lowest vertex of a set that is not empty.
func (s set) first() int { return bits.TrailingZeros64(uint64(s)) & 63 }

// others returns the set without its first vertex.
func (s set) others() set { return s & (s - 1) }
