package workbook

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// The size of a worksheet.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

const cellBytes = 16

// A richText is a string, whole or in runs of one font. Phonetic hints are left out.
type richText struct {
	Whole string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

func (t richText) String() string { return unescape(t.Whole + strings.Join(t.Runs, "")) }

// unescape reads the _xHHHH_ that stands for a character that XML cannot hold.
func unescape(text string) string {
	var plain strings.Builder
	for {
		before, after, found := strings.Cut(text, "_x")
		if !found {
			return plain.String() + text
		}
		plain.WriteString(before)
		if code, err := strconv.ParseUint(after[:min(len(after), 4)], 16, 16); err == nil && len(after) > 4 && after[4] == '_' {
			plain.WriteRune(rune(code))
			text = after[5:]
		} else {
			plain.WriteString("_x")
			text = after
		}
	}
}

type cell struct {
	Place   string    `xml:"r,attr"`
	Type    string    `xml:"t,attr"`
	Stored  *string   `xml:"v"`
	Inline  richText  `xml:"is"`
	Formula *struct{} `xml:"f"`
}

// text returns a cell's value in full, however the sheet displays it.
func (b *book) text(c cell) (string, error) {
	value := *cmp.Or(c.Stored, new(string))
	switch {
	case c.Type == "inlineStr":
		return c.Inline.String(), nil
	case c.Type == "str" && c.Stored != nil:
		return unescape(value), nil
	case value == "" && c.Formula != nil:
		return "", fmt.Errorf("the formula in cell %s was never calculated: open the workbook in a spreadsheet program and save it", scan.Quoted(c.Place))
	case value == "":
		return "", nil
	case c.Type == "s":
		i, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || i < 0 || i >= len(b.strings) {
			return "", damaged(errors.New("a cell's text is missing"))
		}
		return b.strings[i], nil
	case c.Type == "b":
		return strconv.FormatBool(value == "1" || value == "true"), nil
	case (c.Type == "" || c.Type == "n") && !scan.IsDigits(value):
		if x, err := strconv.ParseFloat(value, 64); err == nil { // Excel stores 2.3 as 2.2999999999999998
			return strconv.FormatFloat(x, 'f', -1, 64), nil
		}
	}
	return value, nil
}

// A sheetReader places cells, which need not say where they stand.
type sheetReader struct {
	*book
	Sheet
	row, column int // of the last cell, from 1
}

var errFound = errors.New("the sheet has a table")

// readSheet stops at the first row with two cells if probe is set.
func (b *book) readSheet(t tab, probe bool) (*Sheet, error) {
	s := sheetReader{book: b, Sheet: Sheet{Name: t.Name}}
	err := b.walk(t.path, func(d *xml.Decoder, start xml.StartElement) (err error) {
		switch start.Name.Local {
		case "row":
			err = s.startRow(attribute(start, "r"))
		case "c":
			var c cell
			if err = d.DecodeElement(&c, &start); err != nil {
				return damaged(err)
			}
			if err = s.add(c); err == nil && probe && s.endsInTable() {
				return errFound
			}
		case "mergeCell":
			err = s.fillDown(attribute(start, "ref"))
		}
		if err != nil {
			return &scan.Error{Line: s.row, Err: err}
		}
		return nil
	})
	if err != nil && err != errFound {
		return nil, err
	}
	return &s.Sheet, nil
}

func attribute(start xml.StartElement, name string) string {
	for _, a := range start.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (s *sheetReader) startRow(number string) error {
	row, err := strconv.Atoi(cmp.Or(number, strconv.Itoa(s.row+1)))
	if err != nil || row <= s.row || row > maxRows {
		return damaged(errors.New("the rows are out of order"))
	}
	s.row, s.column = row, 0
	return nil
}

func (s *sheetReader) add(c cell) error {
	column := s.column + 1
	if c.Place != "" {
		_, column = parsePlace(c.Place)
	}
	if s.row == 0 || column <= s.column || column > maxColumns {
		return damaged(errors.New("the cells are out of order"))
	}
	s.column = column
	text, err := s.text(c)
	if text = strings.TrimSpace(text); err != nil || text == "" {
		return err
	}
	if len(s.Rows) == 0 || s.Rows[len(s.Rows)-1].Number != s.row {
		s.Rows = append(s.Rows, Row{Number: s.row})
	}
	return s.set(&s.Rows[len(s.Rows)-1], column, text)
}

func (s *sheetReader) set(r *Row, column int, text string) error {
	missing := max(column-len(r.Cells), 0)
	r.Cells = append(r.Cells, make([]string, missing)...)
	r.Cells[column-1], s.Width = text, max(s.Width, column)
	return s.budget.Hold(2*cellBytes*(missing+1) + len(text))
}

// fillDown repeats the value of a merged cell in each row that it spans, as the sheet shows it.
func (s *sheetReader) fillDown(area string) error {
	from, to, _ := strings.Cut(area, ":")
	top, column := parsePlace(from)
	bottom, _ := parsePlace(to)
	first, found := slices.BinarySearchFunc(s.Rows, top, func(r Row, number int) int { return r.Number - number })
	if !found {
		return nil
	}
	text := scan.At(s.Rows[first].Cells, column-1)
	for i := first + 1; text != "" && i < len(s.Rows) && s.Rows[i].Number <= bottom; i++ {
		if err := s.set(&s.Rows[i], column, text); err != nil {
			return err
		}
	}
	return nil
}

// parsePlace reads a reference such as "AB12". What it cannot read is 0.
func parsePlace(place string) (row, column int) {
	for ; place != "" && 'A' <= place[0] && place[0] <= 'Z' && column <= maxColumns; place = place[1:] {
		column = 26*column + int(place[0]-'A') + 1
	}
	row, _ = strconv.Atoi(place)
	return row, column
}
