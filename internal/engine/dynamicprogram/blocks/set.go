package blocks

import (
	"iter"
	"math/bits"
)

// MaxBag is the most vertices that a bag can hold.
const MaxBag = 16

// Set is a set of a bag's vertices. They are numbered in the order in which
// they will be forgotten, so the next to go is [Leaving].
type Set uint16

// Leaving holds only vertex 0, the one that a forget step forgets.
const Leaving Set = 1

// Only returns the set of vertex u.
func Only(u int) Set { return 1 << u }

// Has reports whether u is in s.
func (s Set) Has(u int) bool { return s>>u&1 != 0 }

// Within reports whether s is a subset of t.
func (s Set) Within(t Set) bool { return s&^t == 0 }

// Len returns the number of vertices in s.
func (s Set) Len() int { return bits.OnesCount16(uint16(s)) }

// First returns the lowest vertex of a set that is not empty.
func (s Set) First() int { return bits.TrailingZeros16(uint16(s)) & (MaxBag - 1) }

// Rest returns s without its lowest vertex.
func (s Set) Rest() Set { return s & (s - 1) }

// All yields the vertices of s in increasing order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; s != 0 && yield(s.First()); s = s.Rest() {
		}
	}
}

// Subsets yields the subsets of s, from s down to the empty set.
func (s Set) Subsets() iter.Seq[Set] {
	return func(yield func(Set) bool) {
		for sub := s; yield(sub) && sub != 0; sub = (sub - 1) & s {
		}
	}
}

// Packed renumbers s, a subset of scope, by rank in scope.
func (s Set) Packed(scope Set) Set {
	var out Set
	for u := range s.All() {
		out |= Only((scope & (Only(u) - 1)).Len())
	}
	return out
}

// Spread renumbers s so that vertex i becomes the i-th vertex of scope.
func (s Set) Spread(scope Set) (out Set) {
	for ; s != 0; s, scope = s>>1, scope.Rest() {
		out |= scope & -scope * (s & 1)
	}
	return out
}

// Depths gives each vertex of a bag a number below 16, a nibble each.
type Depths uint64

// Of returns the number of vertex u.
func (d Depths) Of(u int) int { return int(d >> (4 * u) & 15) }

// With gives u, whose number is 0, the number depth.
func (d Depths) With(u, depth int) Depths { return d | Depths(depth)<<(4*u) }

// Queue is a sequence of distinct vertices, the front in the lowest nibble.
type Queue struct {
	nibbles uint64
	Members Set
}

// Len returns the length of q.
func (q Queue) Len() int { return q.Members.Len() }

// At returns the vertex at position i.
func (q Queue) At(i int) int { return int(q.nibbles >> (4 * i) & 15) }

// Push returns q with u at its back.
func (q Queue) Push(u int) Queue {
	return Queue{q.nibbles | uint64(u)<<(4*q.Len()), q.Members | Only(u)}
}

// Remove returns q without its member u, and the members ahead of u.
func (q Queue) Remove(u int) (rest Queue, ahead Set) {
	i := 0
	for ; q.At(i) != u; i++ {
		ahead |= Only(q.At(i))
	}
	front := uint64(1)<<(4*i) - 1
	return Queue{q.nibbles&front | q.nibbles>>4&^front, q.Members &^ Only(u)}, ahead
}

// Reversed returns q from back to front.
func (q Queue) Reversed() Queue {
	var out Queue
	for i := q.Len() - 1; i >= 0; i-- {
		out = out.Push(q.At(i))
	}
	return out
}

// Depths numbers each member by its position.
func (q Queue) Depths() Depths {
	var d Depths
	for i := range q.Len() {
		d = d.With(q.At(i), i)
	}
	return d
}

// Queue lines up the vertices of s, which d numbers from 0 without a gap.
func (d Depths) Queue(s Set) Queue {
	q := Queue{Members: s}
	for u := range s.All() {
		q.nibbles |= uint64(u) << (4 * d.Of(u))
	}
	return q
}
