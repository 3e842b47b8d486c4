package interval

import "github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"

// Cycle finds a cycle that is next to all other vertices. It has a model exactly
// where [Ring] has one, but it weighs no edge, so its tables are far smaller.
var Cycle = blocks.Program{NewRules: func() blocks.Rules { return cycleRules{} }, Ring: true}

// cycleRules lays out the rings without a triangle: a half is the end of a path,
// and any other vertex is a leaf on one of the cycle.
type cycleRules struct{}

// Forget implements [blocks.Rules].
func (cycleRules) Forget(bag *blocks.Bag, local []blocks.Block, out *blocks.Layouts) {
	halves := 0
	for _, b := range local {
		if b.IsHalf() {
			halves++
		}
	}
	for ends := range bag.Near[0].Subsets() {
		if len(local) == 0 && ends.Len() == 1 {
			out.Add(blocks.Layout{Block: blocks.Block{Left: ends, Right: ends}}, 0)
		}
		if ends.Len()+halves != 2 {
			continue
		}
		for leaves := range (bag.Near[0] &^ ends).Subsets() {
			if !out.Step() {
				return
			}
			out.Add(blocks.Layout{Block: blocks.Block{Left: ends & -ends, Right: ends.Rest(), Dead: leaves}}, 0)
		}
	}
}

// Coexist implements [blocks.Rules].
func (cycleRules) Coexist(*blocks.Bag, []blocks.Block) bool { return true }
