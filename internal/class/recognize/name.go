package recognize

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// Name returns the usual name of an obstruction that [Obstruction] found in g
// for the class, or "" if it has none.
func Name(g *graph.Graph, class model.Class, obstruction []int32) string {
	if len(obstruction) == 0 {
		return ""
	}
	var s search
	h := s.induced(adjacencyOf(g), obstruction)
	switch {
	case class == model.TriviallyPerfect || class == model.Threshold:
		return [...]string{2: "2K2", 3: "P4", 4: "C4"}[h.edges()]
	case !slices.ContainsFunc(h, func(list []int32) bool { return len(list) != 2 }):
		return "hole"
	case class == model.Permutation:
		return s.nameOrComplement(h)
	case class == model.CircularArc:
		return s.arcName(h)
	}
	return intervalName(h)
}

// intervalName tells the minimal non-interval graphs and the claw apart by their degrees.
func intervalName(h adjacency) string {
	leaves := 0
	for _, list := range h {
		if len(list) == 1 {
			leaves++
		}
	}
	n, m := len(h), h.edges()
	switch {
	case leaves == 0 && m == n:
		return "hole"
	case n == 4:
		return "claw"
	case m < n:
		return "long claw"
	case leaves == 1:
		return "whipping top"
	case leaves == 3 && n == 6:
		return "net"
	case leaves == 3:
		return "long net"
	case n == 6:
		return "tent"
	}
	return "long tent"
}

// nameIfInterval names h if it is a minimal non-interval graph.
func (s *search) nameIfInterval(h adjacency) string {
	if s.member(h, model.Interval) || len(s.intervalObstruction(whole(h), false)) != len(h) {
		return ""
	}
	return intervalName(h)
}

// nameOrComplement names h if it or its complement is a minimal non-interval graph.
func (s *search) nameOrComplement(h adjacency) string {
	if name := s.nameIfInterval(h); name != "" {
		return name
	}
	if n := len(h); n*(n-1)/2-h.edges() > 3*n { // the complement has too many edges for a name
		return ""
	}
	switch name := s.nameIfInterval(s.complement(h)); name {
	case "":
		return ""
	case "hole":
		return "antihole"
	default:
		return "complement of a " + name
	}
}

func (s *search) arcName(h adjacency) string {
	// Minimality leaves no doubt in either case.
	if v := slices.IndexFunc(h, func(list []int32) bool { return len(list) == 0 }); v >= 0 {
		return intervalName(s.without(whole(h), v, v+1).adjacency) + " and an isolated vertex"
	}
	if len(h) == 5 {
		return "K2,3"
	}
	return s.nameOrComplement(h)
}
