package workbook

import (
	"regexp"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// markup is what a look at the XML tells. excelize gives an empty cell alike for an
// empty result, for a formula without one, and for a shared text that is missing.
type markup struct {
	hasFormulas, lacksResults bool
	textsUsed                 int // how many shared texts the cells rely on
}

func scanMarkup(file *excelize.File) (m markup) {
	formula, text := regexp.MustCompile(`f>(</(?:\w+:)?c>|<(?:\w+:)?v)`), regexp.MustCompile(` t="s"[^<>/]*>\s*<(?:\w+:)?v>\s*(\d+)`)
	for _, part := range file.Pkg.Range {
		xml, _ := part.([]byte)
		for _, match := range formula.FindAllSubmatch(xml, -1) {
			m.hasFormulas, m.lacksResults = true, m.lacksResults || match[1][1] == '/'
		}
		for _, match := range text.FindAllSubmatch(xml, -1) {
			index, _ := strconv.ParseInt(string(match[1]), 10, 31) // the largest, if it is larger
			m.textsUsed = max(m.textsUsed, int(index)+1)
		}
	}
	return m
}
