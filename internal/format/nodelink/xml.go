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
	depth   int
}

type element xml.StartElement

func (e element) lookup(name string) (string, bool) {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value, true
		}
	}
	return "", false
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
	f.Parser, f.decoder = p, xml.NewDecoder(p.Stream())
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
		token, err := f.decoder.Token()
		f.Line, _ = f.decoder.InputPos()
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
