package parse

import (
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// An Incidence lists which objects have which features. Objects are the graph's vertices.
type Incidence struct {
	features map[string]int
	holders  [][]int32 // by feature
	count    int
}

func (in *Incidence) Add(object int, feature string) error {
	if in.count++; in.count > scan.MaxEdges {
		return scan.ErrEdges
	}
	f, ok := in.features[feature]
	if !ok {
		if in.features == nil {
			in.features = map[string]int{}
		}
		f, in.holders = len(in.holders), append(in.holders, nil)
		in.features[strings.Clone(feature)] = f
	}
	in.holders[f] = append(in.holders[f], int32(object))
	return nil
}

// Join adds an edge for each two objects that share features, weighted by how many.
func (in *Incidence) Join(p *Parser) error {
	objects := 0
	for f, holders := range in.holders {
		slices.Sort(holders)
		in.holders[f] = slices.Compact(holders)
		if k := int64(len(in.holders[f])); k*(k-1)/2 > scan.MaxEdges {
			return scan.ErrorAt(0, "%d objects share one feature, which makes %w", k, scan.ErrEdges)
		}
		objects = max(objects, int(slices.Max(in.holders[f]))+1)
	}
	featuresOf := make([][]int32, objects)
	for f, holders := range in.holders {
		for _, object := range holders {
			featuresOf[object] = append(featuresOf[object], int32(f))
		}
	}
	p.weighted = true
	shared := make([]int64, objects)
	var partners []int32
	for u, features := range featuresOf {
		for _, f := range features {
			in.holders[f] = in.holders[f][1:] // u leads the list, which leaves the later objects
			for _, v := range in.holders[f] {
				if shared[v]++; shared[v] == 1 {
					partners = append(partners, v)
				}
			}
		}
		for _, v := range partners {
			p.discarded = p.discarded || shared[v] > 1 && !p.Opts.Weights
			if err := p.weightedEdge(u, int(v), graph.Whole(shared[v])); err != nil {
				return &scan.Error{Err: err}
			}
			shared[v] = 0
		}
		partners = partners[:0]
	}
	return nil
}
