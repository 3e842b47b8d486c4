package certifying

import "slices"

// isCycle reports whether a minimal obstruction is a cycle.
func isCycle(h adjacency) bool {
	return !slices.ContainsFunc(h, func(list []int32) bool { return len(list) != 2 })
}

// smallName names an obstruction of a trivially perfect, threshold or chain graph.
func smallName(h adjacency) string {
	if len(h) == 3 {
		return "triangle"
	}
	return [...]string{2: "2K2", 3: "P4", 4: "C4", 5: "C5"}[h.edges()]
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
	if s.isInterval(h) || len(s.intervalObstruction(whole(h), false)) != len(h) {
		return ""
	}
	return intervalName(h)
}

// nameOrComplement names h if it or its complement is a minimal non-interval graph.
func (s *search) nameOrComplement(p piece) string {
	h := p.adjacency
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

func (s *search) arcName(p piece) string {
	h := p.adjacency
	// Minimality leaves no doubt in either case.
	if v := slices.IndexFunc(h, func(list []int32) bool { return len(list) == 0 }); v >= 0 {
		return intervalName(s.without(whole(h), v, v+1).adjacency) + " and an isolated vertex"
	}
	if len(h) == 5 {
		return "K2,3"
	}
	return s.nameOrComplement(p)
}

// circleName names the one family of obstructions that has a usual name.
func (s *search) circleName(p piece) string {
	hub := slices.IndexFunc(p.adjacency, func(list []int32) bool { return len(list) == p.size()-1 })
	if hub >= 0 && isCycle(s.without(p, hub, hub+1).adjacency) {
		return "wheel"
	}
	return ""
}

// tuckerName tells apart the five kinds of minimal table that are not convex, as Tucker (1972) numbers them.
func (s *search) tuckerName(p piece) string {
	rows, single := 0, 0 // columns with one entry
	for v, list := range p.adjacency {
		if s.isRow(p, int32(v)) {
			rows++
		} else if len(list) == 1 {
			single++
		}
	}
	kind := "V"
	switch columns := p.size() - rows; {
	case isCycle(p.adjacency):
		kind = "I"
	case columns == rows:
		kind = "II"
	case columns == rows+2:
		kind = "IV"
	case single == 3:
		kind = "III"
	}
	return "Tucker matrix " + kind
}
