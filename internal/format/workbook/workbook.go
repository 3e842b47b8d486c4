// Package workbook reads and writes the values of Excel workbooks, through excelize.
package workbook

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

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
	*excelize.File
	budget *scan.Budget
	markup
}

// Read returns the sheet with the given name or number. Without a name it
// returns the one called usual or, failing that, the only visible one with a table.
func Read(data, name, usual string, budget *scan.Budget) (sheet *Sheet, err error) {
	defer func() {
		if fault := recover(); fault != nil { // excelize trusts some of a file's indexes
			sheet, err = nil, damaged(fmt.Errorf("%v", fault))
		}
	}()
	unpacked, err := unpackedSize(data)
	if err != nil {
		return nil, err
	}
	const bytesPerUnpacked = 12 // the parts, and the decoded sheet
	if err := budget.Hold(bytesPerUnpacked * unpacked); err != nil {
		return nil, err
	}
	defer budget.Release(bytesPerUnpacked * unpacked)
	// With both limits the same, no part goes to a temporary file.
	file, err := excelize.OpenReader(strings.NewReader(data),
		excelize.Options{RawCellValue: true, UnzipSizeLimit: scan.MaxUnpacked, UnzipXMLSizeLimit: scan.MaxUnpacked})
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, errors.New("the workbook uses a kind of compression that is not supported: save it again")
	} else if err != nil {
		return nil, damaged(err)
	}
	defer func() { _ = file.Close() }()
	return (&book{file, budget, scanMarkup(file)}).choose(name, usual)
}

// unpackedSize returns that of all parts, if the archive is a workbook. Package zip holds each part to its word.
func unpackedSize(data string) (int, error) {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return 0, damaged(err)
	}
	size, isWorkbook := uint64(0), false
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, scan.MaxUnpacked); size >= scan.MaxUnpacked {
			return 0, scan.ErrUnpacked
		}
		name := strings.ToLower(part.Name)
		isWorkbook = isWorkbook || strings.Contains(name, "workbook") && path.Ext(name) == ".xml"
	}
	if !isWorkbook {
		return 0, errors.New("this is a ZIP archive but no .xlsx workbook: unpack the archive, or save the sheet as .xlsx or CSV")
	}
	return int(size), nil
}

func (b *book) choose(name, usual string) (*Sheet, error) {
	tabs := b.GetSheetList()
	if i := slices.IndexFunc(tabs, func(tab string) bool { return strings.EqualFold(tab, cmp.Or(name, usual)) }); i >= 0 {
		return b.readSheet(tabs[i])
	}
	if i, err := strconv.Atoi(name); err == nil && 1 <= i && i <= len(tabs) {
		return b.readSheet(tabs[i-1])
	}
	if name != "" {
		return nil, fmt.Errorf("--sheet: there is no sheet %s; the workbook has %s", scan.Quoted(name), listTabs(tabs))
	}
	filled, tables, err := b.survey(tabs)
	if err != nil {
		return nil, err
	} else if len(tables) == 0 {
		tables = filled
	}
	switch {
	case len(tables) == 0:
		return new(Sheet), nil
	case len(tables) == 1:
		sheet, err := b.readSheet(tables[0])
		if err == nil {
			sheet.Guessed = len(filled) > 1
		}
		return sheet, err
	case usual != "":
		return nil, fmt.Errorf("the workbook has the sheets %s: call the one that is meant %q", listTabs(tables), usual)
	}
	return nil, fmt.Errorf("the workbook has the sheets %s: choose one with --sheet", listTabs(tables))
}

func listTabs(tabs []string) string {
	var names []string
	for _, tab := range tabs[:min(len(tabs), 20)] {
		names = append(names, scan.Quoted(tab))
	}
	return strings.Join(names, ", ")
}

// survey returns the visible sheets that have a cell, and those among them that have two side by side.
func (b *book) survey(tabs []string) (filled, tables []string, err error) {
	for _, tab := range tabs {
		if visible, err := b.GetSheetVisible(tab); err == nil && !visible {
			continue
		}
		most := 0
		err := b.eachRow(tab, func(r Row) (more bool) {
			most = max(most, len(slices.DeleteFunc(r.Cells, func(cell string) bool { return strings.TrimSpace(cell) == "" })))
			return most < 2
		})
		if err != nil {
			return nil, nil, err
		}
		if most > 0 {
			filled = append(filled, tab)
		}
		if most > 1 {
			tables = append(tables, tab)
		}
	}
	return filled, tables, nil
}

func damaged(err error) error {
	return fmt.Errorf("the workbook is damaged or cut short: %s", scan.Quoted(err.Error()))
}
