// Package dot reads and writes the language of Graphviz, and means by it what Graphviz does.
//
// The grammar is that of "DOT Language" in the Graphviz manual. What it leaves
// open, such as the scope of a subgraph's name, the tests ask of Graphviz itself.
package dot

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

type file struct {
	lexer
	strict   bool
	links    []parse.Link        // they wait, since a later statement may restate a weight
	existing map[edgeKey]int     // where in links each edge is that can be restated
	member   map[membership]bool // of vertices in subgraphs
	names    []string            // by vertex: the name attribute, which igraph writes
	ownIDs   bool                // some id is not a number
}

// An edgeKey identifies an edge in a strict graph, or one with the attribute "key".
type edgeKey struct {
	u, v int
	key  string
}

type membership struct {
	scope  *scope
	vertex int
}

// A scope is the graph or a subgraph. It keeps its members and defaults when it is opened again.
type scope struct {
	parent   *scope
	depth    int
	named    map[string]*scope // its subgraphs; another scope may use the same names
	members  []int             // those of its subgraphs too; not kept for the graph
	defaults []attribute       // for edges, as far as they may be the weight
}

type attribute struct{ name, value string }

// The memory that is held for each.
const (
	entryBytes = 96 // in a map
	scopeBytes = 400
)

// Read reads the one graph of a file.
func Read(p *parse.Parser) error {
	text, err := p.Document()
	if err != nil {
		return err
	}
	f := file{lexer: lexer{Parser: p, rest: text}, existing: map[edgeKey]int{}, member: map[membership]bool{}}
	p.Line = 1
	if f.readGraph(); f.err != nil {
		return f.err
	}
	if !f.ownIDs && !slices.Contains(f.names, "") {
		p.Rename(f.names)
	}
	return p.AddLinks(f.links)
}

func (f *file) readGraph() {
	f.advance()
	f.strict = f.accept("strict")
	if f.Directed = f.accept("digraph"); !f.Directed {
		f.require("graph")
	}
	if f.token.isID {
		f.id()
	}
	switch f.readBody(new(scope)); {
	case f.token.is("strict") || f.token.is("graph") || f.token.is("digraph"):
		f.fail(scan.ErrSecondGraph)
	case !f.token.is(""):
		f.expected("the end of the file")
	}
}

func (f *file) readBody(s *scope) {
	for f.require("{"); f.err == nil && !f.accept("}"); f.accept(";") {
		switch {
		case f.accept("edge"):
			for _, a := range f.readAttributes(true) {
				if f.IsWeightName(a.name) {
					s.defaults = append(slices.DeleteFunc(s.defaults, func(old attribute) bool { return old.name == a.name }), a)
				}
			}
		case f.accept("node") || f.accept("graph"):
			f.readAttributes(true)
		default:
			f.readStatement(s)
		}
	}
}

// readAttributes returns only those that matter to some vertex or edge.
func (f *file) readAttributes(required bool) (kept []attribute) {
	if required && !f.token.is("[") {
		f.expected(`"["`)
	}
	for f.accept("[") {
		for f.err == nil && !f.accept("]") {
			name := f.id()
			f.require("=")
			if value := f.id(); f.IsWeightName(name) || name == "name" || name == "key" {
				kept = append(slices.DeleteFunc(kept, func(old attribute) bool { return old.name == name }), attribute{name, value})
			}
			_ = f.accept(",") || f.accept(";")
		}
	}
	return kept
}

// readStatement reads "name = value", or ends with edges between them: "a -- {b c} -- d, e".
// A subgraph stands for the members that it has when the statement ends.
func (f *file) readStatement(s *scope) {
	operator, line := "--", f.Line
	if f.Directed {
		operator = "->"
	}
	var ends []*[]int
	isNode := f.token.isID
	for more := true; more; more = f.accept(operator) {
		f.fail(f.Hold(entryBytes))
		if f.token.is("subgraph") || f.token.is("{") {
			ends = append(ends, &f.readSubgraph(s).members)
		} else if name := f.id(); len(ends) > 0 || !f.accept("=") {
			ends = append(ends, f.readNodes(s, name))
		} else {
			f.id()
			f.Release(entryBytes)
			return
		}
	}
	f.Release(entryBytes * len(ends))
	if f.token.is("--") || f.token.is("->") {
		f.expected(strconv.Quote(operator) + " in this kind of graph")
	}
	attributes := f.readAttributes(false)
	if f.err != nil {
		return
	}
	for _, a := range attributes {
		if a.name == "name" && isNode && len(ends) == 1 {
			for _, v := range *ends[0] {
				f.names[v] = strings.ReplaceAll(a.value, `\\`, `\`) // igraph doubles them, as Graphviz wants in a label
			}
		}
	}
	for i := 1; i < len(ends) && f.err == nil; i++ {
		f.fail(f.join(*ends[i-1], *ends[i], s, attributes, line))
	}
}

// readNodes reads a list such as "a:port, b", whose first name has been read.
func (f *file) readNodes(s *scope, name string) *[]int {
	var vertices []int
	for ; f.err == nil; name = f.id() {
		v, err := f.Vertex(name)
		if f.fail(err); v == len(f.names) {
			f.names, f.ownIDs = append(f.names, ""), f.ownIDs || !scan.IsDigits(name)
		}
		for in := s; in.parent != nil && !f.member[membership{in, v}]; in = in.parent {
			f.member[membership{in, v}], in.members = true, append(in.members, v)
			f.fail(f.Hold(entryBytes))
		}
		for range 2 { // a port and a compass point
			if f.accept(":") {
				f.id()
			}
		}
		if vertices = append(vertices, v); !f.accept(",") {
			break
		}
	}
	return &vertices
}

func (f *file) readSubgraph(parent *scope) *scope {
	var s *scope
	name, named := "", f.accept("subgraph") && f.token.isID
	if named {
		name = f.id()
		s = parent.named[name]
	}
	if s == nil {
		s = &scope{parent: parent, depth: parent.depth + 1}
		f.fail(f.Hold(scopeBytes))
	}
	if named {
		if parent.named == nil {
			parent.named = map[string]*scope{}
		}
		parent.named[name] = s
	}
	if s.depth >= scan.MaxNesting {
		f.fail(scan.ErrNesting)
	}
	f.readBody(s)
	return s
}

// join links each of some vertices to each of others, if the product fits.
func (f *file) join(from, to []int, s *scope, attributes []attribute, line int) error {
	product := int64(len(from)) * int64(len(to))
	if product == 0 {
		return nil
	}
	if err := f.Expect(0, int64(len(f.links))+product); err != nil {
		return err
	}
	if bytes := product * parse.LinkBytes; bytes > f.Room() {
		return f.Refuse(fmt.Sprintf("joining %d vertices to %d", len(from), len(to)), bytes)
	}
	defaults, key, identified := f.defaultsOf(s), "", f.strict
	for _, a := range attributes {
		if a.name == "key" && !f.strict {
			key, identified = a.value, true
		}
	}
	for _, u := range from {
		for _, v := range to {
			link := f.find(parse.Link{U: u, V: v, Line: line, Weight: defaults}, key, identified)
			for _, a := range attributes {
				f.Offer(&link.Weight, a.name, a.value)
			}
		}
	}
	return nil
}

// find returns the edge that a statement is about, which is fresh unless it restates one.
func (f *file) find(fresh parse.Link, key string, identified bool) *parse.Link {
	if identified {
		id := edgeKey{fresh.U, fresh.V, key}
		if !f.Directed && id.u > id.v {
			id.u, id.v = id.v, id.u
		}
		if i, ok := f.existing[id]; ok {
			return &f.links[i]
		}
		f.existing[id] = len(f.links)
		f.fail(f.Hold(entryBytes))
	}
	f.links = append(f.links, fresh)
	f.fail(f.Hold(parse.LinkBytes))
	return &f.links[len(f.links)-1]
}

// defaultsOf lets a scope's own defaults hide those that the scopes around it have by now.
func (f *file) defaultsOf(s *scope) (weight parse.WeightAttributes) {
	if s.parent != nil {
		weight = f.defaultsOf(s.parent)
	}
	for _, a := range s.defaults {
		f.Offer(&weight, a.name, a.value)
	}
	return weight
}
