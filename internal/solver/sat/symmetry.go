package sat

import "slices"

// A symmetry permutes literals and maps solutions to solutions, so the image of
// a learnt clause holds too. Adding it saves refuting the mirror image of what
// was just refuted, which is known as symmetric learning.
type symmetries struct {
	images  [][]Lit // by symmetry and variable: the image of its positive literal, or True if it is fixed
	pending []image
}

// image is a clause that waits for the search to come back to the assumptions.
type image struct {
	lits []Lit
	glue int
}

// maxImageGlue limits the learnt clauses whose images are worth their propagation.
const maxImageGlue = 4

// Swap declares that the numbered symmetry exchanges a and b, which may be each
// other's negations. A solution is kept as long as the clauses allow all
// its images.
func (s *Solver) Swap(symmetry int, a, b Lit) {
	for len(s.images) <= symmetry {
		s.images = append(s.images, nil)
	}
	images := s.images[symmetry]
	if missing := int(max(a, b).variable()) + 1 - len(images); missing > 0 {
		images = append(images, make([]Lit, missing)...)
	}
	images[a.variable()], images[b.variable()] = b^a&1, a^b&1
	s.images[symmetry] = images
}

// queueImages notes the images of a learnt clause.
func (s *Solver) queueImages(clause []Lit, glue int) {
	if glue > maxImageGlue {
		return
	}
	first := len(s.pending)
	for _, images := range s.images {
		for _, earlier := range s.pending[first:] {
			s.queueImage(earlier.lits, glue, images)
		}
		s.queueImage(clause, glue, images)
	}
}

func (s *Solver) queueImage(clause []Lit, glue int, images []Lit) {
	moves := func(l Lit) bool { return int(l.variable()) < len(images) && images[l.variable()] != True }
	if !slices.ContainsFunc(clause, moves) {
		return
	}
	lits := slices.Clone(clause)
	for i, l := range lits {
		if moves(l) {
			lits[i] = images[l.variable()] ^ l&1
		}
	}
	s.pending = append(s.pending, image{lits, glue})
	s.work += int64(60 + 6*len(lits))
}

// addImage adds a pending clause at the level of the assumptions, and reports a conflict if it is false there.
func (s *Solver) addImage() (c conflict, failed bool) {
	next := s.pending[len(s.pending)-1]
	s.pending = s.pending[:len(s.pending)-1]
	lits, open := next.lits[:0], 0
	for _, l := range next.lits {
		switch settled := s.values[l] != unset && s.origins[l.variable()].level == 0; {
		case settled && s.values[l] == yes:
			return c, false
		case settled:
		case s.values[l] == no:
			lits = append(lits, l)
		default:
			lits = append(lits, l)
			lits[open], lits[len(lits)-1] = l, lits[open]
			open++
		}
	}
	if len(lits) < 2 {
		s.Add(lits...)
		return c, false
	}
	why := s.attach(lits, next.glue)
	if open == 1 && s.values[lits[0]] == unset {
		s.assign(lits[0], why)
	}
	return conflict{lits[0], why}, open == 0
}
