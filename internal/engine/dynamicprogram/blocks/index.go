package blocks

// Index numbers two-word keys in the order of their arrival. The searches
// clear and refill one millions of times, which a Go map is too slow for.
type Index struct {
	keys  [][2]uint64
	slots []uint32 // 1 + a key's number, or 0; open addressing
}

const firstSlots = 32

func (x *Index) clear() {
	x.keys = x.keys[:0]
	x.slots = x.slots[:min(len(x.slots), firstSlots)]
	clear(x.slots)
}

func (x *Index) slot(key [2]uint64) *uint32 {
	const odd = 0x9e3779b97f4a7c15
	hash := key[0]*odd + key[1]
	for at := (hash ^ hash>>32) * odd >> 32; ; at++ {
		if slot := &x.slots[at&uint64(len(x.slots)-1)]; *slot == 0 || x.keys[*slot-1] == key {
			return slot
		}
	}
}

// Find returns the number of a key, if it has one.
func (x *Index) Find(key [2]uint64) (number int, ok bool) {
	if len(x.keys) == 0 {
		return 0, false
	}
	slot := *x.slot(key)
	return int(slot) - 1, slot != 0
}

// Number returns the number of a key, which it adds if it is new.
func (x *Index) Number(key [2]uint64) (number int, isNew bool) {
	if 2*len(x.keys) >= len(x.slots) {
		x.slots = append(x.slots[:0], make([]uint32, max(4*len(x.slots), firstSlots))...)
		for i, old := range x.keys {
			*x.slot(old) = uint32(i + 1)
		}
	}
	slot := x.slot(key)
	if isNew = *slot == 0; isNew {
		x.keys = append(x.keys, key)
		*slot = uint32(len(x.keys))
	}
	return int(*slot) - 1, isNew
}

// Records holds the best edges with which a search has reached each of its points.
type Records struct {
	index Index
	met   []EdgeSet
}

// Clear forgets all points.
func (r *Records) Clear() {
	r.index.clear()
	r.met = r.met[:0]
}

// Improve notes the edges met on the way to a point, and reports whether they are the best so far.
func (r *Records) Improve(bag *Bag, point [2]uint64, met EdgeSet) bool {
	i, isNew := r.index.Number(point)
	switch {
	case isNew:
		r.met = append(r.met, met)
	case bag.Outweighs(met, r.met[i]):
		r.met[i] = met
	default:
		return false
	}
	return true
}
