package whittle

import (
	"time"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/treedec"
)

// Engine selects how [Solve] works.
type Engine uint8

const (
	// Auto lets the planner choose among all methods.
	Auto Engine = iota
	// Paper runs the dynamic program of Saitoh, Yoshinaka and Bodlaender as
	// published, corrected. It is slow, and fails with a [*TooWideError]
	// where Auto would change method. It only deletes: edges, or vertices.
	Paper
)

// Options tunes [Solve]. The zero value asks for a proved optimum of edge deletion, on all cores.
type Options struct {
	Problem Problem
	// Costs prices single changes, or forbids them. Those of changes that the
	// problem does not make play no part.
	Costs graph.Costs
	// Certain asks which changes are in every optimal solution. That takes up to
	// one more search for each, within the same limits.
	Certain bool
	// Gap ends the search once the cost exceeds the lower bound by no more than
	// that share of the cost, such as 0.01.
	Gap float64

	Engine Engine
	// Decomposition, if set, is used by the dynamic programs in place of their own.
	Decomposition *treedec.Decomposition
	// Threads is the most cores to use; 0 means all.
	Threads int
	// TimeLimit ends the search with the best answer so far; 0 means none.
	TimeLimit time.Duration
	// MemoryLimit is in bytes; 0 means a safe share of what the machine has.
	MemoryLimit int64
	// Seed fixes the random choices.
	Seed uint64
	// Progress, if set, is called a few times a second, never concurrently.
	Progress func(Progress)
	// Log, if set, is told what the planner chose and why, a line at a time.
	Log func(line string)
}

// Progress is a snapshot of a running [Solve].
type Progress struct {
	// Phase names what the solver is doing.
	Phase string
	// Fraction is how much of the phase is done, from 0 to 1.
	Fraction float64
	// LowerBound and Cost enclose the optimum.
	LowerBound, Cost graph.Weight
	Elapsed          time.Duration
}
