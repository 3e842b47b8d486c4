package plan

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// whole is a problem cut into parts whose optima add up to its own.
//
// Each cut rests on the same argument. The class is hereditary, so a solution
// for the whole is one for each part. And the class is closed under the
// operation that puts the parts together again, which changes nothing more.
type whole struct {
	*problem.Problem
	// pieces are the components, or with glued the blocks. Those that are not cliques have a part.
	pieces []class.Piece
	glued  bool
	parts  []*part
	// universal vertices are adjacent to all others.
	universal []int32
}

func (p *Planner) split() *whole {
	w, rest, vertices := &whole{Problem: p.Problem}, p.Problem, []int32(nil)
	if p.Machine.Stopped() {
		return w.uncut()
	}
	if class.Of(p.Class).ClosedUnder(class.UniversalVertex) {
		if w.universal, vertices = universalVertices(p.Graph); len(w.universal) > 0 {
			rest = p.Induced(vertices)
			p.logf(nil, "%d vertices are adjacent to all others and keep their edges", len(w.universal))
		}
	}
	if special := class.Of(p.Class).Special; special != nil && p.Kind == model.EdgeDeletion && special.Suffices(rest.Graph) {
		rest = rest.In(special.Class)
		p.logf(nil, "on this graph the %v optimum is the %v optimum", p.Class, special.Class)
	}
	facts := class.Of(rest.Class)
	// A deleted vertex would count in each block that it lies in.
	w.glued = facts.ClosedUnder(class.Gluing) && !p.Kind.DeletesVertices()
	for _, piece := range piecesOf(rest, w.glued) {
		if p.Machine.Stopped() {
			return w.uncut()
		}
		var sub *problem.Problem
		if !facts.ClosedUnder(class.TrueTwins) || !isClique(rest.Graph, piece, w.glued) {
			if sub = rest; len(piece) < rest.Graph.NumVertices() {
				sub = rest.Induced(piece)
			}
		}
		for i := 0; vertices != nil && i < len(piece); i++ {
			piece[i] = vertices[piece[i]]
		}
		if sub != nil {
			merged, twins := mergeTwins(sub)
			pt := newPart(merged, piece, len(w.pieces))
			if pt.unmerged, pt.twins = sub, twins; twins.StandIn != nil {
				p.logf(pt, "made by merging twins among %d vertices", len(piece))
			}
			w.parts = append(w.parts, pt)
		}
		w.pieces = append(w.pieces, class.Piece{Vertices: piece})
	}
	if kind := "components"; len(w.pieces) > 1 {
		if w.glued {
			kind = "blocks"
		}
		p.logf(nil, "%d %s, of which %d are cliques and need no work", len(w.pieces), kind, len(w.pieces)-len(w.parts))
	}
	return w
}

// piecesOf returns the sets of vertices that can be solved apart.
func piecesOf(p *problem.Problem, glued bool) [][]int32 {
	switch {
	case glued:
		return class.Blocks(p.Graph)
	case class.Of(p.Class).ClosedUnder(class.DisjointUnion) || p.Graph.NumVertices() == 0:
		return p.Graph.Components()
	}
	return [][]int32{allVertices(p.Graph)}
}

// uncut returns the problem as a single part.
func (w *whole) uncut() *whole {
	vertices := allVertices(w.Graph)
	return &whole{Problem: w.Problem, pieces: []class.Piece{{Vertices: vertices}}, parts: []*part{newPart(w.Problem, vertices, 0)}}
}

// model puts the parts' solutions together. It is nil if one has none.
func (w *whole) model() model.Model {
	geometry := class.Of(w.Class).Geometry
	for _, pt := range w.parts {
		if pt.bounds.Best == nil {
			return nil
		}
		w.pieces[pt.piece].Model = geometry.Expand(pt.bounds.Best, pt.Graph.NumRows(), pt.twins)
	}
	if w.glued {
		return geometry.Glue(w.Graph.NumVertices(), w.pieces)
	}
	return geometry.Union(w.Graph.NumVertices(), w.pieces, w.universal)
}

func allVertices(g *graph.Graph) []int32 {
	vertices := make([]int32, g.NumVertices())
	for v := range vertices {
		vertices[v] = int32(v)
	}
	return vertices
}

// isClique tests a component or a block. In a component the degrees tell.
func isClique(g *graph.Graph, piece []int32, block bool) bool {
	for _, v := range piece {
		if g.Degree(int(v)) < len(piece)-1 {
			return false
		}
	}
	return !block || 2*class.EdgesWithin(g, piece) == len(piece)*(len(piece)-1)
}

// universalVertices returns the vertices adjacent to all others, and if there are any, the others.
func universalVertices(g *graph.Graph) (universal, others []int32) {
	isUniversal := func(v int) bool { return g.Degree(v) == g.NumVertices()-1 }
	for v := range g.NumVertices() {
		if isUniversal(v) {
			universal = append(universal, int32(v))
		}
	}
	for v := 0; len(universal) > 0 && v < g.NumVertices(); v++ {
		if !isUniversal(v) {
			others = append(others, int32(v))
		}
	}
	return universal, others
}
