package model

import "fmt"

// Problem says which changes may be made to a graph. The zero value is [EdgeDeletion].
type Problem uint8

// The problems.
const (
	EdgeDeletion   Problem = iota // edges may be deleted
	Completion                    // edges may be added
	Editing                       // edges may be deleted and added
	VertexDeletion                // vertices may be deleted, with their edges
)

// problemNames lists each problem's own name first, then its other names.
var problemNames = [...][]string{
	EdgeDeletion:   {"edge-deletion", "deletion"},
	Completion:     {"completion"},
	Editing:        {"editing"},
	VertexDeletion: {"vertex-deletion"},
}

// Problems returns all problems.
func Problems() []Problem { return []Problem{EdgeDeletion, Completion, Editing, VertexDeletion} }

// ParseProblem finds a problem by its name, spelt as freely as for [ParseClass].
func ParseProblem(name string) (Problem, error) {
	i, err := lookUp("problem", name, problemNames[:])
	return Problem(i), err
}

// Valid reports whether p is one of [Problems].
func (p Problem) Valid() bool { return int(p) < len(problemNames) }

// DeletesEdges reports whether p allows deleting an edge between vertices that stay.
func (p Problem) DeletesEdges() bool { return p == EdgeDeletion || p == Editing }

// AddsEdges reports whether p allows adding an edge.
func (p Problem) AddsEdges() bool { return p == Completion || p == Editing }

// DeletesVertices reports whether p allows deleting a vertex.
func (p Problem) DeletesVertices() bool { return p == VertexDeletion }

// String returns the name used in results and on the command line.
func (p Problem) String() string {
	if !p.Valid() {
		return fmt.Sprintf("Problem(%d)", uint8(p))
	}
	return problemNames[p][0]
}

// MarshalText returns the name of p.
func (p Problem) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText reads a name as [ParseProblem] does.
func (p *Problem) UnmarshalText(text []byte) (err error) {
	*p, err = ParseProblem(string(text))
	return err
}
