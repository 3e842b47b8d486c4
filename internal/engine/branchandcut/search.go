package branchandcut

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/linear"
)

type fixing struct {
	variable int32
	value    int8
}

// node is the part of the search in which its fixings and those of its ancestors hold.
type node struct {
	parent   *node
	fixings  []fixing
	limit    int64   // proved
	estimate float64 // of the relaxation
	depth    int
}

// nodeBytes is the memory of a node's two children. It is never counted as given back.
const nodeBytes = 200

// frontier is a heap of nodes: the highest limit first, and of those the most promising.
type frontier []*node

func (f frontier) Len() int      { return len(f) }
func (f frontier) Swap(a, b int) { f[a], f[b] = f[b], f[a] }
func (f frontier) Less(a, b int) bool {
	return cmp.Or(cmp.Compare(f[a].limit, f[b].limit), cmp.Compare(f[a].estimate, f[b].estimate)) > 0
}
func (f *frontier) Push(n any) { *f = append(*f, n.(*node)) }
func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}

type search struct {
	*relaxation
	open    frontier
	path    []*node // whose fixings are in force, from the root down
	history []history
}

func (s *search) run() {
	s.open = frontier{{limit: s.total}}
	for len(s.open) > 0 && s.open[0].limit > s.incumbent() {
		s.prove(s.open[0].limit)
		for n := heap.Pop(&s.open).(*node); n != nil; {
			if n = s.visit(n); s.stopped {
				return
			}
		}
	}
	s.prove(s.incumbent())
}

// moveTo puts the fixings of n in force.
func (s *search) moveTo(n *node) {
	var missing []*node
	for ; n != nil && (n.depth >= len(s.path) || s.path[n.depth] != n); n = n.parent {
		missing = append(missing, n)
	}
	shared := 0
	if n != nil {
		shared = n.depth + 1
	}
	for _, left := range s.path[shared:] {
		for _, f := range left.fixings {
			s.lp.Free(f.variable)
		}
	}
	s.path = s.path[:shared]
	for _, entered := range slices.Backward(missing) {
		s.path = append(s.path, entered)
		for _, f := range entered.fixings {
			s.lp.Fix(f.variable, f.value)
		}
	}
}

// visit settles a node or splits it. It returns the child to go on with, if any.
func (s *search) visit(n *node) *node {
	s.moveTo(n)
	s.unbranched = n.depth == 0
	if !s.tighten(n) {
		return nil
	}
	if s.shouldYield(n) {
		n.estimate = s.lp.Objective()
		heap.Push(&s.open, n)
		return nil
	}
	first, estimates, ok := s.chooseBranch()
	if !ok { // all is fixed, so this node is one point, unless refining adds variables
		x := s.fixedPoint()
		if s.form.refine(x); s.load() {
			return n
		}
		s.offer(x)
		return nil
	}
	child := func(value int8) *node {
		return &node{n, []fixing{{first.variable, value}}, n.limit, estimates[value], n.depth + 1}
	}
	s.stopped = s.stopped || !s.job.Reserve(nodeBytes+8*int64(len(n.fixings)))
	heap.Push(&s.open, child(1-first.value))
	return child(first.value)
}

// fixedPoint returns the values of the fixings, with all estimates at their highest.
func (s *search) fixedPoint() []float64 {
	x := slices.Repeat([]float64{1}, len(s.lp.Values()))
	for _, n := range s.path {
		for _, f := range n.fixings {
			x[f.variable] = float64(f.value)
		}
	}
	return x
}

// shouldYield reports whether another node promises so much more that n should wait.
func (s *search) shouldYield(n *node) bool {
	return len(s.open) > 0 && float64(s.open[0].limit-n.limit) > s.typical/2
}

// tighten adds cuts, and reports whether the node may still beat the incumbent.
// The root gets rounds until two in a row gain little, and other nodes get one.
func (s *search) tighten(n *node) bool {
	previous, stalls := math.Inf(1), 0
	for round := 0; ; round++ {
		c, solved := s.bound()
		if c == nil || s.stopped {
			return false
		}
		n.limit = min(n.limit, c.Limit())
		s.fixByReducedCost(n, c)
		objective := s.lp.Objective()
		if stalls++; previous-objective > min(0.02*(objective-s.cutoff()), 0.04*s.typical) {
			stalls = 0
		}
		if previous = objective; !solved || stalls == 2 || s.shouldYield(n) || n.depth > 0 && round > 0 {
			return true
		}
		if !s.cut() {
			s.solve(math.Inf(-1)) // rows may have gone
			return !s.stopped
		}
	}
}

// free reports whether variable j is still to be fixed.
func (s *search) free(j int32) bool { return s.keeps[j] != estimate && !s.lp.Fixed(j) }

// fixByReducedCost fixes the variables whose other value cannot beat the incumbent.
func (s *search) fixByReducedCost(n *node, c *linear.Certificate) {
	incumbent := s.incumbent()
	for j := range int32(len(s.lp.Values())) {
		if value, limit := c.Against(j); limit <= incumbent && s.free(j) {
			s.lp.Fix(j, value)
			if n.fixings = append(n.fixings, fixing{j, value}); n.depth == 0 {
				s.parity.settled[j] = value
			}
		}
	}
	s.spend(15 * len(s.lp.Values()))
}
