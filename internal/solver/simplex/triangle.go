package simplex

import (
	"math"
	"math/bits"
)

// triangle is a triangular matrix, by rows or by columns, without its diagonal.
type triangle struct {
	lines
	// busy has a bit for each place where it may differ from the identity. Most do not.
	busy []uint64
}

func (t *triangle) markBusy(reciprocal []float64) {
	t.busy = resized(t.busy, (len(t.spans)+mostUpdates+63)/64)
	for k, s := range t.spans {
		if s.from < s.to || reciprocal[k] != 1 {
			t.setBusy(int32(k))
		}
	}
}

func (t *triangle) setBusy(k int32) { t.busy[k>>6] |= 1 << (k & 63) }

// forward solves the system, given the reciprocals of its diagonal, if the lines
// point to later places. It returns the entries it visited.
func (t *triangle) forward(v *vector, reciprocal []float64) (work int) {
	value, mask := v.value, v.mask
	for w, busy := range t.busy {
		for todo := mask[w] & busy; todo != 0; {
			b := bits.TrailingZeros64(todo)
			k := w<<6 | b
			x := value[k] * reciprocal[k]
			if value[k] = x; math.Abs(x) > negligible {
				line := t.line(k)
				v.addLine(line, -x)
				work += 6 + len(line)
			}
			todo = mask[w] & busy & (^uint64(1) << b)
		}
	}
	return work
}

// backward is forward for lines that point to earlier places.
func (t *triangle) backward(v *vector, reciprocal []float64) (work int) {
	value, mask := v.value, v.mask
	for w := len(mask) - 1; w >= 0; w-- {
		busy := t.busy[w]
		for todo := mask[w] & busy; todo != 0; {
			b := bits.Len64(todo) - 1
			k := w<<6 | b
			x := value[k] * reciprocal[k]
			if value[k] = x; math.Abs(x) > negligible {
				line := t.line(k)
				v.addLine(line, -x)
				work += 6 + len(line)
			}
			todo = mask[w] & busy & (1<<b - 1)
		}
	}
	return work
}
