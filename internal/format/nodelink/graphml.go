package nodelink

import (
	"cmp"
	"encoding/xml"
	"errors"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

type graphMLFile struct {
	xmlFile
	keys   map[string]string // the attribute name of each key
	weight weightChoice
	graphs int
	ownIDs bool // some id is not of the form n0, n1, … that igraph and yEd make up
}

// ReadGraphML reads nodes and edges at any depth.
func ReadGraphML(p *parse.Parser) error {
	f := graphMLFile{keys: map[string]string{}}
	err := f.readDocument(p, "graphml", func(e element) error {
		switch e.Name.Local {
		case "key":
			return f.readKey(e)
		case "graph":
			if f.graphs++; f.graphs > 1 {
				return scan.ErrSecondGraph
			}
			err := f.readGraph(e)
			if f.ownIDs {
				clear(f.labels)
			}
			return err
		}
		return f.skip(e)
	})
	if err == nil && f.graphs == 0 {
		return scan.ErrorAt(0, "there is no <graph> element")
	}
	return err
}

func (f *graphMLFile) readKey(key element) error {
	f.keys[key.get("id")] = cmp.Or(key.get("attr.name"), key.get("id"))
	holdsWeight := key.get("for") != "node" && key.get("for") != "graph" && f.weight.declare(f.Parser, f.keys[key.get("id")])
	return f.children(func(e element) error {
		text, err := f.innerText()
		if holdsWeight && e.Name.Local == "default" {
			f.weight.fallback = text
		}
		return err
	})
}

// attribute returns the name of what a <data> element holds, and "" for other elements.
func (f *graphMLFile) attribute(e element) string {
	if e.Name.Local != "data" {
		return ""
	}
	return cmp.Or(f.keys[e.get("key")], e.get("key"))
}

// readGraph reads nested graphs into the one graph.
func (f *graphMLFile) readGraph(graph element) error {
	directed := graph.get("edgedefault") == "directed"
	return f.children(func(e element) error {
		switch e.Name.Local {
		case "node":
			return f.readNode(e)
		case "edge":
			f.Directed = f.Directed || e.get("directed") == "true" || directed && e.get("directed") != "false"
			return f.readEdge(e)
		case "hyperedge":
			return errors.New("hyperedges are not supported: list their members in a table and use --incidence")
		}
		return f.skip(e)
	})
}

func (f *graphMLFile) readNode(node element) error {
	id := node.get("id")
	v, err := f.node(id)
	if err := cmp.Or(node.require("id"), err); err != nil {
		return err
	}
	f.ownIDs = f.ownIDs || !strings.HasPrefix(id, "n") || !scan.IsDigits(strings.ReplaceAll(id[1:], "::n", ""))
	var name, label string
	var findLabel func(element) error // yEd keeps it deep inside a <data> element
	findLabel = func(e element) (err error) {
		if e.Name.Local != "NodeLabel" || label != "" {
			return f.children(findLabel)
		}
		label, err = f.innerText()
		return err
	}
	err = f.children(func(e element) (err error) {
		switch attribute := f.attribute(e); {
		case e.Name.Local == "graph":
			err = f.readGraph(e)
		case attribute == "name" || name == "" && strings.EqualFold(attribute, "name"):
			name, err = f.innerText()
		case attribute == "label" || label == "" && strings.EqualFold(attribute, "label"):
			label, err = f.innerText()
		default:
			err = findLabel(e)
		}
		return err
	})
	f.labels[v] = cmp.Or(name, label)
	return err
}

func (f *graphMLFile) readEdge(edge element) error {
	if err := edge.require("source", "target"); err != nil {
		return err
	}
	weight := ""
	err := f.children(func(e element) (err error) {
		switch {
		case e.Name.Local == "graph":
			return f.readGraph(e)
		case f.weight.accepts(f.Parser, f.attribute(e)):
			weight, err = f.innerText()
			return err
		}
		return f.skip(e)
	})
	if err != nil {
		return err
	}
	return f.link(edge.get("source"), edge.get("target"), cmp.Or(weight, f.weight.fallback))
}

// WriteGraphML gives each node its name as its id and as an attribute.
func WriteGraphML(o *emit.Output) error {
	names, err := xmlNames(o, parse.GraphML)
	if err != nil {
		return err
	}
	o.Printf("%s<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n", xml.Header)
	key := func(name, owner, kind string) {
		o.Printf("  <key id=%q for=%q attr.name=%q attr.type=%q/>\n", keyID(name, owner), owner, name, kind)
	}
	data := func(attributes []emit.Attribute, i int, owner string) {
		for a, value := range emit.Values(attributes, i) {
			o.Printf("<data key=%q>%s</data>", keyID(a.Name, owner), value)
		}
		o.Printf("</%s>\n", owner)
	}
	key("name", "node", "string") // igraph and Cytoscape show this, not the id
	for _, a := range o.VertexAttributes {
		key(a.Name, "node", typeName(a, "int"))
	}
	if o.Weighted() {
		key("weight", "edge", "double")
	}
	for _, a := range o.EdgeAttributes {
		key(a.Name, "edge", typeName(a, "int"))
	}
	o.Printf("  <graph edgedefault=\"undirected\">\n")
	for v, name := range names {
		o.Printf(`    <node id="%s"><data key="name">%s</data>`, name, name)
		data(o.VertexAttributes, v, "node")
	}
	for e := range o.NumEdges() {
		u, v := o.Edge(e)
		o.Printf(`    <edge source="%s" target="%s">`, names[u], names[v])
		if o.Weighted() {
			o.Printf(`<data key="weight">%s</data>`, o.Weight(e))
		}
		data(o.EdgeAttributes, e, "edge")
	}
	o.Printf("  </graph>\n</graphml>\n")
	return nil
}

// keyID keeps apart the one attribute that both nodes and edges have.
func keyID(name, owner string) string {
	if name == "deleted" && owner == "node" {
		return "node_deleted"
	}
	return name
}
