package dp

import (
	"encoding/binary"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// colouring is a program that gives each node of a tree a colour, and earns a
// reward for each child by the two colours and the parent's kind.
type colouring struct {
	tree   Tree
	kind   []int
	reward [kinds][colours][colours]int64
}

const (
	colours, kinds = 24, 2
	// The tables of this kind claim to be too large for the memo.
	bulkyKind = 1
)

// bestByColour is the table of a colouring.
type bestByColour struct {
	values []int64
	bytes  int64
}

func (t *bestByColour) Bytes() int64 { return t.bytes }

func newColouring(r *rand.Rand, nodes int) *colouring {
	c := &colouring{}
	var roots []int32
	for len(c.tree) < nodes || len(roots) > 1 {
		children, count := [2]int32{None, None}, min(r.IntN(3), len(roots))
		if len(c.tree) >= nodes {
			count = 2
		}
		copy(children[:], roots[len(roots)-count:])
		roots = append(roots[:len(roots)-count], int32(len(c.tree)))
		c.tree, c.kind = append(c.tree, children), append(c.kind, r.IntN(kinds))
	}
	for kind := range kinds {
		for own := range colours {
			for below := range colours {
				// Each kind favours a few colours of its own, so that traces are thinned, and differently.
				c.reward[kind][own][below] = r.Int64N(100) + 50*int64(below*(2*kind-1))
			}
		}
	}
	return c
}

func (*colouring) Effort(int, *bestByColour, *bestByColour) int64 { return soloEffort / 4 }

func (c *colouring) Build(_ *Workers, node int, left, right *bestByColour) (Step[*bestByColour], error) {
	step := Step[*bestByColour]{Table: &bestByColour{values: make([]int64, colours)}, Origins: make([]Origin, colours)}
	if c.kind[node] == bulkyKind {
		step.Table.bytes = 2 * maxSharedTable
	}
	for own := range colours {
		from := &step.Origins[own]
		step.Table.values[own] = c.pick(node, own, left, &from.Left) + c.pick(node, own, right, &from.Right)
	}
	step.Offset = slices.Max(step.Table.values)
	for own := range colours {
		step.Table.values[own] -= step.Offset
	}
	return step, nil
}

// pick chooses a child's colour, and returns what its subtree earns then.
func (c *colouring) pick(node, own int, child *bestByColour, colour *int32) int64 {
	if child == nil {
		return 0
	}
	best := int64(math.MinInt64)
	for below, value := range child.values {
		if value += c.reward[c.kind[node]][own][below]; value > best {
			best, *colour = value, int32(below)
		}
	}
	return best
}

func (c *colouring) AppendShape(key []byte, node int) []byte { return append(key, byte(c.kind[node])) }

func (*colouring) AppendContent(key []byte, t *bestByColour) []byte {
	for _, value := range t.values {
		key = binary.AppendVarint(key, value)
	}
	return key
}

func (c *colouring) earnings(colour []int32) (sum int64) {
	for node, children := range c.tree {
		for _, child := range children {
			if child != None {
				sum += c.reward[c.kind[node]][colour[node]][colour[child]]
			}
		}
	}
	return sum
}

func newJob(t *testing.T, threads int, memory int64) *engine.Job {
	return engine.NewMachine(t.Context(), threads, memory).NewJob(problem.Deletion(testgraph.Cycle(4), model.Interval), engine.Setup{Seed: 0})
}

// Steps repeat here both within a wave and across waves, in the memo and too large for it.
func TestTracedStatesEarnTheRootsValue(t *testing.T) {
	r := testgraph.Rand(1)
	for trial := range 40 {
		c := newColouring(r, 1+r.IntN(600))
		var first []int32
		for _, threads := range []int{1, 3} {
			program, err := Run(newJob(t, threads, math.MaxInt64), c.tree, c, nil)
			if err != nil {
				t.Fatal(err)
			}
			root, value := program.Root()
			colour := program.statesUnder(slices.Index(root.values, 0))
			if got := c.earnings(colour); got != value {
				t.Fatalf("trial %d: the traced colours earn %d, and the root says %d", trial, got, value)
			}
			if first == nil {
				first = colour
			} else if !slices.Equal(colour, first) {
				t.Fatalf("trial %d: %d threads give other colours than one", trial, threads)
			}
		}
	}
}

func TestStopsAtTheMemoryLimit(t *testing.T) {
	c := newColouring(testgraph.Rand(1), 100)
	if _, err := Run(newJob(t, 1, maxSharedTable), c.tree, c, nil); !errors.Is(err, ErrMemory) {
		t.Errorf("got %v, want %v", err, ErrMemory)
	}
}
