package hubsweep

import (
	"cmp"
	"slices"
)

// path is a sweep up to some point.
type path struct {
	// units is what it is certain to keep, and maxGain the most that its components can add.
	units, maxGain int64
	potentials     int // where its own start among its label set's
	step
}

// step is the last move of a path, and the number of the step before, or -1.
type step struct {
	move
	before int
}

// labelSet holds the paths to one point.
type labelSet struct {
	point
	paths      []path
	potentials []potentialID // for each path, one for each component
}

// pathBytes is the memory of a path in a label set, whose slices may be half empty.
func (s *sweep) pathBytes() int64 { return int64(2 * (40 + 4*len(s.components))) }

func (s *sweep) potentialsOf(st *labelSet, p *path) []potentialID {
	return st.potentials[p.potentials:][:len(s.components)]
}

// reduce drops the paths that another dominates, and reports whether to go on.
func (s *sweep) reduce(st *labelSet) bool {
	slices.SortStableFunc(st.paths, func(a, b path) int { return cmp.Or(cmp.Compare(b.units, a.units), cmp.Compare(b.maxGain, a.maxGain)) })
	kept := st.paths[:0]
	for _, p := range st.paths {
		own := s.potentialsOf(st, &p)
		k := 0
		for k < len(kept) && !s.dominates(kept[k].units-p.units, s.potentialsOf(st, &kept[k]), own) {
			k++
		}
		if k == len(kept) {
			kept = append(kept, p)
		} else {
			kept[k], kept[k/2] = kept[k/2], kept[k] // it is likely to outdo others too
		}
		if !s.job.Spend(300 + 25*k) {
			return false
		}
	}
	st.paths = kept
	return true
}

// dominates reports whether a rival path is so far ahead that a path's components cannot
// make up for it. Both can go on by the same moves, so the rival then ends no worse.
func (s *sweep) dominates(ahead int64, rival, own []potentialID) bool {
	for i, id := range own {
		if id != rival[i] {
			if ahead -= s.components[i].lead(id, rival[i]); ahead < 0 {
				return false
			}
		}
	}
	return true
}
