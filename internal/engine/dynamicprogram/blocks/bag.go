package blocks

import (
	"encoding/binary"
	"math/bits"

	"github.com/whittle-solver/whittle/internal/problem"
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
	// fixed holds the edges that must stay unless an end is deleted. They weigh nothing.
	fixed EdgeSet
	// deletable holds the vertices that may be deleted, and costs what that costs.
	deletable Set
	costs     [MaxBag]int64
}

// Load fills the bag, unless it has too many edges.
func (b *Bag) Load(p *problem.Problem, vertices []int32) bool {
	b.size, b.numEdges, b.weighted, b.fixed, b.deletable = len(vertices), 0, false, 0, 0
	b.Near, b.incident = [MaxBag]Set{}, [MaxBag]EdgeSet{}
	for i, u := range vertices {
		if cost := p.VertexCost(int(u)); cost != problem.Forbidden {
			b.deletable, b.costs[i] = b.deletable|Only(i), cost
		}
		for j, v := range vertices[:i] {
			if e, ok := p.Graph.FindEdge(int(u), int(v)); ok && !b.connect(i, j, e, p.DeleteCost(e)) {
				return false
			}
		}
	}
	return true
}

func (b *Bag) connect(i, j, e int, cost int64) bool {
	if b.numEdges == maxBagEdges {
		return false
	}
	edge := EdgeSet(1) << b.numEdges
	b.Near[i] |= Only(j)
	b.Near[j] |= Only(i)
	b.incident[i] |= edge
	b.incident[j] |= edge
	if cost == problem.Forbidden {
		b.fixed, cost = b.fixed|edge, 0
	} else if cost != 1 {
		b.weighted = true
	}
	b.edges[b.numEdges], b.weights[b.numEdges] = int32(e), cost
	b.numEdges++
	return true
}

func (b *Bag) appendKey(key []byte, withWeights bool) []byte {
	key = append(key, byte(b.size))
	for _, near := range b.Near[:b.size] {
		key = binary.LittleEndian.AppendUint16(key, uint16(near))
	}
	key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(b.fixed)), uint64(b.deletable))
	for u := range b.deletable.All() {
		key = binary.AppendVarint(key, b.costs[u])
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
		return int64(bits.OnesCount64(uint64(edges &^ b.fixed)))
	}
	var total int64
	for ; edges != 0; edges &= edges - 1 {
		total += b.weights[bits.TrailingZeros64(uint64(edges))]
	}
	return total
}

// Outweighs reports whether x is better to keep than y: it has more fixed edges, or as many and more weight.
func (b *Bag) Outweighs(x, y EdgeSet) bool {
	if more := bits.OnesCount64(uint64(x&b.fixed)) - bits.OnesCount64(uint64(y&b.fixed)); more != 0 {
		return more > 0
	}
	return b.Weigh(x&^y) > b.Weigh(y&^x)
}

// ends returns the vertices that the edges touch.
func (b *Bag) ends(edges EdgeSet) (s Set) {
	for u, incident := range b.incident[:b.size] {
		if incident&edges != 0 {
			s |= Only(u)
		}
	}
	return s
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
