package blocks

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/dp"
)

// candidate is a state on its way into a table.
type candidate struct {
	value  int64
	origin dp.Origin
	hash   uint32
	start  uint32 // of its entries in its shard
	length uint16
	demand uint16
	shard  uint8
}

// beats breaks ties by origin, so that the order of arrival does not matter.
func (c *candidate) beats(value int64, origin dp.Origin) bool {
	return c.value > value || c.value == value && originKey(c.origin) <= originKey(origin)
}

func originKey(o dp.Origin) uint64 { return uint64(o.Left)<<32 | uint64(o.Right) }

func hashState(state []entry) uint64 {
	const odd = 0x9e3779b97f4a7c15
	hash := uint64(len(state))
	for _, e := range state {
		hash = (hash + uint64(e)) * odd
	}
	return (hash ^ hash>>32) * odd
}

// slotHash takes the bits of a hash below those that choose the shard.
func slotHash(hash uint64) uint32 { return uint32(hash >> 24) }

// batch is a list of candidates.
type batch struct {
	candidates []candidate
	entries    []entry
}

func (b *batch) state(c *candidate) []entry { return b.entries[c.start : c.start+uint32(c.length)] }

func (b *batch) add(state []entry, c candidate) {
	c.start, c.length = uint32(len(b.entries)), uint16(len(state))
	b.candidates, b.entries = append(withRoom(b.candidates, 1), c), append(withRoom(b.entries, len(state)), state...)
}

// withRoom doubles a full slice. Append alone grows a large one by a quarter, and so copies it five times over.
func withRoom[T candidate | entry](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(make([]T, 0, 2*(len(s)+more)), s...)
}

func (b *batch) clear() { b.candidates, b.entries = b.candidates[:0], b.entries[:0] }

// shard is a hash table that keeps the best candidate for each state.
type shard struct {
	batch
	slots []slot // open addressing
	_     [64]byte
}

type slot struct {
	hash  uint32
	index uint32 // 1 + the candidate's; 0 when free
}

// find returns the state's slot, and its candidate if it has one.
func (s *shard) find(state []entry, hash uint32) (*slot, *candidate) {
	for at := hash; ; at++ {
		slot := &s.slots[at&uint32(len(s.slots)-1)]
		if slot.index == 0 {
			return slot, nil
		}
		if slot.hash == hash {
			if c := &s.candidates[slot.index-1]; slices.Equal(s.state(c), state) {
				return slot, c
			}
		}
	}
}

func (s *shard) put(state []entry, c candidate) {
	free, old := s.find(state, c.hash)
	if old != nil {
		if !old.beats(c.value, c.origin) {
			old.value, old.origin = c.value, c.origin
		}
		return
	}
	s.add(state, c)
	*free = slot{c.hash, uint32(len(s.candidates))}
	if 2*len(s.candidates) > len(s.slots) {
		s.rehash(4 * len(s.slots))
	}
}

func (s *shard) reset() {
	s.clear()
	s.rehash(64)
}

func (s *shard) rehash(size int) {
	s.slots = slices.Grow(s.slots[:0], size)[:size]
	clear(s.slots)
	for i := range s.candidates {
		at := s.candidates[i].hash
		for s.slots[at&uint32(size-1)].index != 0 {
			at++
		}
		s.slots[at&uint32(size-1)] = slot{s.candidates[i].hash, uint32(i + 1)}
	}
}

// shardsFor lets several cores fill one pool. A huge one is split further,
// because nothing can interrupt a shard while it grows.
func shardsFor(effort int64) int {
	const huge = 10e9
	if effort > huge {
		return 256
	}
	return 16
}

// pool gathers the candidates of one table.
//
// While workers run side by side they write only to their own outboxes. Between
// batches the shards take those in, also side by side. No lock is needed.
type pool struct {
	workers  *dp.Workers
	shards   []shard
	outboxes [][]batch // by worker and shard; nil when one worker does it all
	reserved int64
}

func newPool(workers *dp.Workers, spare *[1]shard, threads int, effort int64) *pool {
	p := &pool{workers: workers, shards: spare[:]}
	if !workers.Solo() {
		p.shards = make([]shard, shardsFor(effort))
		if threads > 1 {
			p.outboxes = make([][]batch, threads)
		}
	}
	for i := range p.shards {
		p.shards[i].reset()
	}
	return p
}

func (p *pool) add(worker int, state []entry, value int64, origin dp.Origin) {
	hash := hashState(state)
	c := candidate{value: value, origin: origin, hash: slotHash(hash), shard: uint8(hash>>56) & uint8(len(p.shards)-1)}
	if p.outboxes == nil {
		p.put(state, c)
		return
	}
	if p.outboxes[worker] == nil {
		p.outboxes[worker] = make([]batch, len(p.shards))
	}
	p.outboxes[worker][c.shard].add(state, c)
}

// put drops the candidate once the run is over, since all shards tend to grow
// at the same moment, which can take seconds.
func (p *pool) put(state []entry, c candidate) {
	if !p.workers.Stopped() {
		p.shards[c.shard].put(state, c)
	}
}

// settle empties the outboxes and accounts for the pool's growth.
func (p *pool) settle() error {
	if p.outboxes != nil {
		p.workers.Once(len(p.shards), p.deliver, true)
	}
	// The next growth of a slice, and the sorted copy, come on top of what is held now.
	const candidateBytes, entryBytes = 128, 12
	var bytes int64
	for i := range p.shards {
		bytes += int64(candidateBytes*len(p.shards[i].candidates) + entryBytes*len(p.shards[i].entries))
	}
	bytes, p.reserved = bytes-p.reserved, bytes
	return p.workers.Reserve(bytes)
}

func (p *pool) deliver(_, shard int) (work int) {
	for _, outbox := range p.outboxes {
		if outbox == nil {
			continue
		}
		box := &outbox[shard]
		for i := range box.candidates {
			p.put(box.state(&box.candidates[i]), box.candidates[i])
		}
		box.clear()
	}
	return 0
}

func (p *pool) state(c *candidate) []entry { return p.shards[c.shard].state(c) }
