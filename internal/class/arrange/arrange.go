// Package arrange chooses, among the models of a solution's changed graph, one in
// which the deleted edges are short, and reads an order of the vertices off it.
//
// A deleted edge still says that its ends lie near each other. Say the changed
// graph is two paths a-b-c and x-y-z, and a-x is deleted. Of the eight ways to lay
// the paths down, only c b a x y z and its mirror image keep that edge short.
//
// Each geometry describes its freedom as a tree of parts that may be mirrored or
// permuted (geometry.go, tree.go). The search goes down that tree, and orders the
// children of each node so as to shorten the weighted edges (search.go, siblings.go).
package arrange

import (
	"slices"
	"sort"

	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Arrange returns a model of the same graph as the solution m, whose deleted edges
// are together no longer than there. It takes almost linear time, and leaves m as it is.
func Arrange(p *problem.Problem, m model.Model) model.Model {
	deleted := deletedEdges(p, m)
	if len(deleted) == 0 {
		return m
	}
	g := geometries[class.Of(p.Class).Geometry]
	l := g.measure(m, p.Graph.NumRows())
	if l.places == 0 {
		return m
	}
	t := g.freedom(l)
	if !shorten(t, l, links(p, l, deleted)) {
		return m
	}
	return g.move(m, l, t.positions())
}

// Need returns about how many nanoseconds and bytes [Arrange] may take.
func Need(p *problem.Problem) (work, memory int64) {
	n, m := int64(p.Graph.NumVertices()), int64(p.Graph.NumEdges())
	return 1200*n + 200*m, 300*n + 80*m
}

// Order returns the vertices of a solution from left to right, by the middles of
// their objects, and for a table the columns before the rows. Deleted vertices are
// left out. It is nil for a class whose models have no left and right.
func Order(p *problem.Problem, m model.Model) []int {
	g := geometries[class.Of(p.Class).Geometry]
	if g.circular {
		return nil
	}
	rows := int32(p.Graph.NumRows())
	l := g.measure(m, int(rows))
	empty := 2*l.places + 1 // rows that hold nothing come last
	vertices := sortedBy(l.vertices, 2*(empty+1), func(v int32) int32 {
		key := l.spans[v].middle()
		if l.spans[v].isEmpty() {
			key = empty
		}
		if v < rows {
			key += empty + 1
		}
		return key
	})
	order := make([]int, len(vertices))
	for i, v := range vertices {
		order[i] = int(v)
	}
	if g.fullestLast && p.Graph.TwoMode() { // a nested table is shown packed into its top left corner
		slices.Reverse(order[:sort.Search(len(order), func(i int) bool { return order[i] < int(rows) })])
	}
	return order
}

// deletedEdges lists the edges that m does not keep, those of deleted vertices among them.
func deletedEdges(p *problem.Problem, m model.Model) (edges []int32) {
	for e := range p.Graph.NumEdges() {
		if u, v := p.Graph.Edge(e); m[u].IsRemoved() || m[v].IsRemoved() || !p.Class.Meet(m[u], m[v]) {
			edges = append(edges, int32(e))
		}
	}
	return edges
}

// link draws two vertices together.
type link struct {
	u, v   int32
	weight float64
}

// links weighs each deleted edge at its cost. A vertex that lies nowhere, as it is
// deleted or an emptied row, draws each of its neighbours to the next few instead.
func links(p *problem.Problem, l line, deleted []int32) []link {
	const few = 4
	list := make([]link, 0, len(deleted))
	placed := func(v int32) bool { return !l.spans[v].isEmpty() }
	for _, e := range deleted {
		if u, v := p.Graph.Edge(int(e)); placed(int32(u)) && placed(int32(v)) {
			list = append(list, link{int32(u), int32(v), float64(p.Graph.Units(int(e)))})
		}
	}
	var around []link
	for v := range int32(len(l.spans)) {
		if placed(v) {
			continue
		}
		around = around[:0]
		for i, u := range p.Graph.Neighbors(int(v)) {
			if !placed(u) {
				continue
			}
			weight := float64(p.Graph.Units(int(p.Graph.Incident(int(v))[i])))
			for _, earlier := range around[max(len(around)-few, 0):] {
				list = append(list, link{earlier.u, u, min(earlier.weight, weight) / few})
			}
			around = append(around, link{u, v, weight})
		}
	}
	return list
}
