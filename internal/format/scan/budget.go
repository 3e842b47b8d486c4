package scan

import (
	"errors"
	"fmt"
	"math"
)

// ErrMemory is the cause when input would not fit the memory limit.
var ErrMemory = errors.New("more than the memory limit")

// leastRoom is granted under any limit, since the process itself takes as much.
const leastRoom = 16 << 20

// A Budget counts the memory that one graph takes. The zero value has no limit.
type Budget struct {
	Limit int64
	held  int64
}

// Room returns how many more bytes may be held.
func (b *Budget) Room() int64 {
	if b.Limit <= 0 {
		return math.MaxInt64
	}
	return max(b.Limit, leastRoom) - b.held
}

// Hold counts bytes that stay in use until the graph is built.
func (b *Budget) Hold(bytes int) error {
	if b.held += int64(bytes); b.Room() < 0 {
		return b.Exceeded()
	}
	return nil
}

// Release gives back bytes that were held for a while only.
func (b *Budget) Release(bytes int) { b.held -= int64(bytes) }

// Exceeded refuses input whose full size is not known.
func (b *Budget) Exceeded() error {
	return fmt.Errorf("this input needs %w of %s: raise --memory-limit", ErrMemory, size(b.Limit))
}

// Refuse says that what is described needs so many more bytes.
func (b *Budget) Refuse(what string, bytes int64) error {
	return fmt.Errorf("%s needs about %s, %w of %s: raise --memory-limit", what, size(b.held+bytes), ErrMemory, size(b.Limit))
}

func size(bytes int64) string {
	if bytes < 10<<30 {
		return fmt.Sprintf("%d MiB", (bytes+1<<20-1)>>20)
	}
	return fmt.Sprintf("%d GiB", bytes>>30)
}
