package nodelink

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// A gmlFile is a list of keys and values, where a value may be a list in brackets.
type gmlFile struct {
	network
	text  string
	depth int
}

// ReadGML reads the one graph of a file.
func ReadGML(p *parse.Parser) error {
	text, err := p.Document()
	if err != nil {
		return err
	}
	f := gmlFile{network: network{Parser: p}, text: text}
	p.Line = 1
	graphs := 0
	err = f.list(func(key string, value gmlToken) error {
		if !strings.EqualFold(key, "graph") || !value.is("[") {
			return f.skip(value)
		}
		if graphs++; graphs > 1 {
			return scan.ErrSecondGraph
		}
		return f.list(f.graphEntry)
	})
	if err == nil && graphs == 0 {
		err = scan.ErrorAt(0, `there is no "graph [ ... ]"`)
	}
	return cmp.Or(err, f.close())
}

func (f *gmlFile) graphEntry(key string, value gmlToken) error {
	key = strings.ToLower(key)
	f.Directed = f.Directed || key == "directed" && value.text == "1"
	if key != "node" && key != "edge" || !value.is("[") {
		return f.skip(value)
	}
	line, fields := f.Line, map[string]string{}
	var weight parse.WeightAttributes
	err := f.list(func(key string, value gmlToken) error {
		if !value.is("[") {
			f.Offer(&weight, key, value.text)
			if _, taken := fields[strings.ToLower(key)]; !taken {
				fields[strings.ToLower(key)] = value.text
			}
			fields[key] = value.text // the exact key wins over another letter case
		}
		return f.skip(value)
	})
	if err != nil {
		return err
	}
	if key == "node" {
		err = f.addNode(fields)
	} else {
		err = f.addEdge(fields, weight, line)
	}
	if err != nil {
		return &scan.Error{Line: line, Err: err}
	}
	return nil
}

func (f *gmlFile) addNode(fields map[string]string) error {
	id, ok := fields["id"]
	if !ok {
		return errors.New("a node without an id")
	}
	v, err := f.node(id)
	if err == nil {
		f.labels[v] = cmp.Or(fields["label"], fields["name"])
	}
	return err
}

func (f *gmlFile) addEdge(fields map[string]string, weight parse.WeightAttributes, line int) error {
	var ends [2]string
	for i, key := range f.Opts.EndKeys() {
		loose, ok := fields[strings.ToLower(key)]
		if ends[i] = cmp.Or(fields[key], loose); !ok {
			return fmt.Errorf("an edge without %s", scan.Quoted(key))
		}
	}
	if f.Opts.WeightColumn == "" {
		weight.Fallback = fields["value"]
	}
	return f.hold(ends[0], ends[1], weight, line)
}

// list visits the entries up to the closing bracket or, at the top, the end of
// the text. If a value is "[", visit must read the list.
func (f *gmlFile) list(visit func(key string, value gmlToken) error) error {
	top := f.depth == 0
	if f.depth++; f.depth > scan.MaxNesting {
		return scan.ErrNesting
	}
	defer func() { f.depth-- }()
	for {
		key, err := f.token()
		switch {
		case err != nil:
			return err
		case top && key.is(""), !top && key.is("]"):
			return nil
		case key.is(""):
			return errors.New("the file ends before its closing bracket")
		case key.quoted || key.is("[") || key.is("]") || scan.IsNumber(key.text):
			return fmt.Errorf("expected a key, found %s", scan.Quoted(key.text))
		}
		value, err := f.token()
		if err == nil && (value.is("") || value.is("]")) {
			err = fmt.Errorf("the key %s has no value", scan.Quoted(key.text))
		}
		if err != nil {
			return err
		}
		if err := visit(key.text, value); err != nil {
			return err
		}
	}
}

func (f *gmlFile) skip(value gmlToken) error {
	if !value.is("[") {
		return nil
	}
	return f.list(func(_ string, inner gmlToken) error { return f.skip(inner) })
}

// A gmlToken is a word, a string or a bracket. At the end it is the empty word.
type gmlToken struct {
	text   string
	quoted bool
}

func (t gmlToken) is(word string) bool { return !t.quoted && t.text == word }

func (f *gmlFile) token() (gmlToken, error) {
	for {
		f.advance(len(f.text) - len(strings.TrimLeft(f.text, " \t\n")))
		if !strings.HasPrefix(f.text, "#") {
			break
		}
		comment, _, _ := strings.Cut(f.text, "\n")
		f.advance(len(comment))
	}
	if strings.HasPrefix(f.text, `"`) {
		text, _, closed := strings.Cut(f.text[1:], `"`)
		if !closed {
			return gmlToken{}, errors.New("a quote is opened and never closed")
		}
		f.advance(len(text) + 2)
		return gmlToken{scan.UnescapeEntities(text), true}, nil
	}
	end := strings.IndexAny(f.text, " \t\n[]\"")
	if end < 0 {
		return gmlToken{text: f.advance(len(f.text))}, nil
	}
	return gmlToken{text: f.advance(max(end, 1))}, nil
}

func (f *gmlFile) advance(n int) (passed string) {
	passed, f.text = f.text[:n], f.text[n:]
	f.Line += strings.Count(passed, "\n")
	return passed
}

// WriteGML writes 1 and 0 for true and false, which GML lacks.
func WriteGML(o *emit.Output) error {
	// An empty label reads as no label.
	labels, err := o.SpellNames(parse.GML, func(name string) (string, bool) { return escapeGML(name), name != "" })
	if err != nil {
		return err
	}
	o.Printf("graph [\n  directed 0\n")
	for v := range o.NumVertices() {
		o.Printf("  node [ id %d label \"%s\"", v, labels[v])
		closeGML(o, o.VertexAttributes, v)
	}
	for e := range o.NumEdges() {
		u, v := o.Edge(e)
		o.Printf("  edge [ source %d target %d%s", u, v, o.WeightAfter(" weight ", e))
		closeGML(o, o.EdgeAttributes, e)
	}
	o.Printf("]\n")
	return nil
}

func closeGML(o *emit.Output, attributes []emit.Attribute, i int) {
	for a, value := range emit.Values(attributes, i) {
		switch value {
		case "true":
			value = "1"
		case "false":
			value = "0"
		}
		o.Printf(" %s %s", a.Name, value)
	}
	o.Printf(" ]\n")
}

// escapeGML keeps to printable ASCII, as GML demands.
func escapeGML(name string) string {
	var text strings.Builder
	for _, r := range name {
		switch {
		case r == '"':
			text.WriteString("&quot;")
		case r == '&':
			text.WriteString("&amp;")
		case r < ' ' || r > '~':
			fmt.Fprintf(&text, "&#%d;", r)
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}
