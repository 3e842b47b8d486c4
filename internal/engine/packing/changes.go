package packing

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
)

// changes numbers what could be changed: the edges, then the vertices, and then
// absent pairs as obstructions come to use them.
type changes struct {
	job  *engine.Job
	g    *graph.Graph
	cost []int64
	// load says, from 0 to 1, how much a change is in demand. Obstructions are sought among those with little.
	load []float32

	pairsPriced bool    // whether any absent pair may be joined
	unnumbered  float32 // the load of an absent pair that has no number
	numbers     map[problem.Change]int32
	absent      []problem.Change
	absentAt    [][]absentPair // by vertex
	room        int            // for how many more absent pairs memory is reserved
}

type absentPair struct{ to, number int32 }

const (
	absentPairBytes = 120
	mostAbsentPairs = 4 << 20
)

func newChanges(job *engine.Job, account func(work int) bool) *changes {
	g := job.Graph
	n, m := g.NumVertices(), g.NumEdges()
	c := &changes{job: job, g: g, cost: make([]int64, m+n), load: make([]float32, m+n)}
	for e := range m {
		c.cost[e] = job.DeleteCost(e)
	}
	for v := range n {
		c.cost[m+v] = job.VertexCost(v)
	}
	if c.pairsPriced = job.DefaultAddCost() != problem.Forbidden || job.HasListed(); !c.pairsPriced {
		return c
	}
	c.numbers, c.absentAt = map[problem.Change]int32{}, make([][]absentPair, n)
	if job.DefaultAddCost() == 0 {
		c.unnumbered = 1
	}
	for v := range int32(n) {
		for _, u := range job.Listed(int(v)) {
			if c.number(u, v); !account(100) {
				return c
			}
		}
	}
	return c
}

func (c *changes) vertex(v int32) int32 { return int32(c.g.NumEdges()) + v }

// ends returns the pair that change j joins or parts, or its vertex twice.
func (c *changes) ends(j int32) (u, v int32) {
	n, m := int32(c.g.NumVertices()), int32(c.g.NumEdges())
	switch {
	case j < m:
		a, b := c.g.Edge(int(j))
		return int32(a), int32(b)
	case j < m+n:
		return j - m, j - m
	}
	return c.absent[j-m-n].U, c.absent[j-m-n].V
}

// number returns that of a pair, or of a vertex given twice. It reports false if there is no room for another.
func (c *changes) number(u, v int32) (j int32, ok bool) {
	if u == v {
		return c.vertex(v), true
	}
	if e, ok := c.g.FindEdge(int(u), int(v)); ok {
		return int32(e), true
	}
	key := problem.Change{U: min(u, v), V: max(u, v)}
	if j, ok := c.numbers[key]; ok {
		return j, true
	}
	if more := 64 + len(c.absent)/4; c.room == 0 {
		if len(c.absent) >= mostAbsentPairs || !c.job.Reserve(absentPairBytes*int64(more)) {
			return 0, false
		}
		c.room = more
	}
	j, c.room = int32(len(c.cost)), c.room-1
	c.numbers[key], c.absent = j, append(c.absent, key)
	c.cost, c.load = append(c.cost, c.job.AddCost(int(u), int(v))), append(c.load, 0)
	c.absentAt[u], c.absentAt[v] = append(c.absentAt[u], absentPair{v, j}), append(c.absentAt[v], absentPair{u, j})
	return j, true
}

// absentLoad returns the load of a pair that is not an edge.
func (c *changes) absentLoad(u, v int32) float32 {
	if !c.pairsPriced || !c.job.MayJoin(int(u), int(v)) {
		return 0
	}
	if j, ok := c.numbered(u, v); ok {
		return c.load[j]
	}
	return c.unnumbered
}

// numbered returns the number of an absent pair, if it has one.
func (c *changes) numbered(u, v int32) (j int32, ok bool) {
	if len(c.absentAt[u]) > 0 && len(c.absentAt[v]) > 0 {
		j, ok = c.numbers[problem.Change{U: min(u, v), V: max(u, v)}]
	}
	return j, ok
}
