// Package nested holds the block rules of trivially perfect graphs.
//
// A model is a rooted forest in which each vertex is adjacent to its ancestors.
// Every block is a leaf: the ancestors of a forgotten subtree, in any order.
// A bag vertex inside that subtree is dead.
package nested

import "github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"

// Program finds trivially perfect models.
var Program = blocks.Program{NewRules: func() blocks.Rules { return &rules{} }}

type rules struct {
	bag     *blocks.Bag
	local   []blocks.Block
	out     *blocks.Layouts
	index   map[blocks.Set]int32
	forests []forest
}

// forest is the best way to arrange some descendants of the leaving vertex.
type forest struct {
	kept     blocks.EdgeSet
	possible bool
}

// Forget implements [blocks.Rules]. It picks the ancestors of the leaving
// vertex, which every local block has too, and then its descendants.
func (r *rules) Forget(bag *blocks.Bag, local []blocks.Block, out *blocks.Layouts) {
	r.bag, r.local, r.out = bag, local, out
	r.index, r.forests = blocks.Emptied(r.index), r.forests[:0]
	shared, held := bag.Near[0], blocks.Set(0)
	for _, b := range local {
		shared &= b.Left
		held |= b.Left &^ blocks.Leaving
	}
	bag.Cliques(0, shared, func(above blocks.Set) {
		allowed, required := bag.NearAll(above|blocks.Leaving), held&^above
		if !required.Within(allowed) {
			return
		}
		for extra := range (allowed &^ required).Subsets() {
			below := required | extra
			if !out.Step() {
				return
			}
			if r.canRise(below, shared) {
				continue
			}
			if best := r.arrange(below); best.possible {
				across := bag.Among(above|below|blocks.Leaving) &^ bag.Among(above) &^ bag.Among(below)
				out.Add(blocks.Layout{Block: blocks.Block{Left: above, Right: above, Dead: below}}, across|best.kept)
			}
		}
	})
}

// canRise reports whether a descendant could be the parent of the leaving
// vertex instead, where it keeps no fewer edges and stays alive.
func (r *rules) canRise(below, shared blocks.Set) bool {
	for u := range (below & shared).All() {
		if below.Within(r.bag.Near[u] | blocks.Only(u)) {
			return true
		}
	}
	return false
}

// arrange finds the best forest on the vertices in which each block's share of
// them is a path from a root. It tries every tree for the first vertex.
func (r *rules) arrange(vertices blocks.Set) forest {
	if vertices.Len() <= 1 {
		return forest{possible: true}
	}
	if i, known := r.index[vertices]; known {
		return r.forests[i]
	}
	var best forest
	for others := range vertices.Rest().Subsets() {
		tree := vertices &^ others
		if !r.out.Step() {
			break
		}
		roots := r.roots(tree, others)
		if roots == 0 {
			continue
		}
		root := roots.First() // all possible roots are twins in the tree
		below, beside := r.arrange(tree&^blocks.Only(root)), r.arrange(others)
		kept := r.bag.Between(root, tree&^blocks.Only(root)) | below.kept | beside.kept
		if below.possible && beside.possible && (!best.possible || r.bag.Outweighs(kept, best.kept)) {
			best = forest{kept, true}
		}
	}
	r.index[vertices], r.forests = int32(len(r.forests)), append(r.forests, best)
	return best
}

// roots returns the vertices that can be the root of a tree beside the others.
func (r *rules) roots(tree, others blocks.Set) blocks.Set {
	roots := tree
	for _, b := range r.local {
		if b.Left&tree != 0 {
			if b.Left&others != 0 {
				return 0
			}
			roots &= b.Left
		}
	}
	for u := range tree.All() {
		roots &= r.bag.Near[u] | blocks.Only(u)
	}
	return roots
}

// Coexist implements [blocks.Rules]. All blocks must be paths from a root in
// one forest, so two vertices on one path must be ordered: one of them lies on
// every path that the other does.
func (r *rules) Coexist(_ *blocks.Bag, all []blocks.Block) bool {
	var paths [blocks.MaxBag]blocks.Pending
	for i, b := range all {
		for u := range b.Left.All() {
			paths[u] |= 1 << i
		}
	}
	for _, b := range all {
		for u := range b.Left.All() {
			for x := range (b.Left & (blocks.Only(u) - 1)).All() {
				if both := paths[u] & paths[x]; both != paths[u] && both != paths[x] {
					return false
				}
			}
		}
	}
	return true
}
