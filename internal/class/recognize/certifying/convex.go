package certifying

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/class/recognize/labelledtree"
	"github.com/whittle-solver/whittle/model"
)

func (s *search) isRow(p piece, v int32) bool { return p.origin[v] < s.rows }

// growPCTree makes one row after another consecutive, and returns the first that
// cannot be, or none. The tree's leaf for a column is its number among the columns.
func (s *search) growPCTree(tree *labelledtree.PCTree, p piece) (number []int32, bad int32) {
	number = make([]int32, p.size())
	var columns int32
	for v := range int32(p.size()) {
		if number[v] = columns; !s.isRow(p, v) {
			columns++
		}
	}
	s.work(8 * p.size())
	tree.Reset(int(columns))
	leaves := make([]int32, 0, columns)
	for v := range int32(p.size()) {
		if !s.isRow(p, v) {
			continue
		}
		s.work(12 + 4*len(p.adjacency[v]))
		leaves = leaves[:0]
		for _, column := range p.adjacency[v] {
			leaves = append(leaves, number[column])
		}
		if !tree.Restrict(leaves) {
			return nil, v
		}
	}
	return number, none
}

func (s *search) convexModel(p piece) (model.Model, bool) {
	var tree labelledtree.PCTree
	number, bad := s.growPCTree(&tree, p)
	if bad != none {
		return nil, false
	}
	position := inverse(tree.Order())
	m := make(model.Model, p.size())
	for v, columns := range p.adjacency {
		s.work(2 + len(columns)/2)
		if !s.isRow(p, int32(v)) {
			at := int(position[number[v]])
			m[v] = model.Object{at, at}
			continue
		}
		first := len(position)
		for _, column := range columns {
			first = min(first, int(position[number[column]]))
		}
		m[v] = model.Object{first, first + len(columns) - 1}
	}
	return m, true
}

// badRows returns the columns of the rows up to the first that cannot be made
// consecutive, and then these rows. It is nil for a convex table.
func (s *search) badRows(tree *labelledtree.PCTree, p piece) (vertices []int32) {
	_, bad := s.growPCTree(tree, p)
	if bad == none {
		return nil
	}
	for v, rows := range p.adjacency {
		if !s.isRow(p, int32(v)) && len(rows) > 0 && rows[0] <= bad {
			vertices = append(vertices, int32(v))
		}
	}
	for v := range bad + 1 {
		if s.isRow(p, v) {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

func (s *search) convexObstruction(p piece) []int32 {
	const shortObstruction = 64 // vertices
	var tree labelledtree.PCTree
	k := s.byPrefixes(func(p piece) []int32 { return s.badRows(&tree, p) })
	if p = k.narrow(p); p.size() > shortObstruction {
		p = s.byRowIntersections(p)
	}
	return k.shrink(p)
}

// byRowIntersections returns little more than an obstruction of a table that is not
// convex, however long that is, or the table itself if its columns are too full.
//
// Join the rows that share a column. Each column then lies in a maximal clique of its
// own, so the result is an interval graph just if the table is convex. An obstruction
// to that stays one if columns are kept for the edges between its rows.
func (s *search) byRowIntersections(p piece) piece {
	joined, ok := s.joinRows(p)
	if !ok {
		return p
	}
	vertices := s.intervalObstruction(whole(joined), false)
	chosen := make([]bool, p.size())
	for _, v := range vertices {
		chosen[v] = true
	}
	// The fullest columns go first, as each serves for the most edges.
	rowsOf, missing := make(adjacency, p.size()), make([]int32, p.size())
	for v := range int32(p.size()) {
		if s.work(1 + len(p.adjacency[v])); !s.isRow(p, v) {
			rowsOf[v] = slices.DeleteFunc(slices.Clone(p.adjacency[v]), func(row int32) bool { return !chosen[row] })
		}
		missing[v] = int32(p.size() - len(rowsOf[v]))
	}
	served := map[[2]int32]bool{}
	for _, column := range inverse(ranks(missing, p.size()+1)) {
		before := len(served)
		for i, a := range rowsOf[column] {
			for _, b := range rowsOf[column][:i] {
				s.work(8)
				served[[2]int32{a, b}] = true
			}
		}
		if len(served) > before && !chosen[column] {
			vertices = append(vertices, column)
		}
	}
	return s.lexOrdered(s.pick(p, vertices), 0)
}

// joinRows adds an edge between each two rows that share a column, unless that takes far more than linear time or space.
func (s *search) joinRows(p piece) (joined adjacency, ok bool) {
	cells := p.edges()
	steps, room := 1<<26+256*cells, 1<<22+16*cells
	joined = slices.Clone(p.adjacency)
	seenBy := slices.Repeat([]int32{none}, p.size())
	for v := range int32(p.size()) {
		if !s.isRow(p, v) {
			continue
		}
		list := slices.Clone(p.adjacency[v])
		seenBy[v] = v
		for _, column := range p.adjacency[v] {
			s.work(4 + len(p.adjacency[column])/4)
			steps -= len(p.adjacency[column])
			for _, row := range p.adjacency[column] {
				if seenBy[row] != v {
					list, seenBy[row] = append(list, row), v
				}
			}
		}
		if room -= len(list); steps < 0 || room < 0 {
			return nil, false
		}
		s.work(2 * len(list))
		slices.Sort(list)
		joined[v] = list
	}
	return joined, true
}
