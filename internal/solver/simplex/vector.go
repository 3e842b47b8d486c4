package simplex

import (
	"math"
	"math/bits"

	"github.com/whittle-solver/whittle/internal/solver/linear"
)

// negligible is the size under which a computed number is taken for zero.
const negligible = 1e-12

// entry is a non-zero of a sparse line.
type entry struct {
	at    int32
	value float64
}

// vector is a dense array that knows where it may be non-zero. One bit a place
// lets a triangular solve visit those places in order without a search.
type vector struct {
	value []float64
	mask  []uint64
	index []int32 // the non-zeros, after gather
}

// resize needs a cleared vector.
func (v *vector) resize(n int) {
	v.value, v.mask = resized(v.value, n), resized(v.mask, (n+63)/64)
	v.index = resized(v.index, n)[:0]
}

func (v *vector) add(i int32, x float64) {
	v.value[i] += x
	v.mask[i>>6] |= 1 << (i & 63)
}

func (v *vector) addLine(line []entry, factor float64) {
	value, mask := v.value, v.mask
	for _, e := range line {
		value[e.at] += e.value * factor
		mask[e.at>>6] |= 1 << (e.at & 63)
	}
}

func (v *vector) addTerms(terms []linear.Term, factor float64) {
	value, mask := v.value, v.mask
	for _, t := range terms {
		value[t.Var] += float64(t.Coef) * factor
		mask[t.Var>>6] |= 1 << (t.Var & 63)
	}
}

// gather lists the non-zeros in index. Terms cancel too often for a branch to be predicted.
func (v *vector) gather() {
	index, value, n := v.index[:cap(v.index)], v.value, 0
	for w, word := range v.mask {
		for ; word != 0; word &= word - 1 {
			i := w<<6 | bits.TrailingZeros64(word)
			x := math.Float64bits(value[i])
			keep := (math.Float64bits(negligible) - x&^(1<<63)) >> 63
			index[n], value[i] = int32(i), math.Float64frombits(x&-keep)
			n += int(keep)
		}
	}
	v.index = index[:n]
}

// appendTo appends the non-zeros to a line.
func (v *vector) appendTo(line []entry) []entry {
	v.gather()
	for _, i := range v.index {
		line = append(line, entry{i, v.value[i]})
	}
	return line
}

// clear needs a gathered vector.
func (v *vector) clear() {
	for _, i := range v.index {
		v.value[i] = 0
	}
	clear(v.mask)
	v.index = v.index[:0]
}

// resized returns n zeros, in the memory of s if they fit.
func resized[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, n+n/4)
	}
	s = s[:n]
	clear(s)
	return s
}

// emptied returns n empty lists, in the memory of the old ones.
func emptied[T any](lists [][]T, n int) [][]T {
	if lists = lists[:cap(lists)]; len(lists) < n {
		lists = append(lists, make([][]T, n-len(lists))...)
	}
	for i := range n {
		lists[i] = lists[i][:0]
	}
	return lists[:n]
}
