package workbook

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

const (
	packageSchemas = "http://schemas.openxmlformats.org/package/2006/"
	officeLinks    = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	mainSchema     = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	sheetTypes     = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	maxText        = 32767
)

// frame is every part of a workbook of one sheet, but that sheet.
var frame = [][2]string{
	{"[Content_Types].xml", `<Types xmlns="` + packageSchemas + `content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` +
		`<Override PartName="/xl/workbook.xml" ContentType="` + sheetTypes + `sheet.main+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + sheetTypes + `worksheet+xml"/></Types>`},
	{"_rels/.rels", `<Relationships xmlns="` + packageSchemas + `relationships">` +
		`<Relationship Id="rId1" Type="` + officeLinks + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`},
	{"xl/workbook.xml", `<workbook xmlns="` + mainSchema + `" xmlns:r="` + officeLinks + `">` +
		`<sheets><sheet name="Table" sheetId="1" r:id="rId1"/></sheets></workbook>`},
	{"xl/_rels/workbook.xml.rels", `<Relationships xmlns="` + packageSchemas + `relationships">` +
		`<Relationship Id="rId1" Type="` + officeLinks + `/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`},
}

// Write writes a workbook of one sheet. The first row and the first column are
// text, whatever they look like, and the other cells are numbers.
func Write(w io.Writer, rows iter.Seq[[]string]) error {
	archive := zip.NewWriter(w)
	for _, part := range frame {
		file, err := archive.Create(part[0])
		if err == nil {
			_, err = io.WriteString(file, xml.Header+part[1])
		}
		if err != nil {
			return err
		}
	}
	file, err := archive.Create("xl/worksheets/sheet1.xml")
	if err != nil {
		return err
	}
	text := []byte(xml.Header + `<worksheet xmlns="` + mainSchema + `"><sheetData>`)
	number := 0
	for cells := range rows {
		number++
		if text, err = appendRow(text, number, cells); err != nil {
			return err
		}
		if _, err := file.Write(text); err != nil {
			return err
		}
		text = text[:0]
	}
	_, err = file.Write(append(text, "</sheetData></worksheet>"...))
	return cmp.Or(err, archive.Close())
}

func appendRow(b []byte, number int, cells []string) ([]byte, error) {
	if number > maxRows || len(cells) > maxColumns {
		return nil, fmt.Errorf("a worksheet holds at most %d rows and %d columns: use CSV", maxRows, maxColumns)
	}
	b = fmt.Appendf(b, `<row r="%d">`, number)
	for i, text := range cells {
		switch {
		case text == "":
		case number > 1 && i > 0:
			b = fmt.Appendf(b, `<c r="%s%d"><v>%s</v></c>`, columnName(i), number, text)
		case utf8.RuneCountInString(text) > maxText:
			return nil, fmt.Errorf("the label %s is too long for a worksheet: use CSV", scan.Quoted(text))
		default:
			b = fmt.Appendf(b, `<c r="%s%d" t="inlineStr"><is><t xml:space="preserve">%s</t></is></c>`, columnName(i), number, escape(text))
		}
	}
	return append(b, "</row>"...), nil
}

// columnName returns "A" for 0 and "AA" for 26.
func columnName(i int) string {
	if i < 26 {
		return string(rune('A' + i))
	}
	return columnName(i/26-1) + columnName(i%26)
}

func escape(text string) string {
	var escaped strings.Builder
	for i, r := range text {
		switch {
		case r < ' ' && r != '\n' && r != '\t', r == 0xFFFE, r == 0xFFFF, r == '_' && startsEscape(text[i:]):
			fmt.Fprintf(&escaped, "_x%04X_", r)
		case r == '&' || r == '<' || r == '>':
			fmt.Fprintf(&escaped, "&#%d;", r)
		default:
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

func startsEscape(text string) bool {
	_, err := strconv.ParseUint(text[min(len(text), 2):min(len(text), 6)], 16, 16)
	return len(text) > 6 && text[1] == 'x' && err == nil
}
