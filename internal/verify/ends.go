package verify

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// The two integers of an arc, of a segment, and of a vertex in a chain model.
const (
	start, finish = 0, 1
	top, bottom   = 0, 1
	side, level   = 0, 1
)

// end is one side of one vertex's object: 2*vertex + side.
type end int32

func (e end) vertex() int { return int(e >> 1) }
func (e end) side() int   { return int(e & 1) }
func (e end) other() end  { return e ^ 1 }

func (c *checker) position(e end) int { return c.objects[e.vertex()][e.side()] }

// sortedEnds returns the ends on the sides from first to last in order of
// position, and fails if two share one.
func (c *checker) sortedEnds(first, last int) ([]end, error) {
	ends := make([]end, 0, (last-first+1)*len(c.objects))
	for v := range c.vertices {
		for i := first; i <= last; i++ {
			ends = append(ends, end(2*v+i))
		}
	}
	return c.sortEnds(ends)
}

func (c *checker) sortEnds(ends []end) ([]end, error) {
	lowest, highest := math.MaxInt, math.MinInt
	for _, e := range ends {
		lowest, highest = min(lowest, c.position(e)), max(highest, c.position(e))
	}
	if span := uint(highest) - uint(lowest); span < 4*uint(len(ends)) {
		return c.placeEnds(ends, lowest, int(span)+1)
	}
	slices.SortFunc(ends, func(a, b end) int { return cmp.Compare(c.position(a), c.position(b)) })
	for i := 1; i < len(ends); i++ {
		if c.position(ends[i-1]) == c.position(ends[i]) {
			return nil, c.collision(ends[i-1], ends[i])
		}
	}
	return ends, nil
}

// placeEnds sorts in linear time, for the usual model whose positions are dense.
func (c *checker) placeEnds(ends []end, lowest, positions int) ([]end, error) {
	const vacant end = -1
	at := slices.Repeat([]end{vacant}, positions)
	for _, e := range ends {
		i := c.position(e) - lowest
		if at[i] != vacant {
			return nil, c.collision(at[i], e)
		}
		at[i] = e
	}
	return slices.DeleteFunc(at, func(e end) bool { return e == vacant }), nil
}

func (c *checker) collision(a, b end) error {
	if a.vertex() == b.vertex() {
		return fmt.Errorf("both ends of %q are at position %d", c.g.Name(a.vertex()), c.position(a))
	}
	return c.fault(a.vertex(), b.vertex(), fmt.Sprintf("both have an end at position %d", c.position(a)))
}
