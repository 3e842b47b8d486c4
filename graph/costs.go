package graph

import "strings"

// Cost is the price of one change.
type Cost struct {
	Weight Weight
	// Forbidden rules the change out at any price.
	Forbidden bool
}

// ParseCost reads a weight as [ParseWeight] does, or "inf" for a forbidden change.
func ParseCost(text string) (Cost, error) {
	switch strings.ToLower(strings.TrimPrefix(text, "+")) {
	case "inf", "infinity", "∞":
		return Cost{Forbidden: true}, nil
	}
	w, err := ParseWeight(text)
	return Cost{Weight: w}, err
}

// String writes c so that [ParseCost] reads it back.
func (c Cost) String() string {
	if c.Forbidden {
		return "inf"
	}
	return c.Weight.String()
}

// Costs prices the changes to a graph. In the zero value an edge costs its
// weight to delete, and every other change costs 1.
type Costs struct {
	// Add, if not nil, is the cost of adding an edge that Pairs does not list.
	Add *Cost
	// Pairs prices deleting the edge between two vertices, or adding it if
	// there is none. No pair may stand twice.
	Pairs []PairCost
	// Vertices prices deleting vertices. No vertex may stand twice.
	Vertices []VertexCost
}

// PairCost is the price of changing whether U and V are adjacent.
type PairCost struct {
	U, V int
	Cost Cost
}

// VertexCost is the price of deleting V.
type VertexCost struct {
	V    int
	Cost Cost
}
