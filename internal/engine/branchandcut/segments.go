package branchandcut

import (
	"math/bits"
	"slices"
)

// An interval model, read from left to right, is a walk that rises to a maximal
// clique, falls to what that shares with the next one, rises again, and so on.
// The program has a variable for each segment of such a walk: a maximal clique, or bag, between two
// separators, in either direction. A walk ends only in a separator of one vertex, which
// loses nothing, as its first and last bags can be drawn to reach one.

const (
	// largestBag is the largest clique whose segments are few enough to list.
	largestBag = 7
	// A bag of halvedBag vertices has too many pairs of separators. It counts as a
	// separator itself, and the walk crosses it in two segments.
	halvedBag = 5
)

// cliqueKey holds the vertices of a clique, each plus 1.
type cliqueKey [largestBag]int32

// clique lists vertices in increasing order.
type clique []int32

func (c clique) has(v int32) bool { return slices.Contains(c, v) }

func (c clique) within(other clique) bool {
	return !slices.ContainsFunc(c, func(v int32) bool { return !other.has(v) })
}

func (c clique) all() uint { return 1<<len(c) - 1 }

// key identifies the subset of c that a mask selects.
func (c clique) key(mask uint) (key cliqueKey) {
	for i := 0; mask != 0; i, mask = i+1, mask&(mask-1) {
		key[i] = c[bits.TrailingZeros(mask)] + 1
	}
	return key
}

// separator is a clique that two bags could share. Separator v is vertex v alone.
type separator struct {
	clique
	common   int   // how many vertices are adjacent to all of it
	visited  int32 // its variable
	segments []*segment
}

type segment struct {
	bag        clique
	separators [2]int32 // equal if the walk comes back to where it was
	variable   int32
}

func (s *segment) loops() bool { return s.separators[0] == s.separators[1] }

// beyond returns the separator at the other end.
func (s *segment) beyond(from int32) int32 { return s.separators[0] + s.separators[1] - from }

// listCliques returns the cliques of two or more vertices, and finds the separators among them.
func (w *walks) listCliques() (cliques []clique, separatorOf map[cliqueKey]int32) {
	type growing struct {
		clique
		common []int32
	}
	var queue []growing
	for v := range w.g.NumVertices() {
		queue = append(queue, growing{clique{int32(v)}, w.g.Neighbors(v)})
	}
	separatorOf = make(map[cliqueKey]int32)
	for ; len(queue) > 0 && w.spend(300); queue = queue[1:] {
		c := queue[0]
		if len(c.clique) == 1 || len(c.common) > 1 || len(c.clique) >= halvedBag {
			separatorOf[c.key(c.all())] = int32(len(w.separators))
			w.separators = append(w.separators, separator{clique: c.clique, common: len(c.common), visited: w.newVariable(none, 0)})
		}
		for _, v := range c.common {
			if v > c.clique[len(c.clique)-1] && w.spend(200) {
				larger := growing{append(slices.Clip(c.clique), v), w.sharedNeighbours(c.common, v)}
				queue, cliques = append(queue, larger), append(cliques, larger.clique)
				w.bytes += w.method.variableBytes
				w.stopped = w.stopped || len(larger.clique) > largestBag
			}
		}
	}
	return cliques, separatorOf
}

func (w *walks) sharedNeighbours(list []int32, v int32) (shared []int32) {
	other := w.g.Neighbors(int(v))
	if len(other) < len(list) {
		list, other = other, list
	}
	for _, u := range list {
		if _, ok := slices.BinarySearch(other, u); ok {
			shared = append(shared, u)
		}
	}
	w.work += 20 * len(list)
	return shared
}

// addSegments lists the segments over one bag.
func (w *walks) addSegments(bag clique, separatorOf map[cliqueKey]int32) {
	open, closed := w.separatorsUnder(bag, separatorOf)
	switch {
	case len(open) == 0: // a component of its own
		w.addSegment(bag, closed[0], closed[0])
	case len(bag) >= halvedBag:
		for _, from := range open {
			w.addSegment(bag, from, from)
		}
		for _, from := range slices.Concat(open, closed) {
			w.addSegment(bag, from, separatorOf[bag.key(bag.all())])
		}
	default:
		for k, from := range open {
			for _, to := range open[k:] {
				w.addSegment(bag, from, to)
			}
			for _, end := range closed { // from a single vertex, a loop does as well
				if c := w.separators[from].clique; len(c) > 1 && !c.has(end) {
					w.addSegment(bag, from, end)
				}
			}
		}
	}
}

// separatorsUnder returns the separators from which a walk can go on, because a vertex
// outside the bag is adjacent to all of them, and those where it can only end.
func (w *walks) separatorsUnder(bag clique, separatorOf map[cliqueKey]int32) (open, closed []int32) {
	for mask := uint(1); mask < bag.all(); mask++ {
		switch i, ok := separatorOf[bag.key(mask)]; {
		case !ok:
		case w.separators[i].common > len(bag)-len(w.separators[i].clique):
			open = append(open, i)
		case len(w.separators[i].clique) == 1:
			closed = append(closed, i)
		}
	}
	w.work += 50 << len(bag)
	return open, closed
}

func (w *walks) addSegment(bag clique, from, to int32) {
	s := &segment{bag: bag, separators: [2]int32{from, to}, variable: int32(len(w.keeps))}
	var profit int64
	for i, u := range bag {
		if ends := w.ends(s, clique{u}); ends > 0 {
			w.vertexEnds[u] = append(w.vertexEnds[u], term{Var: s.variable, Coef: ends})
		}
		for _, v := range bag[:i] {
			e, _ := w.g.FindEdge(int(u), int(v))
			if ends := w.ends(s, clique{v, u}); ends > 0 {
				w.edgeEnds[e] = append(w.edgeEnds[e], term{Var: s.variable, Coef: ends})
			}
			if !w.inSeparator[e] {
				profit += w.g.Units(e)
			}
		}
	}
	w.newVariable(none, profit)
	w.segments = append(w.segments, s)
	w.separators[from].segments = append(w.separators[from].segments, s)
	if !s.loops() {
		w.separators[to].segments = append(w.separators[to].segments, s)
	}
	w.bytes += termBytes * int64(len(bag)*len(bag))
	w.work += 100 * len(bag) * len(bag)
}

// ends counts the sides of a segment on which a part of its bag comes to an end.
func (w *walks) ends(s *segment, part clique) (count int32) {
	for _, i := range s.separators {
		if !part.within(w.separators[i].clique) {
			count++
		}
	}
	return count
}
