package branchandcut

import (
	"maps"
	"slices"
)

// sum collects the terms of a row.
type sum map[int32]int32

// atMost returns the row, halved if its coefficients are all even.
func (s sum) atMost(limit int64) *row {
	r, odd := &row{Limit: limit}, int32(0)
	for _, j := range slices.Sorted(maps.Keys(s)) {
		if s[j] != 0 {
			r.Terms, odd = append(r.Terms, term{Var: j, Coef: s[j]}), odd|s[j]&1
		}
	}
	if odd == 0 {
		for i := range r.Terms {
			r.Terms[i].Coef /= 2
		}
		r.Limit >>= 1
	}
	return r
}

func (s sum) add(terms []term, times int32) sum {
	for _, t := range terms {
		s[t.Var] += times * t.Coef
	}
	return s
}
