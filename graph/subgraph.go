package graph

import "slices"

// Filter returns the graph with the same vertices and only the edges that keep accepts.
func (g *Graph) Filter(keep func(e int) bool) *Graph {
	sub := g.edgeless(0)
	sub.names, sub.firstName, sub.rows = g.names, g.firstName, g.rows
	for e, ends := range g.ends {
		if keep(e) {
			sub.copyEdge(g, e, ends)
		}
	}
	sub.link(g.NumVertices())
	return sub
}

// Induced returns the subgraph on the given vertices, which must be in
// increasing order. Its vertex i, named i, is vertices[i]. Weights keep
// their unit, and rows stay rows.
func (g *Graph) Induced(vertices []int32) *Graph {
	ends := 0
	for _, u := range vertices {
		ends += g.Degree(int(u))
	}
	sub, find := g.edgeless(ends/2), finder(vertices, g.NumVertices(), ends)
	sub.rows, _ = slices.BinarySearch(vertices, int32(g.rows))
	for i, u := range vertices {
		for k, v := range g.Neighbors(int(u)) {
			if v < u {
				continue
			}
			if j, ok := find(v); ok {
				sub.copyEdge(g, int(g.Incident(int(u))[k]), [2]int32{int32(i), int32(j)})
			}
		}
	}
	sub.link(len(vertices))
	return sub
}

// finder returns a search for a vertex's index among some of n vertices.
// It makes a table if so many searches repay one.
func finder(vertices []int32, n, searches int) func(v int32) (index int, ok bool) {
	if searches < n/16 {
		return func(v int32) (int, bool) { return slices.BinarySearch(vertices, v) }
	}
	place := make([]int32, n) // 1 + the index
	for i, v := range vertices {
		place[v] = int32(i + 1)
	}
	return func(v int32) (int, bool) { return int(place[v] - 1), place[v] > 0 }
}

// Components returns the vertices of each connected component in increasing
// order, the components in order of their first vertex.
func (g *Graph) Components() [][]int32 {
	n := g.NumVertices()
	label := make([]int32, n) // 1 + the component's index
	space := make([]int32, 0, n)
	var components [][]int32
	for root := range n {
		if label[root] != 0 {
			continue
		}
		start := len(space)
		label[root] = int32(len(components) + 1)
		space = append(space, int32(root))
		for i := start; i < len(space); i++ {
			for _, v := range g.Neighbors(int(space[i])) {
				if label[v] == 0 {
					label[v] = label[root]
					space = append(space, v)
				}
			}
		}
		components = append(components, space[start:start:len(space)])
	}
	for v, c := range label {
		components[c-1] = append(components[c-1], int32(v))
	}
	return components
}

// edgeless returns a graph with g's unit of weight, and room for so many edges.
func (g *Graph) edgeless(room int) *Graph {
	sub := &Graph{decimals: g.decimals, step: g.step, twoMode: g.twoMode, ends: make([][2]int32, 0, room)}
	if g.Weighted() {
		sub.units = make([]int64, 0, room)
	}
	return sub
}

func (g *Graph) copyEdge(from *Graph, e int, ends [2]int32) {
	g.ends = append(g.ends, ends)
	if from.Weighted() {
		g.units = append(g.units, from.units[e])
	}
}
