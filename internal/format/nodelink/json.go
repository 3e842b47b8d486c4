package nodelink

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// A jsonFile is the node-link form of networkx and D3: an object with the
// arrays "nodes" and "links" or "edges". Cytoscape.js wraps each item in "data",
// and may put the arrays, or one of both kinds, under "elements".
type jsonFile struct {
	network
	text               string
	decoder            *json.Decoder
	counted            int // how much of the text the line number covers
	ids                []string
	waiting            []jsonLink // they wait for the nodes, to which they may refer by position
	linksText          string     // the array of links, as the file has it
	hasNodes, hasLinks bool
	cytoscape          bool
	byIndex            bool // the nodes have no ids
}

type jsonLink struct {
	ends     [2]string
	numbered bool // both ends are numbers
	weight   parse.WeightAttributes
	line     int
}

type jsonObject map[string]json.RawMessage

// ReadJSON reads node-link and Cytoscape.js JSON.
func ReadJSON(p *parse.Parser) error {
	text, err := p.Document()
	if err != nil {
		return err
	}
	text = quoteNonFinite(text)
	f := jsonFile{network: network{Parser: p}, text: text, decoder: json.NewDecoder(strings.NewReader(text))}
	p.Line = 1
	if err := f.readDocument(); err != nil {
		return f.explain(err)
	}
	if err := f.addLinks(); err != nil {
		return err
	}
	return f.close()
}

// quoteNonFinite makes strings of the NaN and Infinity that Python writes into JSON.
func quoteNonFinite(text string) string {
	if !strings.Contains(text, "NaN") && !strings.Contains(text, "Infinity") {
		return text
	}
	var mended strings.Builder
	for text != "" {
		n, quote := 1, ""
		if text[0] == '"' {
			n = scan.QuotedLength(text)
		}
		for _, word := range []string{"NaN", "Infinity", "-Infinity"} {
			if strings.HasPrefix(text, word) {
				n, quote = len(word), `"`
			}
		}
		mended.WriteString(quote + text[:n] + quote)
		text = text[n:]
	}
	return mended.String()
}

// explain prefers a syntax error, which only a pass over the whole text locates exactly.
func (f *jsonFile) explain(err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(f.text), new(struct{}))); ok {
		return scan.ErrorAt(1+strings.Count(f.text[:max(syntax.Offset-1, 0)], "\n"), "malformed JSON: %v", syntax)
	}
	return err
}

func (f *jsonFile) readDocument() error {
	if err := f.readContainer(strings.HasPrefix(strings.TrimSpace(f.text), "[")); err != nil {
		return err
	}
	if _, err := f.decoder.Token(); err != io.EOF {
		return scan.ErrSecondGraph
	}
	if (!f.hasNodes || !f.hasLinks) && (!f.cytoscape || len(f.ids) == 0 && f.hasLinks) {
		return scan.ErrorAt(0, `a graph in JSON needs the arrays "nodes" and "links" or "edges", or the "elements" of Cytoscape.js`)
	}
	return nil
}

// readContainer reads the document, or what it has under "elements".
func (f *jsonFile) readContainer(isArray bool) error {
	if isArray {
		f.cytoscape = true
		return f.readArray(f.readElement)
	}
	if token, err := f.decoder.Token(); err != nil || token != json.Delim('{') {
		return errors.New(`expected an object with "nodes" and "links"`)
	}
	for f.decoder.More() {
		key, err := f.decoder.Token()
		start := f.decoder.InputOffset()
		next := strings.TrimLeft(f.text[start:], " \t\n:")
		switch {
		case err != nil:
		case key == "nodes":
			f.hasNodes, err = true, f.readArray(f.readNode)
		case (key == "links" || key == "edges") && (!f.hasLinks || !strings.HasPrefix(f.text[start:], f.linksText)): // whittle writes both
			f.hasLinks, err = true, f.readArray(f.readLink)
			f.linksText = f.text[start:f.decoder.InputOffset()]
		case key == "elements" && !f.cytoscape && !f.hasNodes && strings.IndexAny(next, "[{") == 0:
			f.cytoscape = true
			err = f.readContainer(next[0] == '[')
		default:
			var value json.RawMessage
			err = f.decoder.Decode(&value)
			f.Directed = f.Directed || key == "directed" && string(value) == "true"
		}
		if err != nil {
			return err
		}
	}
	_, err := f.decoder.Token()
	return err
}

func (f *jsonFile) readArray(use func(json.RawMessage) error) error {
	if token, err := f.decoder.Token(); err != nil || token != json.Delim('[') {
		return errors.New("the nodes and the links must be arrays")
	}
	for f.decoder.More() {
		var item json.RawMessage
		if err := f.decoder.Decode(&item); err != nil {
			return err
		}
		start := int(f.decoder.InputOffset()) - len(item)
		f.Line, f.counted = f.Line+strings.Count(f.text[f.counted:start], "\n"), start
		if err := use(item); err != nil {
			return err
		}
	}
	_, err := f.decoder.Token()
	return err
}

func (f *jsonFile) readNode(item json.RawMessage) error {
	var node jsonObject
	id, label := item, json.RawMessage(nil) // a bare name, unless it is an object
	wrapped := false
	if json.Unmarshal(item, &node) == nil {
		node, wrapped = f.unwrap(node, "id", "key", "name", "label")
		id, label = node.first("id", "key"), node.first("name", "label")
	}
	switch {
	case id == nil:
		f.byIndex = true
		id = json.RawMessage(strconv.Itoa(len(f.ids)))
	case !wrapped:
		label = nil
	case label == nil || !scan.IsDigits(jsonText(id)): // Cytoscape's own ids are numbers that mean nothing
		label = id
	}
	v, err := f.node(jsonText(id))
	if err == nil {
		f.ids, f.labels[v] = append(f.ids, jsonText(id)), jsonText(label)
	}
	return err
}

func (f *jsonFile) readLink(item json.RawMessage) error {
	var object jsonObject
	if json.Unmarshal(item, &object) != nil {
		return errors.New("a link must be an object")
	}
	if len(f.waiting) == scan.MaxEdges {
		return scan.ErrEdges
	}
	object, _ = f.unwrap(object, f.Opts.EndKeys()[0], "from")
	link := jsonLink{numbered: true, line: f.Line}
	for i, key := range f.Opts.EndKeys() {
		end := object.first(key)
		if end == nil && f.Opts.Source == "" {
			end = object.first([2]string{"from", "to"}[i])
		}
		if end == nil {
			return fmt.Errorf("a link without %s: name its ends with --source and --target", scan.Quoted(key))
		}
		link.ends[i], link.numbered = jsonText(end), link.numbered && scan.IsDigits(string(end))
	}
	for _, key := range slices.Sorted(maps.Keys(object)) {
		if string(object[key]) == "null" && !f.Opts.Weights {
			continue
		}
		if f.IsWeightName(key) {
			f.Offer(&link.weight, key, jsonText(object[key]))
		} else if f.Opts.WeightColumn == "" && strings.EqualFold(key, "value") {
			link.weight.Fallback = jsonText(object[key])
		}
	}
	f.waiting = append(f.waiting, link)
	return f.Hold(parse.LinkBytes + len(link.ends[0]) + len(link.ends[1]))
}

// addLinks takes ends for positions where they cannot be ids, as in early networkx and D3.
func (f *jsonFile) addLinks() error {
	byPosition := !f.cytoscape && !slices.ContainsFunc(f.ids, scan.IsDigits)
	byLabel := map[string]string{}
	for v, id := range f.ids {
		if f.byIndex && f.labels[v] != "" {
			byLabel[f.labels[v]] = id
		}
	}
	for _, link := range f.waiting {
		for i, end := range link.ends {
			if k, err := strconv.Atoi(end); byPosition && link.numbered && err == nil && k < len(f.ids) {
				link.ends[i] = f.ids[k]
			} else if id, ok := byLabel[end]; ok && !link.numbered {
				link.ends[i] = id
			}
		}
		f.Line = link.line
		if err := f.hold(link.ends[0], link.ends[1], link.weight, link.line); err != nil {
			return err
		}
	}
	return nil
}

// first returns the value, other than null, of the first of the keys that is there in any case.
func (o jsonObject) first(keys ...string) json.RawMessage {
	for _, key := range keys {
		value, ok := o[key]
		if !ok {
			for _, other := range slices.Sorted(maps.Keys(o)) {
				if strings.EqualFold(other, key) {
					value = o[other]
				}
			}
		}
		if value != nil && string(value) != "null" {
			return value
		}
	}
	return nil
}

// jsonText returns a string's content, and any other value as compact JSON.
func jsonText(value json.RawMessage) string {
	var text string
	if len(value) == 0 || value[0] == '"' && json.Unmarshal(value, &text) == nil {
		return text
	}
	var compact bytes.Buffer
	_ = json.Compact(&compact, value) // the decoder has checked it
	return compact.String()
}
