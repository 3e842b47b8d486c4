package dot

import (
	"strings"

	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
)

// styles draws what a marked attribute says, so that it shows in greyscale too.
var styles = map[string]string{"deleted": "style=dashed, color=red", "added": "style=bold, color=blue"}

// Write lists the vertices and then the edges.
func Write(o *emit.Output) error {
	names, err := o.SpellNames(parse.DOT, spell)
	if err != nil {
		return err
	}
	o.Printf("graph {\n")
	for v, name := range names {
		o.Printf("  %s%s;\n", name, attributeList("", o.VertexAttributes, v))
	}
	for e := range o.NumEdges() {
		u, v := o.Edge(e)
		o.Printf("  %s -- %s%s;\n", names[u], names[v], attributeList(o.WeightAfter(", weight=", e), o.EdgeAttributes, e))
	}
	o.Printf("}\n")
	return nil
}

func attributeList(list string, attributes []emit.Attribute, i int) string {
	for a, value := range emit.Values(attributes, i) {
		if list += ", " + a.Name + "=" + value; value == "true" {
			list += ", " + styles[a.Name]
		}
	}
	if list == "" {
		return ""
	}
	return " [" + list[len(", "):] + "]"
}

// spell puts a name in quotes. No backslash can be escaped there, so an odd one
// before a quote, a line end or the end takes angle brackets.
func spell(name string) (string, bool) {
	unpaired := strings.ReplaceAll(name, `\\`, "") + `"`
	if !strings.Contains(unpaired, `\"`) && !strings.Contains(unpaired, "\\\n") {
		return `"` + strings.ReplaceAll(name, `"`, `\"`) + `"`, emit.SurvivesCleaning(name)
	}
	html := "<" + name + ">"
	return html, emit.SurvivesCleaning(name) && htmlLength(html) == len(html)
}
