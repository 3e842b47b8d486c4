package ordersearch

import (
	"cmp"
	"slices"
)

// A trivially perfect graph is a forest in which each vertex is adjacent to all
// its ancestors. The search picks one tree, a root and the set below it, and
// solves what is below and what is beside it apart.

// tree is a root, the vertices below it, and the cost of a forest that has it.
type tree struct {
	root  int
	below set
	cost  int64
}

// treeSearch looks for the best tree of one set.
type treeSearch struct {
	root  int
	limit int64
	best  tree
}

// forest lays out the best forest and returns its cost.
func (s *solver) forest() int64 {
	// One round, where edges can go: good trees come early, so small steps would only repeat work.
	step := s.total + 1
	if s.keepsEdges {
		step = s.total/int64(s.n+1) + 1
	}
	cost := s.deepen(step, func(_, limit int64) int64 { return s.forestCost(s.all, limit) })
	if cost < s.ceiling {
		s.layOutForest(s.all, 0, cost+1)
	}
	return cost
}

// forestCost returns the least loss in making rest a forest if that is under
// limit, and otherwise a lower bound on it that is not.
func (s *solver) forestCost(rest set, limit int64) int64 {
	if rest.size() <= 3 || !s.working() { // the smallest obstructions have four vertices
		return 0
	}
	s.spent += memoWork
	r := s.memo.find([]uint64{uint64(rest)})
	lower, exact := s.memo.bound(r)
	if exact || lower >= limit {
		return lower
	}
	cost := s.bestTree(rest, limit).cost
	s.memo.store(r, cost, cost < limit)
	return cost
}

// bestTree returns a tree of the best forest on rest. Its cost is as for forestCost.
func (s *solver) bestTree(rest set, limit int64) tree {
	s.spent += int64(vertexWork * rest.size())
	component := s.reach(only(rest.first()), rest)
	pivot, least := 0, MaxVertices
	for vs := component; vs != 0; vs = vs.others() {
		v := vs.first()
		near := s.neighbors[v] & rest
		if near|only(v) == component { // v fits on top of any forest of the others
			return tree{v, near, s.bothCost(near, rest&^component, limit)}
		}
		if near.size() < least {
			pivot, least = v, near.size()
		}
	}
	search := treeSearch{limit: limit, best: tree{cost: never}}
	if s.keepsEdges {
		return s.bestRoot(&search, component, rest&^component)
	}
	// The tree of the pivot has its root among the few that the pivot can meet, or is its own.
	for roots := s.mayMeet(pivot)&component | only(pivot); roots != 0; roots = roots.others() {
		if search.root = roots.first(); s.twins[search.root]&rest != 0 {
			continue
		}
		in := only(search.root) | only(pivot)
		open := s.mayMeet(search.root) & component &^ in
		out := rest &^ in &^ open
		s.divide(&search, in, out, open, s.price(pivot, s.neighbors[pivot]&out)+s.joining(search.root, only(pivot)))
	}
	return search.best
}

// bestRoot is for a component that must stay whole. It tries the cheapest roots first.
func (s *solver) bestRoot(search *treeSearch, component, out set) tree {
	var list [MaxVertices]tree
	roots := list[:0]
	for vs := component; vs != 0; vs = vs.others() {
		if v := vs.first(); s.twins[v]&component == 0 && !s.hasBetterRoot(v, component) {
			roots = append(roots, tree{root: v, cost: s.joining(v, component)})
		}
	}
	s.spent += int64(sortWork * len(roots))
	slices.SortFunc(roots, func(a, b tree) int { return cmp.Compare(a.cost, b.cost) })
	for _, t := range roots {
		search.root = t.root
		s.divide(search, component, out, 0, t.cost)
	}
	return search.best
}

// hasBetterRoot reports whether a neighbour of u has all its neighbours in a component
// and more, and joins each of the others as cheaply. The two could trade places.
func (s *solver) hasBetterRoot(u int, component set) bool {
	near := s.neighbors[u] & component
	rivals := near
	for vs := near; vs != 0; vs = vs.others() {
		rivals &= s.neighbors[vs.first()] | only(vs.first())
	}
	for ; rivals != 0; rivals = rivals.others() {
		v := rivals.first()
		far := component &^ s.neighbors[v] &^ only(v)
		for far != 0 && s.weights[v][far.first()] <= s.weights[u][far.first()] {
			far = far.others()
		}
		if far == 0 && (s.neighbors[v]&component).size() > near.size() {
			return true
		}
	}
	return false
}

// divide tries the ways to put the open vertices in the tree or out of it.
// Parting in from out, and joining it to the root, costs cut. Each open vertex
// will pay for one side or the other.
func (s *solver) divide(search *treeSearch, in, out, open set, cut int64) {
	s.spent += int64(divideWork + vertexWork*open.size())
	lower := cut
	next, toIn, toOut := noVertex, int64(0), int64(0)
	for vs := open; vs != 0 && lower < search.limit; vs = vs.others() {
		v := vs.first()
		a, b := s.price(v, s.neighbors[v]&in), s.price(v, s.neighbors[v]&out)+s.joining(search.root, only(v))
		lower += min(a, b)
		if next == noVertex || b > toOut {
			next, toIn, toOut = v, a, b
		}
	}
	below := in &^ only(search.root)
	if lower < search.limit && open == 0 {
		lower += s.bothCost(below, out, search.limit-lower)
	}
	switch {
	case lower >= search.limit || !s.working():
		search.best.cost = min(search.best.cost, lower)
	case open == 0:
		search.best, search.limit = tree{search.root, below, lower}, lower
	default:
		s.divide(search, in|only(next), out, open&^only(next), cut+toOut)
		s.divide(search, in, out|only(next), open&^only(next), cut+toIn)
	}
}

// bothCost is forestCost for two sets with no edges kept between them.
func (s *solver) bothCost(a, b set, limit int64) int64 {
	if a.size() > b.size() {
		a, b = b, a
	}
	cost := s.forestCost(a, limit)
	if cost < limit {
		cost += s.forestCost(b, limit-cost)
	}
	return cost
}

// layOutForest lays out the best forest on rest, which costs less than limit.
func (s *solver) layOutForest(rest, ancestors set, limit int64) {
	if rest == 0 || !s.working() {
		return
	}
	if t := s.bestTree(rest, limit); s.working() {
		s.layout.add(t.root, ancestors)
		s.layOutForest(t.below, ancestors|only(t.root), t.cost+1)
		s.layOutForest(rest&^t.below&^only(t.root), ancestors, t.cost+1)
	}
}
