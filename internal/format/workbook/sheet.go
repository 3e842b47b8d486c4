package workbook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// cellBytes is the memory for each place in a row, filled or not, here and in excelize.
const cellBytes = 160

// eachRow visits the rows that have a value or a formula. It passes over damage, which only decoding the sheet shows.
func (b *book) eachRow(tab string, visit func(Row) (more bool)) error {
	rows, err := b.Rows(tab)
	if err != nil {
		return damaged(err)
	}
	for number := 1; rows.Next(); number++ {
		var cells []string
		if cells, err = rows.Columns(excelize.Options{RawCellValue: true}); err != nil || len(cells) > 0 && !visit(Row{number, cells}) {
			break
		}
	}
	if err = cmp.Or(err, rows.Close()); err != nil {
		return damaged(err)
	}
	return nil
}

func (b *book) readSheet(tab string) (*Sheet, error) {
	s := &Sheet{Name: tab}
	var refusal error
	err := b.eachRow(tab, func(r Row) bool {
		s.Rows, refusal = append(s.Rows, r), b.budget.Hold(cellBytes*len(r.Cells))
		return refusal == nil
	})
	if err = cmp.Or(refusal, err); err != nil {
		return nil, err
	}
	if b.SharedStrings != nil && b.textsUsed > len(b.SharedStrings.SI) {
		return nil, damaged(errors.New("a cell's text is missing"))
	}
	merged, err := b.GetMergeCells(tab, true)
	if err != nil {
		return nil, damaged(err)
	}
	for i := range s.Rows {
		if err := b.tidy(tab, &s.Rows[i]); err != nil {
			return nil, &scan.Error{Line: s.Rows[i].Number, Err: err}
		}
		s.Width = max(s.Width, len(s.Rows[i].Cells))
	}
	s.Rows = slices.DeleteFunc(s.Rows, func(r Row) bool { return len(r.Cells) == 0 })
	for _, area := range merged {
		if err := b.budget.Hold(cellBytes * s.fillDown(area)); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// tidy trims a row and its cells, and spells its numbers as they were typed.
func (b *book) tidy(tab string, r *Row) error {
	length := 0
	for i, text := range r.Cells {
		place := func() string {
			name, _ := excelize.CoordinatesToCellName(i+1, r.Number) // excelize has read it there
			return name
		}
		if text == "" && b.hasFormulas && b.uncalculated(tab, place()) {
			return fmt.Errorf("the formula in cell %s was never calculated: open the workbook in a spreadsheet program and save it", scan.Quoted(place()))
		}
		if text = strings.TrimSpace(text); text != "" {
			length = i + 1
		}
		if typed := shortest(text); typed != text && b.holdsNumber(tab, place()) {
			text = typed
		}
		r.Cells[i] = text
	}
	r.Cells = r.Cells[:length]
	return nil
}

// shortest undoes Excel's way of storing 2.3 as 2.2999999999999998.
func shortest(text string) string {
	if text == "" || scan.IsDigits(text) {
		return text
	}
	if x, err := strconv.ParseFloat(text, 64); err == nil {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return text
}

func (b *book) holdsNumber(tab, place string) bool {
	kind, err := b.GetCellType(tab, place)
	return err == nil && (kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber)
}

// uncalculated reports whether an empty cell has a formula that has not given it an empty text.
func (b *book) uncalculated(tab, place string) bool {
	formula, _ := b.GetCellFormula(tab, place) // the sheet has been decoded
	return formula != "" && (b.lacksResults || b.holdsNumber(tab, place))
}

// fillDown repeats the value of a merged cell in each row that it spans, as the sheet shows it. It returns by how many places the rows grew.
func (s *Sheet) fillDown(area excelize.MergeCell) (grown int) {
	column, top, _ := excelize.CellNameToCoordinates(area.GetStartAxis()) // excelize has written these names
	_, bottom, _ := excelize.CellNameToCoordinates(area.GetEndAxis())
	first, found := slices.BinarySearchFunc(s.Rows, top, func(r Row, number int) int { return r.Number - number })
	if !found {
		return 0
	}
	text := scan.At(s.Rows[first].Cells, column-1)
	for i := first + 1; text != "" && i < len(s.Rows) && s.Rows[i].Number <= bottom; i++ {
		r := &s.Rows[i]
		missing := max(column-len(r.Cells), 0)
		r.Cells, grown = append(r.Cells, make([]string, missing)...), grown+missing
		r.Cells[column-1] = text
	}
	return grown
}
