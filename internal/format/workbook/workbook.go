// Package workbook reads and writes the cells of Excel workbooks (ECMA-376, part 1, section 18).
//
// It knows values and nothing else. A full library, such as the excelize that
// the tests compare with, would add milliseconds to the start of every run.
package workbook

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// Magic is how every ZIP archive starts.
const Magic = "PK\x03\x04"

// A Sheet holds the rows that are not empty.
type Sheet struct {
	Rows    []Row
	Width   int // of the longest row
	Name    string
	Guessed bool // other sheets were passed over, since they hold no table
}

// A Row holds cells as text, up to the last that is filled.
type Row struct {
	Number int // from 1
	Cells  []string
}

// A book is an open workbook.
type book struct {
	parts   map[string]*zip.File // by path, in lower case
	budget  *scan.Budget
	strings []string // shared between cells
}

// A tab is a sheet as the workbook lists it.
type tab struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	ID    string `xml:"id,attr"`
	path  string
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// Read returns the sheet with the given name or number. Without a name it
// returns the one called usual or, failing that, the only visible one with a table.
func Read(data, name, usual string, budget *scan.Budget) (*Sheet, error) {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	b := book{parts: map[string]*zip.File{}, budget: budget}
	for _, file := range archive.File {
		b.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	tabs, err := b.open()
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(tabs, func(t tab) bool { return strings.EqualFold(t.Name, cmp.Or(name, usual)) }); i >= 0 {
		return b.readSheet(tabs[i], false)
	}
	if i, err := strconv.Atoi(name); err == nil && 1 <= i && i <= len(tabs) {
		return b.readSheet(tabs[i-1], false)
	}
	if name != "" {
		return nil, fmt.Errorf("--sheet: there is no sheet %s; the workbook has %s", scan.Quoted(name), listTabs(tabs))
	}
	filled, tabs, err := b.survey(tabs)
	if err != nil {
		return nil, err
	} else if len(tabs) == 0 {
		tabs = filled
	}
	switch {
	case len(tabs) == 0:
		return new(Sheet), nil
	case len(tabs) == 1:
		sheet, err := b.readSheet(tabs[0], false)
		if err == nil {
			sheet.Guessed = len(filled) > 1
		}
		return sheet, err
	case usual != "":
		return nil, fmt.Errorf("the workbook has the sheets %s: call the one that is meant %q", listTabs(tabs), usual)
	}
	return nil, fmt.Errorf("the workbook has the sheets %s: choose one with --sheet", listTabs(tabs))
}

func listTabs(tabs []tab) string {
	var names []string
	for _, t := range tabs[:min(len(tabs), 20)] {
		names = append(names, scan.Quoted(t.Name))
	}
	return strings.Join(names, ", ")
}

// survey returns the visible sheets that have a cell, and those among them that have two side by side.
func (b *book) survey(tabs []tab) (filled, tables []tab, err error) {
	for _, t := range tabs {
		if t.State != "" && t.State != "visible" {
			continue
		}
		top, err := b.readSheet(t, true)
		if err != nil {
			return nil, nil, err
		}
		if len(top.Rows) > 0 {
			filled = append(filled, t)
		}
		if top.endsInTable() {
			tables = append(tables, t)
		}
	}
	return filled, tables, nil
}

// endsInTable reports that the last row has more than one filled cell.
func (s *Sheet) endsInTable() bool {
	if len(s.Rows) == 0 {
		return false
	}
	cells := s.Rows[len(s.Rows)-1].Cells
	return slices.IndexFunc(cells, func(cell string) bool { return cell != "" }) < len(cells)-1
}

// open finds the worksheets and reads the shared strings.
func (b *book) open() ([]tab, error) {
	root, err := b.relationships("")
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(root, func(r relationship) bool { return path.Base(r.Type) == "officeDocument" })
	if i < 0 || !strings.Contains(strings.ToLower(root[i].Target), "workbook") || path.Ext(root[i].Target) == ".bin" {
		return nil, errors.New("this is a ZIP archive but no .xlsx workbook: unpack the archive, or save the sheet as .xlsx or CSV")
	}
	var tabs []tab
	if err := decodeEach(b, root[i].Target, "sheet", func(t tab) error { tabs = append(tabs, t); return b.budget.Hold(256) }); err != nil {
		return nil, err
	}
	links, err := b.relationships(root[i].Target)
	sheets := map[string]string{}
	for _, link := range links {
		switch path.Base(link.Type) {
		case "worksheet":
			sheets[link.ID] = link.Target
		case "sharedStrings":
			if b.strings == nil && err == nil {
				err = decodeEach(b, link.Target, "si", b.addString)
			}
		}
	}
	for i := range tabs {
		tabs[i].path = sheets[tabs[i].ID]
	}
	return slices.DeleteFunc(tabs, func(t tab) bool { return t.path == "" }), err // charts have tabs too
}

func (b *book) addString(text richText) error {
	b.strings = append(b.strings, text.String())
	return b.budget.Hold(2*cellBytes + len(b.strings[len(b.strings)-1]))
}

// relationships returns the links from a part, with their targets as paths in the archive.
func (b *book) relationships(part string) (links []relationship, err error) {
	folder, name := path.Split(part)
	if part = folder + "_rels/" + name + ".rels"; b.parts[strings.ToLower(part)] == nil {
		return nil, nil
	}
	err = decodeEach(b, part, "Relationship", func(link relationship) error {
		if !path.IsAbs(link.Target) {
			link.Target = path.Join(folder, link.Target)
		}
		link.Target = strings.TrimPrefix(link.Target, "/")
		links = append(links, link)
		return b.budget.Hold(256)
	})
	return links, err
}

// decodeEach decodes the elements of a part that have the given name.
func decodeEach[T any](b *book, part, name string, use func(T) error) error {
	return b.walk(part, func(d *xml.Decoder, start xml.StartElement) error {
		if start.Name.Local != name {
			return nil
		}
		var item T
		if err := d.DecodeElement(&item, &start); err != nil {
			return damaged(err)
		}
		return use(item)
	})
}

// walk visits the start of each element of a part that visit does not read itself.
func (b *book) walk(part string, visit func(*xml.Decoder, xml.StartElement) error) error {
	file := b.parts[strings.ToLower(part)]
	switch {
	case file == nil:
		return damaged(fmt.Errorf("the part %s is missing", scan.Quoted(part)))
	case file.UncompressedSize64 > scan.MaxUnpacked: // package zip holds the file to its word
		return scan.ErrUnpacked
	}
	r, err := file.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return errors.New("the workbook uses a kind of compression that is not supported: save it again")
	} else if err != nil {
		return damaged(err)
	}
	defer func() { _ = r.Close() }()
	rest := &io.LimitedReader{R: r}
	for d := xml.NewDecoder(rest); ; {
		rest.N = maxElement
		token, err := d.Token()
		if err == io.EOF && rest.N > 0 {
			return nil
		} else if err != nil {
			return damaged(err)
		}
		if start, ok := token.(xml.StartElement); ok {
			if err := visit(d, start); err != nil {
				return err
			}
		}
	}
}

// maxElement is far more than the 32,767 characters of a cell take. It keeps a
// small archive from unpacking into one huge string.
const maxElement = 4 << 20

func damaged(err error) error {
	return fmt.Errorf("the workbook is damaged or cut short: %s", scan.Quoted(err.Error()))
}
