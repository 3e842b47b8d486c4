package branchandcut

import (
	"cmp"
	"slices"
)

// parity looks for zero-half cuts by Gaussian elimination modulo 2.
//
// Measure each variable from its nearer bound. Half of a sum of rows with an odd
// limit can be rounded down, and cuts off the point if the rows' slack and the
// distances of the variables with odd coefficients come to less than 1.
type parity struct {
	*rounder
	distance []float64 // of each variable from its nearer bound
	sums     []paritySum
	holders  [][]int32  // of each variable, the sums in which it is or was odd
	origins  [][2]int32 // two earlier origins, or a row and none
	odd      []bool     // of each row, while a sum is expanded
	scratch  []int32
	stack    []int32
	members  []int32
}

type paritySum struct {
	variables []int32 // the fractional ones with odd coefficients, in increasing order
	oddLimit  bool
	dropped   bool
	slack     float64
	origin    int32
	size      int32 // how many rows went into it
}

const (
	mostSlack  = 1 - 2*leastExcess
	largestSum = 400
)

func newParity(p *program, lp solved) parity { return parity{rounder: &rounder{program: p, lp: lp}} }

func (p *parity) separate() {
	order := p.load()
	p.job.Rand.Shuffle(len(order), func(a, b int) { order[a], order[b] = order[b], order[a] })
	// Variables that would cost most to leave odd go first, and of those the rarest.
	key := func(j int32) int { return len(p.holders[j]) - int(20*p.distance[j]+0.01) }
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(key(a), key(b)) })
	for _, j := range order {
		if p.eliminate(j); !p.spend(400) {
			return
		}
	}
}

// load returns the fractional variables.
func (p *parity) load() (variables []int32) {
	x := p.lp.Values()
	more := len(x) - len(p.distance)
	p.sum = append(p.sum, make([]int64, more)...)
	p.distance, p.holders = append(p.distance, make([]float64, more)...), append(p.holders, make([][]int32, more)...)
	for j, value := range x {
		if p.distance[j], p.holders[j] = min(value, 1-value), p.holders[j][:0]; p.undecided(x, int32(j)) {
			variables = append(variables, int32(j))
		}
	}
	p.work += 10 * len(x)
	p.sums, p.origins = p.sums[:0], p.origins[:0]
	p.odd = append(p.odd[:0], make([]bool, len(p.lp.Rows()))...)
	for i, r := range p.lp.Rows() {
		s := paritySum{oddLimit: r.Limit&1 != 0, slack: max(0, p.lp.Slack(i)), origin: int32(len(p.origins)), size: 1}
		if s.slack > mostSlack || slices.ContainsFunc(r.Terms, func(t term) bool { return p.keeps[t.Var] == estimate }) {
			continue
		}
		for _, t := range r.Terms {
			if t.Coef&1 != 0 {
				if s.oddLimit = s.oddLimit != (x[t.Var] > 0.5); p.distance[t.Var] > tolerance {
					s.variables = append(s.variables, t.Var)
					p.holders[t.Var] = append(p.holders[t.Var], int32(len(p.sums)))
				}
			}
		}
		if p.work += 20 + 4*len(r.Terms) + 40*len(s.variables); len(s.variables) > 0 {
			slices.Sort(s.variables)
			p.sums, p.origins = append(p.sums, s), append(p.origins, [2]int32{int32(i), none})
		}
	}
	return variables
}

// eliminate adds the tightest sum in which j is odd to the others.
func (p *parity) eliminate(j int32) {
	holds := func(s *paritySum) bool {
		_, ok := slices.BinarySearch(s.variables, j)
		return ok && !s.dropped
	}
	price := func(s *paritySum) float64 { return 1000*s.slack + float64(len(s.variables)) + float64(s.size)/2 }
	var pivot *paritySum
	for _, k := range p.holders[j] {
		if s := &p.sums[k]; holds(s) && (pivot == nil || price(s) < price(pivot)) {
			pivot = s
		}
	}
	for _, k := range p.holders[j] {
		if s := &p.sums[k]; s != pivot && holds(s) {
			p.combine(k, pivot)
		}
	}
	if p.work += 40 * len(p.holders[j]); pivot != nil {
		// The pivot stays in use, with j left odd at the price of its distance.
		at, _ := slices.BinarySearch(pivot.variables, j)
		pivot.variables = slices.Delete(pivot.variables, at, at+1)
		pivot.slack += p.distance[j]
		pivot.dropped = pivot.dropped || pivot.slack > mostSlack
	}
}

// combine adds the pivot to sum k, and makes a cut of that if it can.
func (p *parity) combine(k int32, pivot *paritySum) {
	s := &p.sums[k]
	s.slack, s.size, s.oddLimit = s.slack+pivot.slack, s.size+pivot.size, s.oddLimit != pivot.oddLimit
	if s.dropped = s.slack > mostSlack || s.size > largestSum; s.dropped {
		return
	}
	merged, own := p.scratch[:0], s.variables
	for _, j := range pivot.variables {
		for len(own) > 0 && own[0] < j {
			merged, own = append(merged, own[0]), own[1:]
		}
		if len(own) > 0 && own[0] == j {
			own = own[1:]
		} else {
			merged, p.holders[j] = append(merged, j), append(p.holders[j], k)
		}
	}
	p.scratch, s.variables = s.variables, append(merged, own...)
	p.origins = append(p.origins, [2]int32{s.origin, pivot.origin})
	s.origin = int32(len(p.origins) - 1)
	p.work += 60 + 6*(len(s.variables)+len(pivot.variables))
	if s.oddLimit && p.cuts(s) {
		p.expand(s.origin)
		s.dropped = len(s.variables) == 0
	}
}

func (p *parity) cuts(s *paritySum) bool {
	loss := s.slack
	for _, j := range s.variables {
		if loss += p.distance[j]; loss > mostSlack {
			return false
		}
	}
	return true
}

// expand halves the sum of the rows that occur an odd number of times in an origin.
func (p *parity) expand(origin int32) {
	p.members = p.members[:0]
	for p.stack = append(p.stack[:0], origin); len(p.stack) > 0; {
		o := p.origins[p.stack[len(p.stack)-1]]
		if p.stack = p.stack[:len(p.stack)-1]; o[1] != none {
			p.stack = append(p.stack, o[0], o[1])
		} else {
			p.odd[o[0]], p.members = !p.odd[o[0]], append(p.members, o[0])
		}
	}
	for _, i := range p.members {
		if p.odd[i] {
			p.odd[i] = false
			p.add(i, 1)
		}
	}
	p.work += 15 * len(p.members)
	p.divide(2)
}
