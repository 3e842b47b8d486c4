package certifying

import (
	"github.com/whittle-solver/whittle/internal/class/recognize/labelledtree"
	"github.com/whittle-solver/whittle/model"
)

func (s *search) isRow(p piece, v int32) bool { return p.origin[v] < s.rows }

// growPCTree makes one row after another consecutive, and returns the first that
// cannot be, or none. The tree's leaf for a column is its number among the columns.
func (s *search) growPCTree(p piece) (tree *labelledtree.PCTree, number []int32, bad int32) {
	number = make([]int32, p.size())
	var columns int32
	for v := range int32(p.size()) {
		if number[v] = columns; !s.isRow(p, v) {
			columns++
		}
	}
	s.work(8 * p.size())
	tree = labelledtree.NewPCTree(int(columns))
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
			return nil, nil, v
		}
	}
	return tree, number, none
}

func (s *search) convexModel(p piece) (model.Model, bool) {
	tree, number, bad := s.growPCTree(p)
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
func (s *search) badRows(p piece) (vertices []int32) {
	_, _, bad := s.growPCTree(p)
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

func (s *search) convexObstruction(p piece) []int32 { return s.shrinkByPrefixes(p, s.badRows) }
