package parse

import (
	"fmt"
	"strconv"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// Counts reads the numbers of vertices and edges that a header promises.
func Counts(vertices, edges string) (n, m int, err error) {
	if n, err = Count(vertices, scan.MaxVertices, scan.ErrVertices); err == nil {
		m, err = Count(edges, scan.MaxEdges, scan.ErrEdges)
	}
	return n, m, err
}

// Count reads a number that a header promises, up to a limit.
func Count(text string, limit uint64, tooMany error) (int, error) {
	if !scan.IsDigits(text) {
		return 0, fmt.Errorf("%s is not a count", scan.Quoted(text))
	}
	n, err := strconv.ParseUint(text, 10, 64)
	if err != nil || n > limit {
		return 0, fmt.Errorf("the header promises %w", tooMany)
	}
	return int(n), nil
}

// VertexNumber reads a vertex numbered from 1 to n, and numbers it from 0.
func VertexNumber(text string, n int) (int, error) {
	v, err := strconv.Atoi(text)
	switch {
	case err != nil && !scan.IsDigits(text):
		return 0, fmt.Errorf("%s is not a vertex number", scan.Quoted(text))
	case err != nil:
		return 0, fmt.Errorf("vertex %s is out of range: vertices count from 1 to %d", scan.Quoted(text), n)
	case v < 1 || v > n:
		return 0, fmt.Errorf("vertex %d is out of range: vertices count from 1 to %d", v, n)
	}
	return v - 1, nil
}

// NumberedEdge adds an edge between two vertices numbered from 1 to n.
func (p *Parser) NumberedEdge(source, target, weight string, n int) error {
	u, err := VertexNumber(source, n)
	if err != nil {
		return err
	}
	v, err := VertexNumber(target, n)
	if err != nil {
		return err
	}
	return p.Edge(u, v, weight)
}
