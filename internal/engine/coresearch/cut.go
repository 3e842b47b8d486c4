package coresearch

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/solver/sat"
	"github.com/whittle-solver/whittle/model"
)

// cut turns a circular-arc problem into an interval problem on a host graph.
//
// The circle is cut just before the arc of one vertex, the anchor. Only the
// anchor's neighbours can cross the cut. One that does keeps its own vertex for
// the piece after the cut, and has a tail vertex for the piece before it. Five
// more vertices form a frame that holds these pieces at the ends of the line:
//
//	left pin ---                                   --- right pin
//	left end  -------                         ------- right end
//	span         ---------------------------------
//	               ---- a crossing arc    its tail ----
type cut struct {
	crossing []int32   // the vertices that can meet the anchor
	crosses  []sat.Lit // by vertex
	tails    int32     // the tail of the first of them
	frame    int32     // the first vertex of the frame
}

func (c *cut) span() int32     { return c.frame }
func (c *cut) leftEnd() int32  { return c.frame + 1 }
func (c *cut) rightEnd() int32 { return c.frame + 2 }
func (c *cut) leftPin() int32  { return c.frame + 3 }
func (c *cut) rightPin() int32 { return c.frame + 4 }

// framing reports whether v is the span, which is next to everything and so
// must be left out of searches for nearby vertices.
func (c *cut) framing(v int32) bool { return c != nil && v == c.span() }

// owner returns the vertex of the input that v is a piece of, or -1 for the frame.
func (c *cut) owner(v int32) int32 {
	switch {
	case c == nil || v < c.tails:
		return v
	case v < c.frame:
		return c.crossing[v-c.tails]
	}
	return -1
}

// maxCrossing limits the vertices of a graph in which any may come to cross the cut.
const maxCrossing = 300

// canCut reports whether there is an anchor that stays, and not too many vertices can join it.
func canCut(p *problem.Problem) bool {
	g := p.Graph
	return g.NumEdges() > 0 && !p.Kind.DeletesVertices() && (!p.Kind.AddsEdges() || g.NumVertices() <= maxCrossing)
}

// cutCircle builds the host, and ties its edges to the pairs of the input.
func (f *formula) cutCircle() {
	g := f.job.Graph
	n, anchor := int32(g.NumVertices()), int32(anchor(g))
	c := &cut{tails: n, crosses: slices.Repeat([]sat.Lit{sat.False}, int(n))}
	c.crossing = slices.DeleteFunc(upTo(int(n)), func(v int32) bool { return f.joined(v, anchor) == sat.False })
	c.frame = n + int32(len(c.crossing))
	var links []link
	join := func(u, v int32, kept sat.Lit) sat.Lit {
		links = append(links, link{pair{u, v}, kept})
		return kept
	}
	for v := range n {
		join(v, c.span(), sat.True)
	}
	join(c.leftEnd(), c.span(), sat.True)
	join(c.rightEnd(), c.span(), sat.True)
	join(c.leftEnd(), c.leftPin(), sat.True)
	join(c.rightEnd(), c.rightPin(), sat.True)
	join(c.leftEnd(), anchor, sat.True)

	crosses, tail := c.crosses, make([]int32, n)
	for i, u := range c.crossing {
		crosses[u], tail[u] = f.NewVar(), c.tails+int32(i)
		join(u, c.leftEnd(), crosses[u])
		join(tail[u], c.rightEnd(), crosses[u])
		join(tail[u], c.span(), crosses[u])
		f.Add(crosses[u].Not(), f.joined(u, anchor))
		for _, v := range c.crossing[:i] {
			f.Add(crosses[u].Not(), crosses[v].Not(), f.joined(u, v))
		}
	}
	for e, kept := range f.edges {
		a, b := g.Edge(e)
		u, v := int32(a), int32(b)
		if tail[u] == 0 && tail[v] == 0 {
			join(u, v, kept)
			continue
		}
		// The edge is kept when any pieces of its ends meet.
		ways := []sat.Lit{join(u, v, f.NewVar())}
		for _, p := range [2]pair{{u, v}, {v, u}} {
			if tail[p.u] != 0 {
				way := join(tail[p.u], p.v, f.NewVar())
				f.Add(way.Not(), crosses[p.u])
				ways = append(ways, way)
			}
		}
		if tail[u] != 0 && tail[v] != 0 {
			way := join(tail[u], tail[v], f.NewVar())
			f.Add(way.Not(), crosses[u])
			f.Add(way.Not(), crosses[v])
			f.Add(way, crosses[u].Not(), crosses[v].Not())
			f.Add(ways[0], way.Not())
		}
		for _, way := range ways {
			f.Add(way.Not(), kept)
		}
		f.Add(append(ways, kept.Not())...)
	}
	f.cut = c
	f.extendHost(int(c.rightPin())+1, links)
	f.job.Spend(200 * len(links))
}

// piecesMeet returns a new literal for two pieces whose owners are not adjacent in the input.
func (f *formula) piecesMeet(x, y int32) sat.Lit {
	c, way := f.cut, f.NewVar()
	f.Add(way.Not(), f.joined(c.owner(x), c.owner(y)))
	for _, piece := range [2]int32{x, y} {
		if piece >= c.tails {
			f.Add(way.Not(), c.crosses[c.owner(piece)])
		}
	}
	return way
}

// anchor returns the vertex whose neighbours have the fewest edges to share out.
func anchor(g *graph.Graph) (best int) {
	least := -1
	for v := range g.NumVertices() {
		edges := 0
		for _, u := range g.Neighbors(v) {
			edges += g.Degree(int(u))
		}
		if least < 0 || edges < least {
			best, least = v, edges
		}
	}
	return best
}

// glue turns an interval model of the kept host into arcs.
func (c *cut) glue(kept *graph.Graph, line model.Model) model.Model {
	if line[c.leftPin()][0] > line[c.rightPin()][0] {
		for v, o := range line {
			line[v] = model.Object{-o[1], -o[0]}
		}
	}
	arcs := line[:c.tails]
	for i, u := range c.crossing {
		if kept.HasEdge(int(u), int(c.leftEnd())) {
			arcs[u][0] = line[int(c.tails)+i][0]
		}
	}
	points := make([]*int, 0, 2*len(arcs))
	for v := range arcs {
		points = append(points, &arcs[v][0], &arcs[v][1])
	}
	slices.SortFunc(points, func(a, b *int) int { return cmp.Compare(*a, *b) })
	for rank, point := range points {
		*point = rank
	}
	return arcs
}
