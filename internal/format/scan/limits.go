package scan

import "fmt"

// The limits on input. No parser allocates on a header's word alone.
const (
	MaxVertices = 50_000_000
	MaxEdges    = 200_000_000 // as listed, before repeats merge
	MaxNesting  = 1000
	MaxColumns  = 10_000_000
	MaxLine     = 256 << 20
	maxDocument = 1 << 30 // of a format whose parser needs all the text at once
	MaxUnpacked = 4 << 30 // of one graph; a stream may go on for ever
)

var (
	ErrVertices = fmt.Errorf("more than the limit of %d vertices", MaxVertices)
	ErrEdges    = fmt.Errorf("more than the limit of %d edges", MaxEdges)
	ErrNesting  = fmt.Errorf("nested deeper than the limit of %d levels", MaxNesting)
	ErrColumns  = fmt.Errorf("more than the limit of %d columns", MaxColumns)
	ErrLine     = fmt.Errorf("a line longer than the limit of %d MiB", MaxLine>>20)
	errDocument = fmt.Errorf("larger than this format's limit of %d GiB", maxDocument>>30)
	ErrUnpacked = fmt.Errorf("larger, unpacked, than the limit of %d GiB", MaxUnpacked>>30)
)
