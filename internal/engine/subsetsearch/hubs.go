package subsetsearch

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
)

// hubs is any change of pairs that makes a table nested, or a graph threshold.
//
// The items are the hubs in order: columns, or the vertices of the clique. Each row
// meets a prefix of them, the one that suits it best, and the other items meet no
// row. So every node is a solution, and its cost is what it costs to stop there. A
// row that is a hub itself has to meet all those before it.
//
// The state is each row's deficit: what it would lose by meeting all hubs so far
// rather than its best prefix. The row 1 0 0 has the deficit 2, which three more
// ones would make up for. A row that cannot make up its deficit is closed.
type hubs struct {
	*matrix
	gain  [][]int64 // of meeting, by item and row: the price of a one, or less that of a zero
	total int64     // the price of all ones
	// Scratch.
	packing  packing
	deficits deficits
	degree   []int64 // by row: the price of its ones among the items in play
	open     []int
	strength []int64
}

// deficits holds one for each row. That of a closed row is the price of all its ones among the items to come.
type deficits []int64

func nestHubs(job *engine.Job, m *matrix) {
	s := &hubs{
		matrix: m, gain: grid(len(m.items), len(m.rows)), packing: newPacking(m),
		deficits: make(deficits, len(m.rows)), degree: make([]int64, len(m.rows)), strength: make([]int64, len(m.items)),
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
	search(job, s, 8*len(m.rows))
}

func (s *hubs) start(b *beam[deficits]) node[deficits] {
	root := node[deficits]{state: make(deficits, len(s.rows)), cost: s.total}
	b.offer(&root)
	return root
}

// covers holds if a is ahead by all that b could gain from its smaller deficits.
func (s *hubs) covers(a, b *node[deficits]) bool {
	lead := b.cost - a.cost
	for r := 0; r < len(a.state) && lead >= 0; r++ {
		lead -= max(0, a.state[r]-b.state[r])
	}
	return lead >= 0
}

func (s *hubs) expand(b *beam[deficits], at *node[deficits]) {
	rest := s.all.without(at.placed)
	var open []int
	inPlay := set{}
	ones := make([]int64, len(s.rows))
	for r, deficit := range at.state {
		if ones[r] = s.sum(r, s.ones[r].and(rest)); ones[r] > deficit && !(s.symmetric && at.placed.has(r)) {
			open = append(open, r)
			if s.symmetric {
				inPlay = inPlay.or(only(r))
			} else {
				inPlay = inPlay.or(s.ones[r].and(rest))
			}
		}
	}
	b.work += 200 + 20*len(s.rows)
	for hub := range s.undominated(b, at.state, open, inPlay).each {
		next, cost, gains := s.deficits, at.cost, s.gain[hub]
		for r := range next {
			next[r] = ones[r] - max(0, gains[r])
		}
		s.open = s.open[:0]
		for _, r := range open {
			if s.symmetric && r == hub {
				cost += at.state[r]
				continue
			}
			deficit := at.state[r] - gains[r]
			if cost += min(deficit, 0); max(deficit, 0) < next[r] {
				s.degree[r], next[r], s.open = next[r], max(deficit, 0), append(s.open, r)
			}
		}
		items := inPlay.without(only(hub))
		if s.symmetric {
			items = s.closeRows(b, at.placed.or(only(hub)))
		}
		b.work += 50 + 2*len(next) + 5*len(open)
		child := b.child(at, hub, next, cost)
		b.offer(&child)
		if len(s.open) == 0 || b.absorbs(&child) {
			continue
		}
		child.bound = max(child.bound, cost-s.packing.mostGain(&b.work, s.open, items, s.degree, next, cost-b.upper))
		if b.admits(&child) {
			child.state = slices.Clone(next)
			b.add(child)
		}
	}
}

// closeRows is for a graph, in which a closed row is lost as an item too, so that
// others may close in turn. It returns the vertices that stay open.
func (s *hubs) closeRows(b *beam[deficits], placed set) (open set) {
	for _, r := range s.open {
		open = open.or(only(r))
	}
	for before := (set{}); open != before; {
		before = open
		b.work += 25 * open.size()
		for r := range open.each {
			if s.degree[r] = s.sum(r, s.ones[r].and(open)); s.degree[r] <= s.deficits[r] {
				s.deficits[r], open = s.sum(r, s.ones[r].without(placed)), open.without(only(r))
			}
		}
	}
	for r := range placed.each {
		s.deficits[r] = 0
	}
	s.open = slices.AppendSeq(s.open[:0], open.each)
	return open
}

// undominated leaves out each item for which another gains as much in every open
// row, and as a row has no greater deficit. The two could trade places.
func (s *hubs) undominated(b *beam[deficits], deficit deficits, open []int, items set) set {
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
		return !slices.ContainsFunc(open, func(r int) bool { return a[r] < b[r] && !(s.symmetric && (r == i || r == j)) })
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

// prefixes returns how many hubs of an order each row does best to meet.
func (s *hubs) prefixes(order []int) []int {
	lengths := make([]int, len(s.rows))
	for r := range lengths {
		var sum, best int64
		for i, hub := range order {
			if sum += s.gain[hub][r]; sum > best {
				best, lengths[r] = sum, i+1
			}
		}
	}
	return lengths
}

func (s *hubs) model(order []int) model.Model {
	lengths := s.prefixes(order)
	if s.symmetric {
		return s.thresholdModel(order, lengths)
	}
	// Levels run from the first hub to the last, or back, so that the table's rows are side 0.
	side, sign := 1, -1
	if s.transposed {
		side, sign = 0, 1
	}
	m, level := make(model.Model, len(s.rows)+len(s.items)), 0
	if sign < 0 {
		level = len(m) - 1
	}
	order = s.completed(order)
	for length := range len(order) + 1 {
		for r, v := range s.rows {
			if lengths[r] == length {
				m[v], level = model.Object{1 - side, level}, level+sign
			}
		}
		if length < len(order) {
			m[s.items[order[length]]], level = model.Object{side, level}, level+sign
		}
	}
	return m
}

// thresholdModel nests the hubs, and puts each other vertex inside those that it meets.
func (s *hubs) thresholdModel(order, lengths []int) model.Model {
	m, next := make(model.Model, len(s.rows)), 0
	for _, hub := range order {
		lengths[hub] = -1
	}
	for length := range len(order) + 1 {
		for r, v := range s.rows {
			if lengths[r] == length {
				m[v], next = model.Object{next, next + 1}, next+2
			}
		}
		if length < len(order) {
			m[s.items[order[length]]], next = model.Object{next, 2*len(m) - 1 - length}, next+1
		}
	}
	return m
}
