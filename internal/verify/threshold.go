package verify

import (
	"errors"
	"slices"
)

// checkThreshold checks the intervals, and that the changed graph can be emptied
// by removing, one at a time, a vertex adjacent to none or to all of the rest.
// Either removal changes all other degrees alike, so the two candidates are
// always the ends of one sorted list.
func (c *checker) checkThreshold() error {
	if err := c.checkArcs(); err != nil {
		return err
	}
	degrees := make([]int32, c.g.NumVertices())
	for u, v := range c.edges {
		degrees[u]++
		degrees[v]++
	}
	slices.Sort(degrees)
	for dominating := int32(0); len(degrees) > 0; {
		switch last := len(degrees) - 1; {
		case degrees[0] == dominating:
			degrees = degrees[1:]
		case degrees[last]-dominating == int32(last):
			degrees = degrees[:last]
			dominating++
		default:
			return errors.New("the intervals nest, but their graph is not a threshold graph: it has two edges with no edge between them")
		}
	}
	return nil
}
