package nodelink

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// An xmlFile walks the elements of GraphML or GEXF, whatever their namespace.
type xmlFile struct {
	network
	decoder *xml.Decoder
	token   io.LimitedReader // keeps one token within the memory limit
	depth   int
}

type element xml.StartElement

func (e element) lookup(name string) (string, bool) {
	value, found := "", false
	for _, a := range e.Attr {
		if a.Name.Local == name && (!found || a.Name.Space == "") { // xlink:id yields to id
			value, found = a.Value, true
		}
	}
	return value, found
}

func (e element) get(name string) string {
	value, _ := e.lookup(name)
	return value
}

// require reports the first of the attributes that e lacks.
func (e element) require(names ...string) error {
	for _, name := range names {
		if _, ok := e.lookup(name); !ok {
			return fmt.Errorf("<%s> lacks the attribute %q", e.Name.Local, name)
		}
	}
	return nil
}

// readDocument visits the children of the root element, which must have the given name.
func (f *xmlFile) readDocument(p *parse.Parser, root string, visit func(element) error) error {
	p.Sample()
	p.Unread = asVersionOne(p.Unread)
	f.Parser, f.token.R = p, p.Stream()
	f.decoder = xml.NewDecoder(&f.token)
	f.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it is UTF-8 by now
	f.decoder.Entity = xml.HTMLEntity
	roots := 0
	_, err := f.content(func(e element) error {
		if roots++; roots > 1 {
			return scan.ErrSecondGraph
		}
		if e.Name.Local != root {
			return fmt.Errorf("expected <%s>, found the element %s", root, scan.Quoted(e.Name.Local))
		}
		return f.children(visit)
	})
	switch {
	case err != nil && err != io.EOF:
		return err
	case roots == 0:
		return fmt.Errorf("there is no <%s> element", root)
	}
	return f.close()
}

// content reads to the end of the open element and returns its own text. It
// calls visit for each child, which must read that child to its end.
func (f *xmlFile) content(visit func(element) error) (string, error) {
	if f.depth++; f.depth > scan.MaxNesting {
		return "", scan.ErrNesting
	}
	defer func() { f.depth-- }()
	var text []byte
	for {
		f.token.N = max(f.Room()/8-int64(len(text)), 1)
		token, err := f.decoder.Token()
		if f.Line, _ = f.decoder.InputPos(); f.token.N == 0 {
			return "", f.Exceeded()
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return "", scan.ErrorAt(syntax.Line, "malformed XML: %s", scan.Quoted(syntax.Msg))
		} else if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if err := visit(element(token)); err != nil {
				return "", err
			}
			text = bytes.TrimRight(text, " \t\n") // or a long list's indentation would pile up
		case xml.CharData:
			text = append(text, token...)
		case xml.EndElement:
			return string(text), nil
		}
	}
}

func (f *xmlFile) children(visit func(element) error) error {
	_, err := f.content(visit)
	return err
}

func (f *xmlFile) skip(element) error { return f.children(f.skip) }

// innerText returns the trimmed text of the open element.
func (f *xmlFile) innerText() (string, error) {
	text, err := f.content(f.skip)
	return strings.TrimSpace(text), err
}

// xmlNames returns the names, escaped for attribute values.
func xmlNames(o *emit.Output, format parse.Format) ([]string, error) {
	return o.SpellNames(format, func(name string) (string, bool) {
		var text strings.Builder
		_ = xml.EscapeText(&text, []byte(name)) // a Builder never fails
		legal := !slices.ContainsFunc([]rune(name), func(r rune) bool {
			return r < ' ' && !strings.ContainsRune("\t\n\r", r) || r == 0xFFFE || r == 0xFFFF
		})
		return strings.ReplaceAll(text.String(), scan.ByteOrderMark, "&#xFEFF;"), legal && strings.ToValidUTF8(name, "") == name
	})
}

// typeName returns "boolean", or else the format's word for an integer.
func typeName(a emit.Attribute, integer string) string {
	if a.Boolean {
		return "boolean"
	}
	return integer
}

// A weightChoice picks among declared attributes: the exact name wins over another letter case.
type weightChoice struct {
	exact    bool
	fallback string // the declared default
}

func (w *weightChoice) declare(p *parse.Parser, name string) bool {
	if name == p.WeightName() && !w.exact {
		*w = weightChoice{exact: true}
	}
	return w.accepts(p, name)
}

func (w *weightChoice) accepts(p *parse.Parser, name string) bool {
	return name == p.WeightName() || !w.exact && p.IsWeightName(name)
}

// asVersionOne relabels XML 1.1, which package xml refuses. It differs only in rare characters.
func asVersionOne(text string) string {
	declaration, _, closed := strings.Cut(text, "?>")
	if !closed || !strings.HasPrefix(strings.TrimSpace(declaration), "<?xml") {
		return text
	}
	return strings.NewReplacer(`"1.1"`, `"1.0"`, `'1.1'`, `'1.0'`).Replace(declaration) + text[len(declaration):]
}
