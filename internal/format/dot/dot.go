// Package dot reads and writes the language of Graphviz.
package dot

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// A dotFile walks the syntax tree of a Graphviz file.
type dotFile struct {
	*parse.Parser
	strict    map[[2]int]int   // in a strict graph: where in links each edge is
	links     []dotLink        // they wait, since a strict graph may restate a weight
	subgraphs map[string][]int // the members of those that have a name
	mentions  int              // of vertices as members of subgraphs
	names     []string         // by vertex: the name attribute, which igraph writes
	ownIDs    bool             // some id is not a number
}

type dotLink struct {
	u, v   int
	weight string
}

func Read(p *parse.Parser) error {
	text, err := p.Document()
	if err != nil {
		return err
	}
	source, err := prepareDOT(text)
	if err != nil {
		return err
	}
	file, err := dot.ParseBytes(source)
	if err != nil {
		return dotError(err)
	}
	if len(file.Graphs) > 1 {
		return scan.ErrSecondGraph
	}
	root := file.Graphs[0]
	f := dotFile{Parser: p, subgraphs: map[string][]int{}}
	if p.Directed = root.Directed; root.Strict {
		f.strict = map[[2]int]int{}
	}
	if _, err := f.walk(root.Stmts, ""); err != nil {
		return err
	}
	for _, link := range f.links {
		if err := p.Edge(link.u, link.v, link.weight); err != nil {
			return err
		}
	}
	if !f.ownIDs && !slices.Contains(f.names, "") {
		p.Rename(f.names)
	}
	return nil
}

// dotError takes apart the parser's "line:column: error: cause".
func dotError(err error) error {
	position, cause, found := strings.Cut(err.Error(), ": error: ")
	number, _, _ := strings.Cut(position, ":")
	line, lineErr := strconv.Atoi(number)
	if !found || lineErr != nil {
		line, cause = 0, err.Error()
	}
	return scan.ErrorAt(line, "malformed DOT: %.200s", strings.Replace(cause, "graphx", "graph", 1))
}

// walk reads statements under a default weight, and returns the vertices they mention.
func (f *dotFile) walk(statements []ast.Stmt, weight string) (members []int, err error) {
	for _, statement := range statements {
		var mentioned []int
		switch s := statement.(type) {
		case *ast.NodeStmt:
			if mentioned, err = f.end(s.Node, weight); err == nil {
				v := mentioned[0]
				f.names[v] = cmp.Or(dotAttribute(s.Attrs, func(key string) bool { return key == "name" }), f.names[v])
			}
		case *ast.Subgraph:
			mentioned, err = f.end(s, weight)
		case *ast.EdgeStmt:
			mentioned, err = f.chain(s, weight)
		case *ast.AttrStmt:
			if s.Kind == ast.EdgeKind {
				weight = cmp.Or(dotAttribute(s.Attrs, f.IsWeightName), weight)
			}
		}
		if err != nil {
			return nil, err
		}
		members = append(members, mentioned...)
	}
	return members, nil
}

// end returns the vertices that a node or a subgraph stands for.
func (f *dotFile) end(end ast.Vertex, weight string) ([]int, error) {
	if node, ok := end.(*ast.Node); ok {
		id := unquoteDOT(node.ID)
		v, err := f.Vertex(id)
		if v == len(f.names) {
			f.names, f.ownIDs = append(f.names, ""), f.ownIDs || !scan.IsDigits(id)
		}
		return []int{v}, err
	}
	subgraph := end.(*ast.Subgraph)
	members, err := f.walk(subgraph.Stmts, weight)
	name := unquoteDOT(subgraph.ID)
	members = append(members, f.subgraphs[name]...)
	if f.mentions += len(members); f.mentions > scan.MaxEdges { // naming a subgraph again and again is cheap to write
		return nil, scan.ErrorAt(0, "the subgraphs have more than the limit of %d members in all", scan.MaxEdges)
	}
	slices.Sort(members)
	if members = slices.Compact(members); name != "" {
		f.subgraphs[name] = members
	}
	return members, err
}

// chain reads "a -- {b c} -- d", which joins each end to all of the next.
func (f *dotFile) chain(s *ast.EdgeStmt, weight string) ([]int, error) {
	own := dotAttribute(s.Attrs, f.IsWeightName)
	from, err := f.end(s.From, weight)
	members := slices.Clone(from)
	for step := s.To; step != nil && err == nil; step = step.To {
		var to []int
		if to, err = f.end(step.Vertex, weight); int64(len(f.links))+int64(len(from))*int64(len(to)) > scan.MaxEdges {
			return nil, scan.ErrEdges
		}
		for _, u := range from {
			for _, v := range to {
				f.link(u, v, own, weight)
			}
		}
		from, members = to, append(members, to...)
	}
	return members, err
}

func (f *dotFile) link(u, v int, weight, defaultWeight string) {
	if f.strict != nil {
		if !f.Directed && u > v {
			u, v = v, u
		}
		if i, ok := f.strict[[2]int{u, v}]; ok {
			f.links[i].weight = cmp.Or(weight, f.links[i].weight)
			return
		}
		f.strict[[2]int{u, v}] = len(f.links)
	}
	f.links = append(f.links, dotLink{u, v, cmp.Or(weight, defaultWeight)})
}

func dotAttribute(attributes []*ast.Attr, wanted func(key string) bool) (value string) {
	for _, a := range attributes {
		if wanted(unquoteDOT(a.Key)) {
			value = unquoteDOT(a.Val)
		}
	}
	return value
}

var (
	dotEscaper   = strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	dotUnescaper = strings.NewReplacer(`\\`, `\`, `\"`, `"`)
)

func unquoteDOT(id string) string {
	if strings.HasPrefix(id, `"`) {
		return dotUnescaper.Replace(id[1 : len(id)-1])
	}
	if strings.HasPrefix(id, "<") {
		return id[1 : len(id)-1]
	}
	return id
}

func Write(o *emit.Output) error {
	names, err := o.SpellNames(parse.DOT, func(name string) (string, bool) {
		return `"` + dotEscaper.Replace(name) + `"`, emit.SurvivesCleaning(name) && !strings.Contains(name, "\\\n") && !strings.Contains(name, "\uFFFD")
	})
	if err != nil {
		return err
	}
	o.Printf("graph {\n")
	for v, name := range names {
		if o.Printf("  %s", name); o.Marked() {
			o.Printf(" [%s=%d, %s=%d]", o.ModelFields[0], o.Model[v][0], o.ModelFields[1], o.Model[v][1])
		}
		o.Printf(";\n")
	}
	for e := range o.NumEdges() {
		var attributes []string
		if o.Weighted() {
			attributes = append(attributes, "weight="+o.Weight(e))
		}
		if o.Marked() {
			if attributes = append(attributes, fmt.Sprint("deleted=", o.Deleted[e])); o.Deleted[e] {
				attributes = append(attributes, "style=dashed", "color=red")
			}
		}
		u, v := o.Edge(e)
		if o.Printf("  %s -- %s", names[u], names[v]); attributes != nil {
			o.Printf(" [%s]", strings.Join(attributes, ", "))
		}
		o.Printf(";\n")
	}
	o.Printf("}\n")
	return nil
}

// prepareDOT enforces the limits that gonum's recursive checker needs, and
// joins strings written as "a" + "b", which its parser does not know.
func prepareDOT(text string) ([]byte, error) {
	const maxChain = 1 << 20
	source := make([]byte, 0, len(text)+1)
	depth, chain, afterOperator, lastString := 0, 0, false, -1
	for rest := text; rest != ""; {
		token := rest[:dotTokenLength(rest)]
		rest = rest[len(token):]
		switch {
		case token == "{":
			depth++
		case token == "}":
			depth--
		case token == "--" || token == "->":
			chain, afterOperator = chain+1, true
		case token == ";" || token == "[" || token == "\n" && !afterOperator && !strings.HasPrefix(strings.TrimLeft(rest, " \t"), "-"):
			chain = 0
		case token[0] == '"' && lastString >= 0 && strings.TrimSpace(string(source[lastString:])) == "+":
			breaks := strings.Count(string(source[lastString:]), "\n") // kept, for the sake of line numbers
			source, token = append(source[:lastString-1], strings.Repeat("\\\n", breaks)...), token[1:]
		}
		if depth > scan.MaxNesting || chain > maxChain {
			line := 1 + strings.Count(text[:len(text)-len(rest)], "\n")
			if chain > maxChain {
				return nil, scan.ErrorAt(line, "a chain longer than the limit of %d edges", maxChain)
			}
			return nil, &scan.Error{Line: line, Err: scan.ErrNesting}
		}
		if source = append(source, token...); strings.HasSuffix(token, `"`) {
			lastString = len(source)
		}
		afterOperator = afterOperator && (token == "--" || token == "->" || strings.TrimSpace(token) == "")
	}
	if strings.TrimSpace(text) == "" {
		return nil, errors.New(`there is no "graph { ... }"`)
	}
	return append(source, '\n'), nil
}

// dotTokenLength takes a string, a comment or an edge operator whole, and else one byte.
func dotTokenLength(text string) int {
	through := func(end string, from int) int {
		if i := strings.Index(text[from:], end); i >= 0 {
			return from + i + len(end)
		}
		return len(text)
	}
	switch {
	case text[0] == '"':
		return scan.QuotedLength(text)
	case text[0] == '<':
		for i, open := 0, 0; i < len(text); i++ {
			if open += strings.Count(text[i:i+1], "<") - strings.Count(text[i:i+1], ">"); open == 0 {
				return i + 1
			}
		}
		return len(text)
	case strings.HasPrefix(text, "/*"):
		return through("*/", 2)
	case strings.HasPrefix(text, "//") || text[0] == '#':
		return through("\n", 1)
	case strings.HasPrefix(text, "--") || strings.HasPrefix(text, "->"):
		return 2
	}
	return 1
}
