// Package nodelink reads and writes the formats that declare nodes and link them
// by id: GML, GraphML, GEXF and JSON.
package nodelink

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// A network collects the nodes and edges of GML, GraphML, GEXF and JSON, where
// edges refer to nodes by id and may come before them.
type network struct {
	*parse.Parser
	labels  []string     // by vertex
	usedAt  []int        // by vertex: the line of its first edge while it is undeclared, else 0
	links   []parse.Link // held back, where any attribute may hold the weight
	pending []string     // by vertex: its id while it is undeclared
}

// node declares a node and returns its vertex.
func (n *network) node(id string) (int, error) {
	v, err := n.Vertex(id)
	switch {
	case err != nil:
		return 0, err
	case v == len(n.labels):
		n.add("", 0)
	case n.usedAt[v] == 0:
		return 0, fmt.Errorf("two nodes have the id %s", scan.Quoted(id))
	}
	n.usedAt[v] = 0
	return v, nil
}

func (n *network) add(id string, line int) {
	n.labels, n.usedAt, n.pending = append(n.labels, ""), append(n.usedAt, line), append(n.pending, id)
}

// ends returns the vertices of two ids, which may yet have to be declared.
func (n *network) ends(source, target string) (u, v int, err error) {
	var ends [2]int
	for i, id := range [2]string{source, target} {
		if ends[i], err = n.Vertex(id); err != nil {
			return 0, 0, err
		}
		if ends[i] == len(n.labels) {
			n.add(id, max(n.Line, 1))
		}
	}
	return ends[0], ends[1], nil
}

// link adds an edge between two ids.
func (n *network) link(source, target, weight string) error {
	u, v, err := n.ends(source, target)
	if err != nil {
		return err
	}
	return n.Edge(u, v, weight)
}

// hold is link for an edge whose weight depends on what the other edges have.
func (n *network) hold(source, target string, weight parse.WeightAttributes, line int) error {
	u, v, err := n.ends(source, target)
	n.links = append(n.links, parse.Link{U: u, V: v, Line: line, Weight: weight})
	return cmp.Or(err, n.Hold(parse.LinkBytes))
}

// close checks that all ends were declared, and names the vertices by label if all have one.
func (n *network) close() error {
	if err := n.AddLinks(n.links); err != nil {
		return err
	}
	if v := slices.IndexFunc(n.usedAt, func(line int) bool { return line > 0 }); v >= 0 {
		return scan.ErrorAt(n.usedAt[v], "an edge ends at %s, which is not the id of a node", scan.Quoted(n.pending[v]))
	}
	if missing := slices.Contains(n.labels, ""); !missing {
		n.Rename(n.labels)
	} else if slices.ContainsFunc(n.labels, func(label string) bool { return label != "" }) {
		n.Note("some vertices have no label, so all go by their ids")
	}
	return nil
}
