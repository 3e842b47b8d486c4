package certifying

import "math/bits"

// knottingGraph is the knotting graph of Francis, Hell and Stacho, on signed arcs that
// are not nested with the anchor. Arc 0 is the flipped anchor.
//
// Two arcs that are not nested come in some order clockwise from the anchor. The
// order of a and b is also that of a' and b if a can slide to a' without passing
// the anchor or b, and it is the opposite of the order of b and a. These equations
// are the only constraints, and an arc's side is its order with arc 0.
type knottingGraph struct {
	size                   int
	nested, overlap, meets bitMatrix // meets is overlap or encircle
	// orders[b][a] is the unknown that stands for the order of a and b. It is
	// shared by all arcs to which a can slide. Rows are filled as needed.
	orders   [][]int32
	filled   []int
	unknowns []unknown

	unseen bitSet // space for slide
	stack  []int
}

// unknown is a node of a union-find forest. It equals its link, or if reversed is its opposite.
type unknown struct {
	link     int32
	reversed bool
}

func (s *search) newKnottingGraph(a arcs, signed []signedArc) *knottingGraph {
	n := len(signed)
	k := &knottingGraph{
		size: n, nested: newBitMatrix(n), overlap: newBitMatrix(n), meets: newBitMatrix(n),
		orders: make([][]int32, n), filled: make([]int, 0, n), unknowns: make([]unknown, 0, 2*n),
		unseen: make(bitSet, wordsFor(n)), stack: make([]int, 0, n),
	}
	for i, x := range signed {
		s.work(n)
		nested, overlaps, meets := k.nested.row(i), k.overlap.row(i), k.meets.row(i)
		for j, y := range signed {
			r := inside // an arc lies so to itself
			if x.vertex != y.vertex {
				r = a.between(x.vertex, y.vertex)
			}
			switch r = r.flip(x.flipped, y.flipped); {
			case r == overlap:
				overlaps.add(j)
				meets.add(j)
			case r.nested():
				nested.add(j)
			case r == encircle && x.vertex != y.vertex: // an arc and its flip count as disjoint
				meets.add(j)
			}
		}
	}
	return k
}

// decideSides takes in the equations of one arc after another until the sides
// all depend on each other, which leaves only the choice of a mirror image. One
// arc of each group that slides together past arc 0 is usually enough.
func (s *search) decideSides(k *knottingGraph) {
	s.fill(k, 0)
	seen := make([]bool, len(k.unknowns))
	for a, order := range k.orders[0] {
		if order != none && !seen[order] {
			seen[order] = true
			s.fill(k, a)
		}
	}
	for b := 0; b < k.size && !k.decided(); b++ {
		if s.work(k.size); k.orders[b] == nil {
			s.fill(k, b)
		}
	}
}

func (k *knottingGraph) decided() bool {
	common := int32(none)
	for a, order := range k.orders[0] {
		if !k.overlap.row(0).has(a) {
			continue
		}
		root, _ := k.find(order)
		if common != none && root != common {
			return false
		}
		common = root
	}
	return true
}

// holdsStart gives the side of an arc that overlaps the anchor.
func (k *knottingGraph) holdsStart(a int) bool {
	_, reversed := k.find(k.orders[0][a])
	return reversed
}

// fill adds the row of b and ties it to the rows so far. It passes over
// contradictions: they mean that there is no model, which the last check will find.
func (s *search) fill(k *knottingGraph, b int) {
	row, nested := make([]int32, k.size), k.nested.row(b)
	k.orders[b] = row
	for w := range k.unseen {
		k.unseen[w] = ^nested[w]
	}
	for a := range row {
		if nested.has(a) {
			row[a] = none
		} else if k.unseen.has(a) {
			s.slide(k, a, b)
		}
	}
	s.work(2 * len(k.filled))
	for _, a := range k.filled {
		if row[a] == none {
			continue
		}
		x, xReversed := k.find(row[a])
		y, yReversed := k.find(k.orders[a][b])
		if x != y {
			k.unknowns[max(x, y)] = unknown{min(x, y), xReversed == yReversed}
		}
	}
	k.filled = append(k.filled, b)
}

// slide gives a new unknown to all arcs that a reaches without passing b. An arc slides
// to any arc nested with it, and to one that it overlaps unless the anchor or b meets both.
func (s *search) slide(k *knottingGraph, a, b int) {
	order := int32(len(k.unknowns))
	k.unknowns = append(k.unknowns, unknown{link: order})
	unseen, atAnchor, atB := k.unseen, k.overlap.row(0), k.meets.row(b)
	unseen.remove(a)
	for stack := append(k.stack, a); len(stack) > 0; {
		s.work(2 + len(unseen)/2)
		x := stack[len(stack)-1]
		stack, k.orders[b][x] = stack[:len(stack)-1], order
		ifAnchor, ifB, nested := atAnchor.allIf(x), atB.allIf(x), k.nested.row(x)
		for w, overlaps := range k.overlap.row(x) {
			barred := atAnchor[w]&ifAnchor | atB[w]&ifB
			next := (nested[w] | overlaps&^barred) & unseen[w]
			for unseen[w] &^= next; next != 0; next &= next - 1 {
				stack = append(stack, 64*w+bits.TrailingZeros64(next))
			}
		}
	}
}

// find returns the root of an unknown, and whether the two are opposite.
func (k *knottingGraph) find(x int32) (root int32, reversed bool) {
	for k.unknowns[x].link != x {
		here := &k.unknowns[x]
		up := k.unknowns[here.link]
		*here = unknown{up.link, here.reversed != up.reversed}
		x, reversed = here.link, reversed != here.reversed
	}
	return x, reversed
}
