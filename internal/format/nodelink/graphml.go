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
	keys          map[string]string // the attribute name of each key
	defaultWeight string
	graphs        int
	ownIDs        bool // some id is not of the form n0, n1, … that igraph and yEd make up
}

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
	holdsWeight := f.IsWeightName(f.keys[key.get("id")]) && key.get("for") != "node" && key.get("for") != "graph"
	return f.children(func(e element) error {
		text, err := f.innerText()
		if holdsWeight && e.Name.Local == "default" {
			f.defaultWeight = text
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
		switch attribute := strings.ToLower(f.attribute(e)); {
		case e.Name.Local == "graph":
			err = f.readGraph(e)
		case attribute == "name":
			name, err = f.innerText()
		case attribute == "label":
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
		case f.IsWeightName(f.attribute(e)):
			weight, err = f.innerText()
			return err
		}
		return f.skip(e)
	})
	if err != nil {
		return err
	}
	return f.link(edge.get("source"), edge.get("target"), cmp.Or(weight, f.defaultWeight))
}

func WriteGraphML(o *emit.Output) error {
	names, err := xmlNames(o, parse.GraphML)
	if err != nil {
		return err
	}
	o.Printf("%s<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n", xml.Header)
	key := func(name, owner, kind string) {
		o.Printf("  <key id=%q for=%q attr.name=%q attr.type=%q/>\n", name, owner, name, kind)
	}
	key("name", "node", "string") // igraph and Cytoscape show this, not the id
	for _, field := range o.ModelFields {
		key(field, "node", "int")
	}
	if o.Weighted() {
		key("weight", "edge", "double")
	}
	if o.Marked() {
		key("deleted", "edge", "boolean")
	}
	o.Printf("  <graph edgedefault=\"undirected\">\n")
	for v, name := range names {
		o.Printf(`    <node id="%s"><data key="name">%s</data>`, name, name)
		for i, field := range o.ModelFields {
			o.Printf("<data key=%q>%d</data>", field, o.Model[v][i])
		}
		o.Printf("</node>\n")
	}
	for e := range o.NumEdges() {
		u, v := o.Edge(e)
		o.Printf(`    <edge source="%s" target="%s">`, names[u], names[v])
		if o.Weighted() {
			o.Printf(`<data key="weight">%s</data>`, o.Weight(e))
		}
		if o.Marked() {
			o.Printf(`<data key="deleted">%t</data>`, o.Deleted[e])
		}
		o.Printf("</edge>\n")
	}
	o.Printf("  </graph>\n</graphml>\n")
	return nil
}
