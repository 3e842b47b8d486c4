package hubsweep

import (
	"cmp"
	"slices"
)

// path is a sweep up to some point.
type path struct {
	// units is what it is certain to keep, and hope the most that its limbs can add.
	units, hope int64
	prospects   int // where its own start among its station's
	step
}

// step is the last move of a path, and the number of the step before, or -1.
type step struct {
	move
	before int
}

// station holds the paths to one point.
type station struct {
	point
	paths     []path
	prospects []prospectID // for each path, one for each limb
}

// pathBytes is the memory of a path in a station, whose slices may be half empty.
func (s *sweep) pathBytes() int64 { return int64(2 * (40 + 4*len(s.limbs))) }

func (s *sweep) prospectsOf(st *station, p *path) []prospectID {
	return st.prospects[p.prospects:][:len(s.limbs)]
}

// reduce drops the paths that another outdoes, and reports whether to go on.
func (s *sweep) reduce(st *station) bool {
	slices.SortStableFunc(st.paths, func(a, b path) int { return cmp.Or(cmp.Compare(b.units, a.units), cmp.Compare(b.hope, a.hope)) })
	kept := st.paths[:0]
	for _, p := range st.paths {
		own := s.prospectsOf(st, &p)
		k := 0
		for k < len(kept) && !s.outdoes(kept[k].units-p.units, s.prospectsOf(st, &kept[k]), own) {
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

// outdoes reports whether a rival path is so far ahead that a path's limbs cannot
// make up for it. Both can go on by the same moves, so the rival then ends no worse.
func (s *sweep) outdoes(ahead int64, rival, own []prospectID) bool {
	for i, id := range own {
		if id != rival[i] {
			if ahead -= s.limbs[i].lead(id, rival[i]); ahead < 0 {
				return false
			}
		}
	}
	return true
}
