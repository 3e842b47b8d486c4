package nodelink

import (
	"encoding/json"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// WriteJSON lists the edges twice: as "links" for D3 and old networkx, and as "edges" for current networkx.
func WriteJSON(o *emit.Output) error {
	names, err := o.SpellNames(parse.JSON, func(name string) (string, bool) {
		text, err := json.Marshal(name)
		return strings.ReplaceAll(string(text), scan.ByteOrderMark, `\ufeff`), err == nil && strings.ToValidUTF8(name, "") == name
	})
	if err != nil {
		return err
	}
	comma := func(i int) string { return ","[:min(i, 1)] }
	closeItem := func(attributes []emit.Attribute, i int) {
		for a, value := range emit.Values(attributes, i) {
			o.Printf(", %q: %s", a.Name, value)
		}
		o.Printf("}")
	}
	o.Printf(`{"directed": false, "multigraph": false, "graph": {}, "nodes": [`)
	for v, name := range names {
		o.Printf("%s\n  {\"id\": %s", comma(v), name)
		closeItem(o.VertexAttributes, v)
	}
	for _, key := range []string{"links", "edges"} {
		o.Printf("\n], %q: [", key)
		for e := range o.NumEdges() {
			u, v := o.Edge(e)
			o.Printf("%s\n  {\"source\": %s, \"target\": %s%s", comma(e), names[u], names[v], o.WeightAfter(`, "weight": `, e))
			closeItem(o.EdgeAttributes, e)
		}
	}
	o.Printf("\n]}\n")
	return nil
}
