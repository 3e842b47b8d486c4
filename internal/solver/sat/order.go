package sat

// order is a heap of variables, the one most active in recent conflicts on top.
type order struct {
	heap     []int32
	places   []int32 // by variable; absent when not in the heap
	activity []float64
	step     float64 // what a bump adds; it grows, so older bumps fade
}

const (
	absent       = -1
	activityKept = 0.9 // at each conflict
	maxActivity  = 1e100
)

func (o *order) emptied() order {
	return order{o.heap[:0], o.places[:0], o.activity[:0], 1}
}

func (o *order) grow() {
	o.places = append(o.places, absent)
	o.activity = append(o.activity, 0)
	o.insert(int32(len(o.places) - 1))
}

func (o *order) insert(v int32) {
	if o.places[v] == absent {
		o.heap = append(o.heap, v)
		o.raise(v, int32(len(o.heap)-1))
	}
}

func (o *order) bump(v int32) {
	o.activity[v] += o.step
	if at := o.places[v]; at != absent {
		o.raise(v, at)
	}
}

func (o *order) decay() {
	if o.step /= activityKept; o.step > maxActivity {
		for v := range o.activity {
			o.activity[v] /= maxActivity
		}
		o.step /= maxActivity
	}
}

// raise puts v at the given place, or as far above it as it belongs.
func (o *order) raise(v, at int32) {
	for at > 0 {
		parent := o.heap[(at-1)/2]
		if o.activity[parent] >= o.activity[v] {
			break
		}
		o.heap[at], o.places[parent] = parent, at
		at = (at - 1) / 2
	}
	o.heap[at], o.places[v] = v, at
}

func (o *order) pop() int32 {
	size := int32(len(o.heap) - 1)
	top, last := o.heap[0], o.heap[size]
	at := int32(0)
	for child := int32(1); child < size; child = 2*at + 1 {
		if child+1 < size && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		v := o.heap[child]
		if o.activity[v] <= o.activity[last] {
			break
		}
		o.heap[at], o.places[v] = v, at
		at = child
	}
	o.heap[at], o.places[last] = last, at
	o.heap, o.places[top] = o.heap[:size], absent
	return top
}
