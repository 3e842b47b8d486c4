package coresearch

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// smallestRegion is the number of vertices among which obstructions are first sought.
const smallestRegion = 8

// forbidObstructions adds clauses against minimal obstructions that recognition
// finds, and reports whether there were any. It needs nothing else of a class.
// Small regions come first, since small obstructions make small cores.
func (f *formula) forbidObstructions(c candidate) (found bool) {
	n := c.NumVertices()
	for size := smallestRegion; !found && size < n; size *= 2 {
		covered := make([]bool, n)
		reached := make([]bool, n)
		for _, centre := range f.job.Rand.Perm(n) {
			if covered[centre] || c.Degree(centre) == 0 {
				continue
			}
			region := f.regionAround(c.Graph, int32(centre), size, reached)
			for _, v := range region[:min(len(region), size/4)] {
				covered[v] = true
			}
			slices.Sort(region)
			for _, v := range f.forbidWithin(c, region) {
				covered[v], found = true, true
			}
			if !f.Settle() {
				return false
			}
		}
	}
	return found || f.forbidWithin(c, upTo(n)) != nil
}

// regionAround returns at most size vertices, in the order of a random breadth-first search.
func (f *formula) regionAround(g *graph.Graph, centre int32, size int, reached []bool) []int32 {
	region := append(make([]int32, 0, size), centre)
	reached[centre] = true
	for next := 0; next < len(region) && len(region) < size; next++ {
		neighbors := g.Neighbors(int(region[next]))
		for i, first := 0, f.job.Rand.IntN(len(neighbors)); i < len(neighbors) && len(region) < size; i++ {
			if v := neighbors[(first+i)%len(neighbors)]; !reached[v] {
				region, reached[v] = append(region, v), true
			}
		}
	}
	for _, v := range region {
		reached[v] = false
		f.job.Spend(60 + 15*g.Degree(int(v)))
	}
	return region
}

// forbidWithin forbids an obstruction among some vertices, in increasing order, and returns it.
func (f *formula) forbidWithin(c candidate, region []int32) []int32 {
	found, _ := recognize.ObstructionWithin(c.Induced(region), f.hostClass(), f.job.Spend) // if stopped, Settle tells
	for i, v := range found {
		found[i] = region[v]
	}
	switch {
	case found == nil:
	case f.present != nil:
		f.demandDeletion(c, found)
	default:
		f.demandChange(c, found)
		f.triples.listWithin(found)
	}
	return found
}

// demandDeletion says that a vertex of the obstruction goes.
func (f *formula) demandDeletion(c candidate, obstruction []int32) {
	vertices, clause := make([]int32, len(obstruction)), make([]sat.Lit, len(obstruction))
	for i, v := range obstruction {
		vertices[i], clause[i] = c.vertices[v], f.present[c.vertices[v]].Not()
	}
	f.Add(clause...)
	f.triples.listWithin(vertices)
}

// demandChange says that some pair within the obstruction is not as in the candidate.
func (f *formula) demandChange(c candidate, obstruction []int32) {
	var clause []sat.Lit
	for i, u := range obstruction {
		for _, v := range obstruction[:i] {
			if l := f.adjacent(u, v); c.HasEdge(int(u), int(v)) {
				clause = append(clause, l.Not())
			} else if l != sat.False {
				clause = append(clause, l)
			}
		}
		if !f.job.Spend(30*i) || !f.Settle() {
			return
		}
	}
	f.Add(clause...)
}

func upTo(n int) []int32 {
	all := make([]int32, n)
	for v := range all {
		all[v] = int32(v)
	}
	return all
}
