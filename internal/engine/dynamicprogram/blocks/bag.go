package blocks

import (
	"encoding/binary"
	"math/bits"

	"github.com/whittle-solver/whittle/graph"
)

// maxBagEdges is the most edges that a bag can hold.
const maxBagEdges = 64

// EdgeSet is a set of a bag's edges.
type EdgeSet uint64

// Bag is the subgraph induced by the vertices of one node.
type Bag struct {
	// Near holds the neighbours of each vertex.
	Near [MaxBag]Set

	size     int
	incident [MaxBag]EdgeSet
	numEdges int
	edges    [maxBagEdges]int32 // numbers in the whole graph
	weights  [maxBagEdges]int64
	weighted bool
}

// Load fills the bag, unless it has too many edges.
func (b *Bag) Load(g *graph.Graph, vertices []int32) bool {
	b.size, b.numEdges, b.weighted = len(vertices), 0, false
	b.Near, b.incident = [MaxBag]Set{}, [MaxBag]EdgeSet{}
	for i, u := range vertices {
		for j, v := range vertices[:i] {
			e, ok := g.FindEdge(int(u), int(v))
			if !ok {
				continue
			}
			if b.numEdges == maxBagEdges {
				return false
			}
			b.Near[i] |= Only(j)
			b.Near[j] |= Only(i)
			b.incident[i] |= 1 << b.numEdges
			b.incident[j] |= 1 << b.numEdges
			b.edges[b.numEdges], b.weights[b.numEdges] = int32(e), g.Units(e)
			b.weighted = b.weighted || g.Units(e) != 1
			b.numEdges++
		}
	}
	return true
}

func (b *Bag) appendKey(key []byte, withWeights bool) []byte {
	key = append(key, byte(b.size))
	for _, near := range b.Near[:b.size] {
		key = binary.LittleEndian.AppendUint16(key, uint16(near))
	}
	if withWeights && b.weighted {
		for _, w := range b.weights[:b.numEdges] {
			key = binary.AppendVarint(key, w)
		}
	}
	return key
}

// Among returns the edges with both ends in s.
func (b *Bag) Among(s Set) EdgeSet {
	var once, twice EdgeSet
	for ; s != 0; s = s.Rest() {
		twice |= once & b.incident[s.First()]
		once |= b.incident[s.First()]
	}
	return twice
}

// Touching returns the edges with an end in s.
func (b *Bag) Touching(s Set) EdgeSet {
	var edges EdgeSet
	for ; s != 0; s = s.Rest() {
		edges |= b.incident[s.First()]
	}
	return edges
}

// Between returns the edges from u to s, which does not hold u.
func (b *Bag) Between(u int, s Set) EdgeSet { return b.incident[u] & b.Touching(s) }

// Weigh returns the total weight of the edges.
func (b *Bag) Weigh(edges EdgeSet) int64 {
	if !b.weighted {
		return int64(bits.OnesCount64(uint64(edges)))
	}
	var total int64
	for ; edges != 0; edges &= edges - 1 {
		total += b.weights[bits.TrailingZeros64(uint64(edges))]
	}
	return total
}

// NearAll returns the vertices adjacent to every vertex of s.
func (b *Bag) NearAll(s Set) Set {
	common := ^Set(0)
	for ; s != 0; s = s.Rest() {
		common &= b.Near[s.First()]
	}
	return common
}

// Cliques calls visit with every union of the clique base and a clique among
// candidates, which must all be adjacent to all of base.
func (b *Bag) Cliques(base, candidates Set, visit func(clique Set)) {
	visit(base)
	for ; candidates != 0; candidates = candidates.Rest() {
		u := candidates.First()
		b.Cliques(base|Only(u), candidates&b.Near[u], visit)
	}
}
