package paper

import "slices"

// region is a forbidden interval or a forbidden area. The paper treats sets of
// either in the same way.
type region[R any] interface {
	comparable
	intersects(R) bool
	inside(R) bool
	shifted(by anchor) R
	// shadow has an even bit for each gap that the region reaches, and an odd
	// bit for each point that it covers.
	shadow() uint64
}

const pointBits = 0xAAAA_AAAA_AAAA_AAAA

// regions is the paper's set I.
type regions[R region[R]] struct {
	list   []R
	shadow uint64 // of them all, which settles most comparisons at once
}

// add must be called on a new set only, since states share their lists.
func (s *regions[R]) add(r R) {
	if !slices.Contains(s.list, r) {
		s.list, s.shadow = append(s.list, r), s.shadow|r.shadow()
	}
}

func newRegions[R region[R]](room int) regions[R] { return regions[R]{list: make([]R, 0, room)} }

func (s regions[R]) has(r R) bool { return slices.Contains(s.list, r) }

func (s regions[R]) intersects(r R) bool {
	for _, own := range s.list {
		if own.intersects(r) {
			return true
		}
	}
	return false
}

// shift returns the set with the chosen regions re-anchored beyond some new points.
func (s regions[R]) shift(points anchor, chosen func(R) bool) regions[R] {
	next := newRegions[R](len(s.list))
	for _, r := range s.list {
		if chosen(r) {
			r = r.shifted(points)
		}
		next.add(r)
	}
	return next
}

// disjointUnion returns s ∪ t, unless a region of one intersects a region of the other.
func (s regions[R]) disjointUnion(t regions[R]) (union regions[R], compatible bool) {
	if s.shadow&t.shadow&pointBits != 0 || slices.ContainsFunc(t.list, s.intersects) {
		return union, false
	}
	union = regions[R]{append(make([]R, 0, len(s.list)+len(t.list)), s.list...), s.shadow}
	for _, r := range t.list {
		union.add(r)
	}
	return union, true
}

// inside reports whether s ⊑ t: each region of s lies inside one of t.
func (s regions[R]) inside(t regions[R]) bool {
	if s.shadow&^t.shadow != 0 {
		return false
	}
	for _, r := range s.list {
		if !slices.ContainsFunc(t.list, r.inside) {
			return false
		}
	}
	return true
}
