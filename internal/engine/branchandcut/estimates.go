package branchandcut

import (
	"cmp"
	"slices"
)

// The estimate of a level is that all edges among the vertices below the chain
// are kept, which one variable and one row can say, if roughly. A level is
// written out only when the relaxation gains by the error.

// finestShare is the most parts that a row divides the weight of a level into.
const finestShare = 1 << 12

func (c *chains) estimate(l *level) {
	for u, links := range l.links {
		for _, k := range links {
			if int(k.to) > u {
				l.weight += c.g.Units(int(k.edge))
			}
		}
	}
	l.share = c.newVariable(estimate, l.weight)
	c.estimated = append(c.estimated, l)
	c.rows = append(c.rows, c.charge(l))
}

// charge returns the row that limits the share. An edge needs both its ends, so
// it may be charged to either. The busier is likelier to be wanted elsewhere.
func (c *chains) charge(l *level) *row {
	part := l.weight/finestShare + 1
	r := &row{Terms: []term{{Var: l.share, Coef: int32(l.weight / part)}}}
	for u, links := range l.links {
		var charged int64
		for _, k := range links {
			if v, w := int(l.vertices[u]), int(l.vertices[k.to]); cmp.Or(c.g.Degree(v)-c.g.Degree(w), v-w) > 0 {
				charged += c.g.Units(int(k.edge))
			}
		}
		if charged > 0 {
			r.Terms = append(r.Terms, term{Var: l.below[u], Coef: -int32((charged + part - 1) / part)})
		}
	}
	return r
}

// separate writes out the levels whose estimates x makes too much of.
func (c *chains) separate(x []float64) []*row {
	c.writeWhere(x, func(l *level) bool {
		return x[l.share]*float64(l.weight) > c.present(l, x)+1e-4 || !c.triviallyPerfect(l, x)
	})
	return nil
}

// present returns the weight of the level's edges, each as far as x puts both its ends below the chain.
func (c *chains) present(l *level, x []float64) (weight float64) {
	for u, links := range l.links {
		for _, k := range links {
			weight += float64(c.g.Units(int(k.edge))) * min(x[l.below[u]], x[l.below[k.to]])
		}
		c.work += 5 + 5*len(links)
	}
	return weight / 2
}

func (c *chains) refine(x []float64) {
	c.writeWhere(x, func(l *level) bool {
		return slices.ContainsFunc(l.below, func(j int32) bool { return fractional(x[j]) }) || !c.triviallyPerfect(l, x)
	})
}

// writeWhere writes out those estimated levels that x uses and that are wanted.
func (c *chains) writeWhere(x []float64, wanted func(*level) bool) {
	var chosen []*level
	c.estimated = slices.DeleteFunc(c.estimated, func(l *level) bool {
		if x[l.share] < tolerance/finestShare || !c.spend(50) || !wanted(l) {
			return false
		}
		chosen = append(chosen, l)
		return true
	})
	for _, l := range chosen {
		c.settled = append(c.settled, fixing{l.share, 0})
		c.write(l)
	}
	c.spend(5 * len(c.estimated))
}

// triviallyPerfect tests the vertices that x puts below the chain at all. Taken by
// falling degree, each must have the same parent as its later neighbours so far, and becomes theirs.
func (c *chains) triviallyPerfect(l *level, x []float64) bool {
	var order []int32
	degree, parent := make([]int, len(l.links)), make([]int32, len(l.links))
	for u, links := range l.links {
		if x[l.below[u]] > tolerance {
			order = append(order, int32(u))
			for _, k := range links {
				degree[k.to]++
			}
			c.work += 60 + 6*len(links)
		}
	}
	slices.SortStableFunc(order, func(a, b int32) int { return degree[b] - degree[a] })
	for _, u := range order {
		degree[u] = none // done
		for _, k := range l.links[u] {
			if degree[k.to] != none && x[l.below[k.to]] > tolerance {
				if parent[k.to] != parent[u] {
					return false
				}
				parent[k.to] = u + 1
			}
		}
	}
	return true
}

func (c *chains) keep(x []float64, kept []float32) {
	for _, l := range c.estimated {
		for u, links := range l.links {
			if x[l.below[u]] <= tolerance {
				continue
			}
			for _, k := range links {
				kept[k.edge] = max(kept[k.edge], float32(min(x[l.below[u]], x[l.below[k.to]])))
			}
		}
	}
}
