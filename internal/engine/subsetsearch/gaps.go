package subsetsearch

import (
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
)

// gaps is convex completion of a table.
//
// The items are the columns from left to right. A row is open if it has a one among
// the placed columns and one among the rest. A column pays for its zeros in the open
// rows. With the rows {a, b} and {a, c}, placing a opens both, and b then pays for one cell.
type gaps struct {
	*matrix
	twins    []set
	patterns patterns
	toOpen   []int64 // scratch, by column
}

func completeGaps(job *engine.Job, m *matrix) {
	s := &gaps{matrix: m, twins: m.twins(), toOpen: make([]int64, len(m.items))}
	for r, ones := range m.ones {
		for c := range ones.each {
			m.price[r][c] = 0
		}
	}
	search(job, s, 0)
}

type none struct{}

func (s *gaps) start(b *beam[none]) (root node[none]) {
	if s.all.empty() {
		b.offer(&root)
	}
	s.patterns.renew(b.job, s.matrix)
	root.bound = s.patterns.locate(set{})
	b.job.Prove(root.bound)
	return root
}

func (s *gaps) covers(a, b *node[none]) bool { return a.cost <= b.cost }

func (s *gaps) expand(b *beam[none], at *node[none]) {
	rest := s.all.without(at.placed)
	quiet := rest // the columns that open no row
	clear(s.toOpen)
	for r, ones := range s.ones {
		if ones.within(rest) && ones.size() > 1 {
			quiet = quiet.without(ones)
		} else if ones.meets(rest) && ones.meets(at.placed) {
			b.work += len(s.toOpen)
			for c, price := range s.price[r] {
				s.toOpen[c] += price
			}
		}
	}
	options := rest
	for c := range quiet.each {
		if s.toOpen[c] == 0 { // bringing it forward makes no column dearer
			options = only(c)
			break
		}
	}
	s.patterns.locate(at.placed)
	b.work += 4*len(s.ones) + (options.size()+4)*(10+15*len(s.patterns.tables))
	for c := range options.each {
		if s.twins[c].meets(options) {
			continue
		}
		child := b.child(at, c, none{}, at.cost+s.toOpen[c])
		if 2*child.placed.size() <= len(s.items) { // an order or its mirror image has the cheaper half first
			child.mirror = max(child.mirror, 2*child.cost)
		}
		if child.rank() >= b.upper {
			continue
		}
		child.bound = max(child.bound, child.cost+s.patterns.after(c))
		if child.placed == s.all {
			b.offer(&child)
		} else if b.admits(&child) && !b.absorbs(&child) {
			b.add(child)
		}
	}
}

func (s *gaps) model(order []int) model.Model {
	windows := make([]window, len(s.rows))
	for r, ones := range s.ones {
		for place, c := range order {
			if !ones.has(c) {
				continue
			}
			if windows[r].stop == 0 {
				windows[r].first = place
			}
			windows[r].stop = place + 1
		}
	}
	return s.convexModel(order, windows)
}
