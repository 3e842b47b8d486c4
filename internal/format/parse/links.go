package parse

import (
	"cmp"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// WeightAttributes are those of an edge that may hold its weight.
type WeightAttributes struct {
	Exact    string // under the very name that is wanted
	Loose    string // under that name in another letter case
	Fallback string // under a name that the format also uses
}

// WeightName returns the name of the attribute that holds the weights.
func (p *Parser) WeightName() string { return cmp.Or(p.Opts.WeightColumn, "weight") }

// IsWeightName reports that name, in any letter case.
func (p *Parser) IsWeightName(name string) bool { return strings.EqualFold(name, p.WeightName()) }

// Offer keeps an attribute in w if it may be the weight.
func (p *Parser) Offer(w *WeightAttributes, name, value string) {
	if name == p.WeightName() {
		w.Exact = value
	} else if p.IsWeightName(name) {
		w.Loose = value
	}
}

// A Link is an edge with the line that gave it.
type Link struct {
	U, V, Line int
	Weight     WeightAttributes
}

// LinkBytes is the memory of a [Link] in a slice that grows.
const LinkBytes = 160

// AddLinks adds edges that had to wait: if any has the exact attribute, one in
// another letter case is a different attribute, on all of them.
func (p *Parser) AddLinks(links []Link) error {
	exact := slices.ContainsFunc(links, func(l Link) bool { return l.Weight.Exact != "" })
	for _, l := range links {
		if exact {
			l.Weight.Loose = ""
		}
		if err := p.Edge(l.U, l.V, cmp.Or(l.Weight.Exact, l.Weight.Loose, l.Weight.Fallback)); err != nil {
			return &scan.Error{Line: l.Line, Err: err}
		}
	}
	return nil
}
