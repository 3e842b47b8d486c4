package scan

import (
	"strconv"
	"strings"
)

// IsNumber reports whether a cell is a number in any usual notation.
func IsNumber(cell string) bool {
	digits := false
	for i, r := range cell {
		switch {
		case '0' <= r && r <= '9':
			digits = true
		case r == '.' || r == ',' || digits && strings.ContainsRune(DigitSpacers, r):
		case r == '+' || r == '-':
			if i > 0 && cell[i-1]|0x20 != 'e' {
				return false
			}
		case r|0x20 != 'e' || !digits || i == len(cell)-1:
			return false
		}
	}
	return digits
}

// ParseMark reads a cell of a matrix: a number, a tick or a sign of absence.
func ParseMark(cell string) (present, ok bool) {
	switch cell {
	case "", "0":
		return false, true
	case "1":
		return true, true
	}
	if IsNumber(cell) {
		mantissa, _, _ := strings.Cut(strings.ToLower(cell), "e")
		return strings.ContainsAny(mantissa, "123456789"), true
	}
	switch strings.ToLower(cell) {
	case "x", "+", "*", "✓", "yes", "true":
		return true, true
	case "-", "–", ".", "no", "false", "na", "n/a", "#n/a", "nan", "<na>", "null":
		return false, true
	}
	return false, false
}

// IsMark reports whether [ParseMark] reads a cell.
func IsMark(cell string) bool {
	_, ok := ParseMark(cell)
	return ok
}

// IsBinary reports whether a cell only says yes or no.
func IsBinary(cell string) bool {
	present, ok := ParseMark(cell)
	if !present || !IsNumber(cell) {
		return ok
	}
	value, _ := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return value == 1
}

// DigitSpacers may stand between groups of three digits.
const DigitSpacers = " '’\u00a0\u202f"

// IsDigits reports a whole number without a sign.
func IsDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
