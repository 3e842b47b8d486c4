// Package dp is the class-blind driver of the dynamic programs.
//
// A program is a binary [Tree] and [Rules] that build a node's table from its
// children's. The driver picks the order, spreads small tables over the cores
// and lends all cores to a large one, frees each table once it is used, keeps
// the limits, and remembers where each state came from, so that the root's
// best state can be traced back to a solution. It never looks inside a table.
//
// Results and counted work do not depend on the number of threads.
package dp

import "errors"

// None stands for a missing child.
const None = -1

// Tree lists each node's left and right child. A node with one child has it on
// the left. Children come before their parents, and the root is last.
type Tree [][2]int32

// Errors that end a run.
var (
	ErrStopped = errors.New("stopped")
	ErrMemory  = errors.New("out of memory")
	ErrTooWide = errors.New("a bag is too large")
	// ErrNoState is for rules to say that a table is empty, so that there is no solution.
	ErrNoState = errors.New("no solution")
)

// Watch is told, as tables are finished, a cost that no solution falls below. It reports whether to go on.
//
// That is for rules whose offsets add up, over each subtree, to minus the least that
// its forgotten vertices can cost. Finished subtrees share none, so their costs add up too.
type Watch func(lower int64) bool

// Table is a set of states.
type Table interface {
	// Bytes returns the memory that the table holds.
	Bytes() int64
}

// Origin tells which states of the children a state was made from. At a node
// with no right child, Right is an index into the step's Notes, if it has any.
type Origin struct{ Left, Right int32 }

// Step is a node's table and the way back from it.
type Step[T Table] struct {
	Table T
	// Origins has one entry for each state of Table. Rules that find their own
	// way back leave it nil, and the table is then kept for [Program.Table].
	Origins []Origin
	// Notes hold the decisions taken at this node, such as a set of edges.
	Notes []uint64
	// Offset was taken out of the value of every state.
	Offset int64
}

// Rules build tables. A missing child's table is the zero T.
// Build is called for different nodes at once, each with its own workers.
type Rules[T Table] interface {
	// Effort estimates the work of Build, in about nanoseconds.
	Effort(node int, left, right T) int64
	Build(workers *Workers, node int, left, right T) (Step[T], error)
}

// Sharing is for rules whose nodes often repeat, as along a path or in a
// grid. The driver then builds each distinct small step only once.
type Sharing[T Table] interface {
	// AppendShape appends all that Build reads of the node, its children aside.
	AppendShape(key []byte, node int) []byte
	// AppendContent appends all that Build reads of a table.
	AppendContent(key []byte, table T) []byte
}
