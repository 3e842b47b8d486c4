package blocks

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/dp"
)

// entry is one block of a state:
//
//	| block's number in the catalog: 22 | anchor: 5 | mate: 5 |
//
// A half's anchor is its first vertex, and its mate is the anchor of the half
// at the other end of its component. Both count from 1, with 0 for none.
// A state is a sorted list of entries.
type entry uint32

const (
	tagBits = 5
	tagMask = 1<<tagBits - 1
	// maxCatalog keeps the pairwise comparison of blocks affordable.
	maxCatalog = 1 << 16
)

func (e entry) id() int        { return int(e >> (2 * tagBits)) }
func (e entry) anchor() uint8  { return uint8(e >> tagBits & tagMask) }
func (e entry) mate() uint8    { return uint8(e & tagMask) }
func (e entry) unmated() entry { return e &^ tagMask }
func newEntry(id int, b Block) entry {
	e := entry(id) << (2 * tagBits)
	if b.IsHalf() {
		e |= entry(b.Left.First()+1) << tagBits
	}
	return e
}

// catalog numbers the blocks of one table, the lightest first.
type catalog struct {
	blocks  []Block
	numbers Index
	facts   []facts
	guests  [][]int32 // for each block, the others that fit in its place
}

// facts caches what the inner loops ask of a block.
type facts struct {
	vertices, ending, dead Set
	// marked holds the vertices of a mark, and deleted the same if it is just one.
	marked, deleted Set
	demand          uint16
	// together and apart summarise the pairs of a circle's chords that share a side, and that do not.
	together, apart uint64
	// beside holds the numbers of the leaves that the block makes redundant, or -1.
	beside [2]int32
	// leafBit and besideBits summarise the block's own number, if it is a
	// leaf, and beside, to rule out most comparisons at once.
	leafBit, besideBits uint64
}

// newCatalog sorts the blocks and drops repeats.
func newCatalog(workers *dp.Workers, blocks []Block, ring bool) (*catalog, error) {
	if ring {
		blocks = append(blocks, Block{})
	}
	slices.SortFunc(blocks, compareBlocks)
	c := &catalog{blocks: slices.Compact(blocks)}
	if len(c.blocks) > maxCatalog {
		return nil, dp.ErrTooWide
	}
	for _, b := range c.blocks {
		c.numbers.Number(b.Key())
	}
	c.facts = make([]facts, len(c.blocks))
	for id, b := range c.blocks {
		f := facts{vertices: b.Vertices(), ending: b.Ending(), dead: b.Dead, demand: uint16(b.demand())}
		if f.marked = b.marked(); f.marked.Len() == 1 {
			f.deleted = f.marked
		}
		if b.Ending() == 0 {
			f.together, f.apart = b.pairs()
		}
		if b.IsLeaf() {
			f.leafBit = 1 << (id % 64)
		}
		for i, side := range b.widestSides() {
			f.beside[i] = -1
			if leaf, ok := c.numbers.Find(b.leafBeside(side).Key()); ok && side != 0 {
				f.beside[i] = int32(leaf)
				f.besideBits |= 1 << (leaf % 64)
			}
		}
		c.facts[id] = f
	}
	c.guests = make([][]int32, len(c.blocks))
	return c, workers.Each(len(c.blocks), func(_, id int) int { return c.findGuests(id, ring) }, nil)
}

func (c *catalog) entryOf(b Block) entry {
	id, _ := c.numbers.Find(b.Key())
	return newEntry(id, b)
}

func (c *catalog) findGuests(id int, ring bool) (work int) {
	host := c.blocks[id]
	room := host.Vertices() | host.Dead
	together := c.facts[id].together
	for guest := range c.facts[:id] {
		if f := &c.facts[guest]; f.apart&together != 0 || f.vertices == 0 || !f.vertices.Within(room) {
			continue
		}
		work += 20
		// A dead object can leave for a component of its own, with whatever hangs on it alone.
		// A ring has no room for that, nor can it lose a half.
		b := c.blocks[guest]
		if host.Dead != 0 && !ring || b.fitsIn(host) && (!ring || b.IsHalf() == host.IsHalf()) {
			c.guests[id] = append(c.guests[id], int32(guest))
		}
	}
	return work + 400 + id
}

func (c *catalog) demand(state []entry) int {
	total := 0
	for _, e := range state {
		total += int(c.facts[e.id()].demand) + int(min(e.mate(), 1))
	}
	return total
}
