// Package typeset makes names safe and short, measures them, and spells numbers.
package typeset

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Safe spells out, as Go would, whatever in text could act on a terminal,
// reorder what is around it or break an XML file: ESC becomes `\x1b`.
func Safe(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, hazardous) {
		return text
	}
	var safe strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		char := text[:size]
		if hazardous(r) || !utf8.ValidString(char) {
			char = strings.Trim(strconv.QuoteToASCII(char), `"`)
		}
		safe.WriteString(char)
		text = text[size:]
	}
	return safe.String()
}

// hazardous spares the two joiners, which Persian, Indic scripts and emoji need.
func hazardous(r rune) bool {
	return !unicode.IsGraphic(r) && !unicode.Is(unicode.Join_Control, r)
}

// Shorten cuts the middle out of a long name: names that share a start often
// differ at the end.
func Shorten(text string, limit int) string {
	if utf8.RuneCountInString(text) <= limit {
		return text
	}
	runes := []rune(text)
	tail := limit / 3
	return string(runes[:limit-tail-1]) + "…" + string(runes[len(runes)-tail:])
}

// runeColumns returns how many cells r takes in a terminal.
func runeColumns(r rune) int {
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

func Columns(text string) (total int) {
	for _, r := range text {
		total += runeColumns(r)
	}
	return total
}

// RuneWidth estimates the width of r in Helvetica, in ems, erring on the wide side.
func RuneWidth(r rune) float64 {
	switch {
	case strings.ContainsRune(` !'(),-./:;I[\]fijlrt|`, r):
		return 0.33
	case strings.ContainsRune("%@MWmw…", r):
		return 1
	case unicode.IsUpper(r) || r == '&':
		return 0.78
	case r < utf8.RuneSelf:
		return 0.58
	}
	return [...]float64{0, 0.75, 1.2}[runeColumns(r)]
}

func Width(text string) (ems float64) {
	for _, r := range text {
		ems += RuneWidth(r)
	}
	return ems
}

func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Number(n) + " " + many
}

// Number writes n with commas between thousands.
func Number(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
