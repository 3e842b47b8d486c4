package nodelink

import (
	"encoding/json"
	"errors"
	"strings"
)

// IsElementList reports the flat array of elements that Cytoscape.js takes.
func IsElementList(text string) bool {
	start := strings.Join(strings.Fields(text[:min(len(text), 100)]), "")
	return strings.HasPrefix(start, `[{"data":`) || strings.HasPrefix(start, `[{"group":`)
}

// unwrap returns what an element of Cytoscape.js holds under "data". An item with any of its own keys is none.
func (f *jsonFile) unwrap(item jsonObject, ownKeys ...string) (jsonObject, bool) {
	var data jsonObject
	if item["data"] == nil || !f.cytoscape && item.first(ownKeys...) != nil || json.Unmarshal(item["data"], &data) != nil {
		return item, false
	}
	f.cytoscape = true
	return data, true
}

// readElement reads an item of an array that has both nodes and edges.
func (f *jsonFile) readElement(item json.RawMessage) error {
	var element struct {
		Group string
		Data  jsonObject
	}
	if json.Unmarshal(item, &element) != nil || element.Data == nil {
		return errors.New(`an element must be an object with "data"`)
	}
	keys := f.Opts.EndKeys()
	if element.Group == "edges" || element.Group == "" && element.Data[keys[0]] != nil && element.Data[keys[1]] != nil {
		return f.readLink(item)
	}
	return f.readNode(item)
}
