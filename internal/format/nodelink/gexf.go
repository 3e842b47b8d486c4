package nodelink

import (
	"cmp"
	"encoding/xml"

	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

type gexfFile struct {
	xmlFile
	graphs   int
	edgeType string // the default
	weightID string // of the declared edge attribute that holds weights
	weight   weightChoice
}

// ReadGEXF reads the one graph of a file, without its times.
func ReadGEXF(p *parse.Parser) error {
	var f gexfFile
	err := f.readDocument(p, "gexf", f.visit)
	if err == nil && f.graphs == 0 {
		return scan.ErrorAt(0, "there is no <graph> element")
	}
	return err
}

// visit reads nodes and edges at any depth, which flattens a hierarchy.
func (f *gexfFile) visit(e element) error {
	switch e.Name.Local {
	case "graph":
		if f.graphs++; f.graphs > 1 {
			return scan.ErrSecondGraph
		}
		f.edgeType = e.get("defaultedgetype")
	case "attributes":
		if e.get("class") == "edge" {
			return f.children(f.readAttribute)
		}
	case "node":
		v, err := f.node(e.get("id"))
		if err := cmp.Or(e.require("id"), err); err != nil {
			return err
		}
		f.labels[v] = e.get("label")
	case "edge":
		return f.readEdge(e)
	}
	return f.children(f.visit)
}

func (f *gexfFile) readAttribute(attribute element) error {
	if !f.weight.declare(f.Parser, attribute.get("title")) {
		return f.skip(attribute)
	}
	f.weightID = attribute.get("id")
	return f.children(func(e element) error {
		text, err := f.innerText()
		if e.Name.Local == "default" {
			f.weight.fallback = text
		}
		return err
	})
}

func (f *gexfFile) readEdge(edge element) error {
	if err := edge.require("source", "target"); err != nil {
		return err
	}
	f.Directed = f.Directed || cmp.Or(edge.get("type"), f.edgeType) == "directed"
	weight := ""
	if f.weight.accepts(f.Parser, "weight") {
		weight = edge.get("weight")
	}
	var findWeight func(element) error
	findWeight = func(e element) error {
		if e.Name.Local == "attvalue" && f.weightID != "" && cmp.Or(e.get("for"), e.get("id")) == f.weightID {
			weight = cmp.Or(weight, e.get("value"))
		}
		return f.children(findWeight)
	}
	if err := f.children(findWeight); err != nil {
		return err
	}
	return f.link(edge.get("source"), edge.get("target"), cmp.Or(weight, f.weight.fallback))
}

// WriteGEXF writes version 1.2, which both Gephi and networkx read.
func WriteGEXF(o *emit.Output) error {
	names, err := xmlNames(o, parse.GEXF)
	if err != nil {
		return err
	}
	o.Printf("%s<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n", xml.Header)
	o.Printf("  <graph defaultedgetype=\"undirected\">\n")
	declareGEXF(o, o.VertexAttributes, "node")
	declareGEXF(o, o.EdgeAttributes, "edge")
	o.Printf("    <nodes>\n")
	for v, name := range names {
		o.Printf(`      <node id="%s" label="%s"`, name, name)
		closeGEXF(o, o.VertexAttributes, v, "node")
	}
	o.Printf("    </nodes>\n    <edges>\n")
	for e := range o.NumEdges() {
		u, v := o.Edge(e)
		o.Printf(`      <edge id="%d" source="%s" target="%s"`, e, names[u], names[v])
		if o.Weighted() {
			o.Printf(" weight=%q", o.Weight(e))
		}
		closeGEXF(o, o.EdgeAttributes, e, "edge")
	}
	o.Printf("    </edges>\n  </graph>\n</gexf>\n")
	return nil
}

func declareGEXF(o *emit.Output, attributes []emit.Attribute, owner string) {
	if attributes == nil {
		return
	}
	o.Printf("    <attributes class=%q>\n", owner)
	for _, a := range attributes {
		o.Printf("      <attribute id=%q title=%q type=%q/>\n", a.Name, a.Name, typeName(a, "integer"))
	}
	o.Printf("    </attributes>\n")
}

func closeGEXF(o *emit.Output, attributes []emit.Attribute, i int, owner string) {
	if attributes == nil {
		o.Printf("/>\n")
		return
	}
	o.Printf("><attvalues>")
	for a, value := range emit.Values(attributes, i) {
		o.Printf("<attvalue for=%q value=%q/>", a.Name, value)
	}
	o.Printf("</attvalues></%s>\n", owner)
}
