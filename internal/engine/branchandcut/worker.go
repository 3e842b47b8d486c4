package branchandcut

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/linear"
)

// worker visits nodes with a relaxation of its own.
type worker struct {
	*search
	lp   relaxation
	next *node      // to visit, if it is going down the tree
	path []pathStep // whose fixings are in force, from the root down
}

// pathStep is a node, and those of its fixings that it had when the worker was last there.
type pathStep struct {
	*node
	inForce []fixing
}

// moveTo puts the fixings of n in force.
func (w *worker) moveTo(n *node) {
	w.lp.load()
	wanted := make([]*node, n.depth+1)
	for at := n; at != nil; at = at.parent {
		wanted[at.depth] = at
	}
	shared := 0
	for shared < min(len(w.path), len(wanted)) && w.path[shared].node == wanted[shared] &&
		len(w.path[shared].inForce) == len(wanted[shared].fixings) {
		shared++
	}
	for _, left := range w.path[shared:] {
		for _, f := range left.inForce {
			w.lp.Free(f.variable)
		}
	}
	w.path = w.path[:shared]
	for _, entered := range wanted[shared:] {
		w.path = append(w.path, pathStep{entered, entered.fixings})
		for _, f := range entered.fixings {
			w.lp.Fix(f.variable, f.value)
		}
	}
	if n.start != nil {
		w.lp.restore(n.start)
		n.start = nil
	}
}

// visit settles a node or splits it. It returns the child to go on with, if any.
func (w *worker) visit(n *node) *node {
	w.moveTo(n)
	w.unbranched = n.depth == 0
	if !w.tighten(n) {
		return nil
	}
	if w.shouldYield(n) {
		n.estimate = w.lp.Objective()
		w.postpone(n)
		return nil
	}
	first, estimates, ok := w.chooseBranch()
	if !ok { // all is fixed, so this node is one point, unless refining adds variables
		x := w.fixedPoint()
		if w.form.refine(x); w.lp.load() {
			return n
		}
		w.offer(x)
		return nil
	}
	child := func(value int8) *node {
		return &node{parent: n, fixings: []fixing{{first.variable, value}}, limit: n.limit, estimate: estimates[value], depth: n.depth + 1}
	}
	w.stopped = w.stopped || !w.reserve(nodeBytes+8*int64(len(n.fixings)))
	w.postpone(child(1 - first.value))
	return child(first.value)
}

// fixedPoint returns the values of the fixings, with all estimates at their highest.
func (w *worker) fixedPoint() []float64 {
	x := slices.Repeat([]float64{1}, len(w.lp.Values()))
	for _, n := range w.path {
		for _, f := range n.inForce {
			x[f.variable] = float64(f.value)
		}
	}
	return x
}

// shouldYield reports whether another node promises so much more that n should wait.
func (w *worker) shouldYield(n *node) bool {
	return len(w.open) > 0 && float64(w.open[0].limit-n.limit) > w.typical/2
}

// tighten adds cuts, and reports whether the node may still beat the incumbent.
// The root gets rounds until two in a row gain little, and other nodes get one.
func (w *worker) tighten(n *node) bool {
	previous, stalls := math.Inf(1), 0
	for round := 0; ; round++ {
		c, solved := w.lp.bound()
		if c == nil || w.stopped {
			return false
		}
		n.limit = min(n.limit, c.Limit())
		w.suggest(w.lp.Values())
		w.fixByReducedCost(n, c)
		objective := w.lp.Objective()
		if stalls++; previous-objective > w.method.leastCutGain(objective-w.cutoff(), w.typical) {
			stalls = 0
		}
		if previous = objective; !solved || stalls == 2 || w.shouldYield(n) || n.depth > 0 && round > 0 {
			return true
		}
		if !w.lp.cut() {
			return !w.stopped
		}
	}
}

// free reports whether variable j is still to be fixed.
func (w *worker) free(j int32) bool { return w.keeps[j] != estimate && !w.lp.Fixed(j) }

// fixByReducedCost fixes the variables whose other value cannot beat the incumbent.
func (w *worker) fixByReducedCost(n *node, c *linear.Certificate) {
	incumbent := w.incumbent()
	for j := range int32(c.Variables()) {
		if value, limit := c.Against(j); limit <= incumbent && w.free(j) {
			w.lp.Fix(j, value)
			if n.fixings = append(n.fixings, fixing{j, value}); n.depth == 0 {
				w.known[j] = value
			}
		}
	}
	w.path[n.depth].inForce = n.fixings
	w.spend(15 * len(w.lp.Values()))
}
