package workbook

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// Write writes a workbook of one sheet. The first row and the first column are
// text, whatever they look like, and the other cells are numbers.
func Write(w io.Writer, rows iter.Seq[[]string]) (err error) {
	const tab = "Table"
	file := excelize.NewFile()
	defer func() { err = errors.Join(err, file.Close()) }()
	if err := file.SetSheetName(file.GetSheetName(0), tab); err != nil {
		return err
	}
	sheet, err := file.NewStreamWriter(tab)
	if err != nil {
		return err
	}
	number := 0
	for cells := range rows {
		number++
		if err := writeRow(sheet, number, cells); err != nil {
			return err
		}
	}
	if err := sheet.Flush(); err != nil {
		return err
	}
	return file.Write(w)
}

func writeRow(sheet *excelize.StreamWriter, number int, cells []string) (err error) {
	if number > excelize.TotalRows || len(cells) > excelize.MaxColumns {
		return fmt.Errorf("a worksheet holds at most %d rows and %d columns: use CSV", excelize.TotalRows, excelize.MaxColumns)
	}
	values := make([]any, len(cells))
	for i, text := range cells {
		switch {
		case text == "":
		case number > 1 && i > 0:
			if values[i], err = strconv.ParseFloat(text, 64); err != nil {
				return err
			}
		case !fits(text):
			return fmt.Errorf("the label %s is too long for a worksheet, or has a control character: use CSV", scan.Quoted(text))
		default:
			values[i] = text
		}
	}
	return sheet.SetRow("A"+strconv.Itoa(number), values)
}

// fits reports whether excelize writes a text as it is.
func fits(text string) bool {
	notXML := func(r rune) bool { return r < ' ' && r != '\n' && r != '\r' && r != '\t' || r == 0xFFFE || r == 0xFFFF }
	return len(utf16.Encode([]rune(text))) <= excelize.TotalCellChars && !strings.ContainsFunc(text, notXML)
}
