// Package memlimit says how much memory a run may use when the user has not.
package memlimit

import (
	"math"
	"sync"
)

// assumed stands in for the size of a machine that does not tell it.
const assumed = 4 << 30

// Default returns, in bytes, half of the memory of the machine or of the
// process's control group, whichever has less. The other half is left for the
// input, the garbage collector and other programs.
func Default() int64 { return share() }

var share = sync.OnceValue(func() int64 {
	total := available()
	if total == 0 {
		total = assumed
	}
	return int64(min(total, math.MaxInt) / 2)
})
