package parse

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// LooseName is the same for names that differ only as typing slips do: in case,
// Unicode form, spacing, a final full stop, or the ".0" that pandas adds.
func LooseName(name string) string {
	name = strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(name))), " ")
	if whole, ok := strings.CutSuffix(name, ".0"); ok && scan.IsDigits(whole) {
		return whole
	}
	return strings.TrimSuffix(name, ".")
}

// noteLookalikes points out one pair of names that may be the same thing. Only
// tables small enough to have been typed are worth the time.
func (c *collector) noteLookalikes(g *graph.Graph) {
	const typedVertices = 20_000
	if g.NumVertices() > typedVertices {
		return
	}
	seen := map[string]string{}
	for v := range g.NumVertices() {
		name := g.Name(v)
		loose := LooseName(name)
		if other, ok := seen[loose]; ok && len(loose)+len(name) > 2 { // "a" and "A" are meant
			c.Note("%s and %s look alike, but are spelled differently and stay two vertices", scan.Quoted(other), scan.Quoted(name))
			return
		}
		seen[loose] = name
	}
}
