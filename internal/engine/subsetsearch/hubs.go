package subsetsearch

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/internal/engine"
)

// hubs is any change of pairs that makes a table nested or convex, or a graph threshold.
//
// The items are the hubs in order: columns, or the vertices of the clique. Each row
// meets the window of them that suits it best, and the other items meet no row. So
// every node is a solution, and its cost is what it costs to stop there. Only in a
// convex table can a window start after the first hub. A row that is a hub itself has
// to meet all those before it.
//
// The state is each row's deficit: what it would lose by having a window that reaches
// the next hub, rather than its best one. The row 1 0 0 of a nested table has the
// deficit 2, which three more ones would make up for. A row that cannot is closed.
type hubs struct {
	*matrix
	anywhere bool      // a window may start
	gain     [][]int64 // of meeting, by item and row: the price of a one, or less that of a zero
	total    int64     // the price of all ones
	packing  packing

	// Scratch.
	next            deficits
	toCome          []int64 // by row: the price of its ones among the items that are not placed
	degree          []int64 // and among those that a child has in play
	strength        []int64 // by item
	wasOpen, isOpen []int   // rows, in a node and in its child
}

// deficits holds one for each row. If windows may start anywhere, a second follows
// for each: what it would lose by giving up its best window for one yet to start.
// None is more than the price of the row's ones to come, and that much closes it.
type deficits []int64

func orderForPrefixes(job *engine.Job, m *matrix) { orderHubs(job, m, false) }
func orderForWindows(job *engine.Job, m *matrix)  { orderHubs(job, m, true) }

func orderHubs(job *engine.Job, m *matrix, anywhere bool) {
	rows := len(m.rows)
	s := &hubs{
		matrix: m, anywhere: anywhere, gain: grid(len(m.items), rows), packing: newPacking(m),
		next: make(deficits, rows), toCome: make([]int64, rows), degree: make([]int64, rows), strength: make([]int64, len(m.items)),
	}
	if anywhere {
		s.next = make(deficits, 2*rows)
	}
	for r, ones := range m.ones {
		for i, price := range m.price[r] {
			if s.gain[i][r] = -price; ones.has(i) {
				s.gain[i][r], s.total = price, s.total+price
			}
		}
	}
	if m.symmetric {
		s.total /= 2
	}
	search(job, s, 8*len(s.next))
}

func (s *hubs) start(b *beam[deficits]) node[deficits] {
	root := node[deficits]{state: make(deficits, len(s.next)), cost: s.total}
	b.offer(&root)
	return root
}

// covers holds if a is ahead by all that b could gain from its smaller deficits.
func (s *hubs) covers(a, b *node[deficits]) bool {
	lead, rows := b.cost-a.cost, len(s.rows)
	for r := 0; r < rows && lead >= 0; r++ {
		behind := max(0, a.state[r]-b.state[r])
		if s.anywhere {
			behind = max(behind, a.state[rows+r]-b.state[rows+r])
		}
		lead -= behind
	}
	return lead >= 0
}

func (s *hubs) expand(b *beam[deficits], at *node[deficits]) {
	inPlay := s.findOpen(at)
	b.work += 200 + 20*len(s.rows)
	for hub := range s.undominated(b, at.state, inPlay).each {
		if !b.spend() {
			return
		}
		child := b.child(at, hub, s.next, at.cost-s.advance(at.state, hub))
		items := inPlay.without(only(hub))
		if s.symmetric {
			items = s.closeRows(b, child.placed)
		}
		b.work += 50 + 2*len(s.next) + 5*len(s.wasOpen)
		if b.offer(&child); len(s.isOpen) == 0 || b.absorbs(&child) {
			continue
		}
		child.bound = max(child.bound, child.cost-s.packing.mostGain(&b.work, s.isOpen, items, s.degree, s.next, child.cost-b.upper))
		if b.admits(&child) {
			child.state = slices.Clone(s.next)
			b.add(child)
		}
	}
}

// findOpen lists the open rows of a node, and returns the items that could gain as hubs.
func (s *hubs) findOpen(at *node[deficits]) (inPlay set) {
	s.wasOpen = s.wasOpen[:0]
	for r, ones := range s.ones {
		ones = ones.without(at.placed)
		if s.toCome[r] = s.sum(r, ones); s.toCome[r] <= at.state[r] {
			continue
		}
		if s.wasOpen = append(s.wasOpen, r); s.symmetric {
			ones = only(r)
		}
		inPlay = inPlay.or(ones)
	}
	return inPlay
}

// advance works out the deficits and open rows after one more hub, and returns what that gains.
func (s *hubs) advance(deficit deficits, hub int) (gained int64) {
	rows, gains := len(s.rows), s.gain[hub]
	for r, gain := range gains {
		s.degree[r] = s.toCome[r] - max(0, gain)
	}
	copy(s.next, s.degree)
	copy(s.next[rows:], s.degree)
	s.isOpen = s.isOpen[:0]
	for _, r := range s.wasOpen {
		if s.symmetric && r == hub {
			gained -= deficit[r]
			continue
		}
		gain, left := max(0, gains[r]-deficit[r]), max(0, deficit[r]-gains[r])
		if gained += gain; s.anywhere {
			s.next[rows+r] = min(deficit[rows+r]+gain, s.degree[r])
			left = min(left, s.next[rows+r])
		}
		if left < s.degree[r] {
			s.next[r], s.isOpen = left, append(s.isOpen, r)
		}
	}
	return gained
}

// closeRows is for a graph, in which a closed row is lost as an item too, so that
// others may close in turn. It returns the vertices that stay open.
func (s *hubs) closeRows(b *beam[deficits], placed set) (open set) {
	for _, r := range s.isOpen {
		open = open.or(only(r))
	}
	for before := (set{}); open != before; {
		before = open
		b.work += 25 * open.size()
		for r := range open.each {
			if s.degree[r] = s.sum(r, s.ones[r].and(open)); s.degree[r] <= s.next[r] {
				s.next[r], open = s.sum(r, s.ones[r].without(placed)), open.without(only(r))
			}
		}
	}
	s.isOpen = slices.AppendSeq(s.isOpen[:0], open.each)
	return open
}

// undominated leaves out each item for which another gains as much in every open
// row, and as a row has no greater deficit. The two could trade places. Where
// windows may start anywhere an early place is no better, so they must gain the same.
func (s *hubs) undominated(b *beam[deficits], deficit deficits, items set) set {
	open := s.wasOpen
	for i := range items.each {
		if s.strength[i] = 0; s.symmetric {
			s.strength[i] = -deficit[i]
		}
		for _, r := range open {
			s.strength[i] += s.gain[i][r]
		}
	}
	b.work += items.size() * (len(open) + 12*items.size())
	dominates := func(i, j int) bool {
		if cmp.Or(cmp.Compare(s.strength[i], s.strength[j]), j-i) <= 0 || s.symmetric && deficit[i] > deficit[j] {
			return false
		}
		a, b := s.gain[i], s.gain[j]
		return !slices.ContainsFunc(open, func(r int) bool {
			return (a[r] < b[r] || s.anywhere && a[r] > b[r]) && (!s.symmetric || r != i && r != j)
		})
	}
	for j := range items.each {
		for i := range items.each {
			if dominates(i, j) {
				items = items.without(only(j))
				break
			}
		}
	}
	return items
}
