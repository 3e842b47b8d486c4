package verify

import "github.com/whittle-solver/whittle/model"

// checkChords checks a circle model, in which two chords cross when just one end
// of the second lies between the ends of the first.
func (c *checker) checkChords() error {
	ends, err := c.sortedEnds(start, finish)
	if err != nil {
		return err
	}
	between := func(a model.Object, point int) bool { return (a[start] < point) != (a[finish] < point) }
	cross := func(a, b model.Object) bool { return between(a, b[start]) != between(a, b[finish]) }
	// A chord that closes crosses those that opened after it and are still open.
	return c.compare(cross, func(yield func(u, v int) bool) {
		var open []int
		for _, e := range ends {
			v := e.vertex()
			if c.position(e) < c.position(e.other()) {
				open = append(open, v)
				continue
			}
			at := len(open) - 1
			for ; open[at] != v; at-- {
				if !yield(open[at], v) {
					return
				}
			}
			open = append(open[:at], open[at+1:]...)
		}
	})
}
