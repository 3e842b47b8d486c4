package graphio

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/whittle-solver/whittle/model"
)

type sheet struct {
	name string
	rows [][]any
}

// makeWorkbook has excelize write the sheets, and lets edit change the result.
func makeWorkbook(t *testing.T, edit func(*excelize.File) error, sheets ...sheet) *bytes.Reader {
	f := excelize.NewFile() // Sheet1 stays empty
	for _, s := range sheets {
		_, err := f.NewSheet(s.name)
		must(t, err)
		for i, row := range s.rows {
			must(t, f.SetSheetRow(s.name, fmt.Sprint("B", i+1), &row))
		}
	}
	if edit != nil {
		must(t, edit(f))
	}
	data, err := f.WriteToBuffer()
	must(t, err)
	return bytes.NewReader(data.Bytes())
}

func TestReadWorkbook(t *testing.T) {
	edges := sheet{"Edges", [][]any{{"Survey"}, nil, {"Source", "Target", "Weight"}, {"007", "a & b", 1.234}, {7, "=x", 1e-7}, {"lone"}}}
	matrix := sheet{"Matrix", [][]any{{nil, "a", "b", "c"}, {"a", nil, 2.3}, {"b", 2.3}, {"c"}}}
	finds := sheet{"Finds", [][]any{{"grave", "pot", "axe"}, {"g1", true, 2}, {"g2", false, 1}}}
	pairs := sheet{"Pairs", [][]any{{"from", "to"}, {"a", "b"}, {nil, "c"}}}
	twoDecimals := func(f *excelize.File) error {
		style, err := f.NewStyle(&excelize.Style{NumFmt: 2})
		return errors.Join(err, f.SetCellStyle("Edges", "D4", "D5", style))
	}
	for i, c := range []struct {
		book *bytes.Reader
		opts Options
		want string
	}{
		{makeWorkbook(t, twoDecimals, edges), weighted, "007-a & b:1.234 7-=x:0.0000001 lone"},
		{makeWorkbook(t, nil, edges, matrix), Options{Weights: true, Sheet: "matrix"}, "a-b:2.3 c"},
		{makeWorkbook(t, nil, edges, finds), Options{Incidence: true, Sheet: "3"}, "g1-g2"},
		{makeWorkbook(t, nil, finds), twoMode, "column:axe-row:g1:2 column:axe-row:g2:1 column:pot-row:g1:1"},
		{makeWorkbook(t, func(f *excelize.File) error { return f.MergeCell("Pairs", "B2", "B3") }, pairs), plain, "a-b a-c"},
		{makeWorkbook(t, func(f *excelize.File) error { return f.SetSheetVisible("Edges", false) }, edges, matrix), plain, "a-b c"},
		{makeWorkbook(t, nil, sheet{"Read me", [][]any{{"Notes"}, {"more"}}}, matrix), plain, "a-b c"},
		{makeWorkbook(t, nil, edges, matrix), plain, `g: the workbook has the sheets "Edges", "Matrix": choose one with --sheet`},
		{makeWorkbook(t, nil, edges), Options{Sheet: "x"}, `g: --sheet: there is no sheet "x"; the workbook has "Sheet1", "Edges"`},
		{makeWorkbook(t, func(f *excelize.File) error { return f.SetCellValue("Edges", "D5", -1) }, edges), weighted, "g:5: weight -1 is negative"},
		{makeWorkbook(t, func(f *excelize.File) error { return f.SetCellFormula("Matrix", "E4", "1+1") }, matrix), plain,
			`g:4: the formula in cell "E4" was never calculated: open the workbook in a spreadsheet program and save it`},
	} {
		input, err := Read(c.book, "g", c.opts)
		got := fmt.Sprint(err)
		if err == nil {
			got = describe(input.Graph)
		}
		if got != c.want {
			t.Errorf("case %d: got %q, want %q", i, got, c.want)
		}
	}
	g := mustRead(t, "a b\nb c\n", plain).Graph
	costs, _, err := ReadCosts(makeWorkbook(t, nil, edges, sheet{"Costs", [][]any{{"a", "c", 0.5}, {"a", "b", "inf"}}}), "c", g, model.Editing, plain)
	if got := describeCosts(g, costs); err != nil || got != "a-c=0.5 a-b=inf" {
		t.Errorf("got the costs %q, %v", got, err)
	}
}

func TestWrittenWorkbookKeepsLabelsAsText(t *testing.T) {
	input := mustRead(t, ",007,=1+1,_x0041_\n1e3,2.5,0,1\n<&>,0,0,3\n", Options{TwoMode: true})
	path := filepath.Join(t.TempDir(), "t.xlsx")
	must(t, WriteTableFile(path, input.Table, nil))
	f, err := excelize.OpenFile(path)
	must(t, err)
	rows, err := f.GetRows("Table")
	must(t, err)
	if got, want := fmt.Sprint(rows), "[[ 007 =1+1 _x0041_] [1e3 2.5 0 1] [<&> 0 0 3]]"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	for cell, want := range map[string]excelize.CellType{"B1": excelize.CellTypeInlineString, "C1": excelize.CellTypeInlineString, "A2": excelize.CellTypeInlineString, "B2": excelize.CellTypeUnset} {
		if got, err := f.GetCellType("Table", cell); err != nil || got != want {
			t.Errorf("%s has the type %v, %v", cell, got, err)
		}
	}
}

func TestWorkbookRefusesAControlCharacter(t *testing.T) {
	input := mustRead(t, ",a,b\nx\x1b,1,0\ny,1,1\n", Options{TwoMode: true})
	if err := WriteTableFile(filepath.Join(t.TempDir(), "t.xlsx"), input.Table, nil); err == nil || !strings.Contains(err.Error(), "use CSV") {
		t.Errorf("got %v", err)
	}
}

// zipParts packs a workbook from its parts, without compression.
func zipParts(t testing.TB, book, links, shared, cells string) *bytes.Reader {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, part := range [][2]string{
		{"_rels/.rels", relationships(`<Relationship Type="` + officeLinks + `/officeDocument" Target="xl/workbook.xml"/>`)},
		{"xl/workbook.xml", `<workbook xmlns="` + mainSchema + `" xmlns:r="` + officeLinks + `"><sheets>` + book + `</sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", relationships(links)},
		{"xl/sharedStrings.xml", `<sst xmlns="` + mainSchema + `">` + shared + `</sst>`},
		{"xl/worksheets/sheet1.xml", `<worksheet xmlns="` + mainSchema + `"><sheetData>` + cells + `</worksheet>`},
	} {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: part[0]})
		must(t, err)
		_, err = io.WriteString(w, part[1])
		must(t, err)
	}
	must(t, archive.Close())
	return bytes.NewReader(data.Bytes())
}

func relationships(links string) string {
	return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + links + `</Relationships>`
}

const (
	officeLinks = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	mainSchema  = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"

	oneTab   = `<sheet name="s" sheetId="1" r:id="1"/>`
	tabLinks = `<Relationship Id="1" Type="` + officeLinks + `/worksheet" Target="worksheets/sheet1.xml"/>`
	twoTexts = `<si><r><t>a</t></r><r><t>_x0062_</t></r><rPh><t>hint</t></rPh></si><si><t>c</t></si>`
	twoRows  = `<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c><v>2.2999999999999998</v></c></row>` +
		`<row r="3"><c r="B3" t="str"><f>x</f><v>d</v></c><c><v>4</v></c></row></sheetData>` +
		`<mergeCells><mergeCell ref="A1:A3"/></mergeCells>`
)

func TestWorkbookAsExcelStoresIt(t *testing.T) {
	input, err := Read(zipParts(t, oneTab, tabLinks, twoTexts, twoRows), "g", weighted)
	must(t, err)
	if got := describe(input.Graph); got != "ab-c:2.3 ab-d:4" || input.Format != Workbook {
		t.Errorf("got %s %q", input.Format, got)
	}
}

func TestOddWorkbooks(t *testing.T) {
	const names = `<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c>`
	for cells, want := range map[string]string{
		names + `<c r="C1" t="str"><f>x</f><v></v></c></row></sheetData>`:                              "ab-c",
		names + `<c r="C1"><f>x</f><v></v></c></row></sheetData>`:                                      "never calculated",
		names + `</row><row r="2"><c r="A2"><v>1</c></row></sheetData>`:                                "damaged",
		names + `<c r="C1" t="s"><v>7</v></c></row></sheetData>`:                                       "damaged",
		names + `</row>` + strings.Repeat(`<row><c r="XFD2"><v>1</v></c></row>`, 100) + `</sheetData>`: "--memory-limit",
	} {
		input, err := Read(zipParts(t, oneTab, tabLinks, twoTexts, cells), "g", Options{MemoryLimit: 1})
		got := fmt.Sprint(err)
		if err == nil {
			got = describe(input.Graph)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%.200s: got %q, want %q", cells, got, want)
		}
	}
}

// FuzzWorkbook changes the parts, since the archive's checksums would stop any other change at the door.
func FuzzWorkbook(f *testing.F) {
	f.Add(oneTab, tabLinks, twoTexts, twoRows, uint8(0))
	f.Fuzz(func(t *testing.T, book, links, shared, cells string, mode uint8) {
		opts := []Options{weighted, twoMode, sharing, lists}[mode%4]
		opts.MemoryLimit = 1
		_, err := Read(zipParts(t, book, links, shared, cells), "g", opts)
		checkError(t, err, "g")
	})
}
