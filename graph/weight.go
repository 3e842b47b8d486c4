package graph

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// MaxUnits limits the total weight of a graph, counted in the last decimal
// place that any of its weights uses.
const MaxUnits = 1<<61 - 1

const (
	maxDigits   = 18  // any number of so many is at most MaxUnits
	maxDecimals = 400 // beyond the smallest float64
)

// ErrOverflow reports weights that cannot be summed exactly.
var ErrOverflow = errors.New("weights overflow: their exact sum needs more than 18 digits; round or rescale them")

// Weight is an exact decimal number. Equal numbers are equal under ==.
// The zero value is 0.
type Weight struct {
	units    int64 // the number is units / 10^decimals
	decimals int
}

// Whole returns the weight n.
func Whole(n int64) Weight { return Weight{units: n} }

func newWeight(units int64, decimals int) Weight {
	for decimals > 0 && units%10 == 0 {
		units, decimals = units/10, decimals-1
	}
	return Weight{units, decimals}
}

// ParseWeight reads a non-negative decimal such as "3", "0.25" or "1.5e-3".
func ParseWeight(text string) (Weight, error) {
	digits, decimals, err := splitDecimal(text)
	if err != nil || digits == "" {
		return Weight{}, err
	}
	if units, err := strconv.ParseInt(digits, 10, 64); err == nil && max(decimals, -decimals) <= maxDecimals {
		w := Weight{units, int(decimals)}
		if units, ok := w.unitsAt(max(w.decimals, 0)); ok {
			return Weight{units, max(w.decimals, 0)}, nil
		}
	}
	return Weight{}, fmt.Errorf("weight %s: %w", text, ErrOverflow)
}

// splitDecimal reads a number as digits / 10^decimals, with no zero at either end of the digits.
func splitDecimal(text string) (digits string, decimals int64, err error) {
	number, negative := strings.CutPrefix(text, "-")
	if !negative {
		number = strings.TrimPrefix(number, "+")
	}
	exponent := int64(0)
	if i := strings.IndexAny(number, "eE"); i >= 0 {
		exponent, err = strconv.ParseInt(number[i+1:], 10, 32)
		number = number[:i]
	}
	whole, fraction, _ := strings.Cut(number, ".")
	digits = whole + fraction
	if err != nil || digits == "" || strings.Trim(digits, "0123456789") != "" {
		return "", 0, fmt.Errorf("weight %q is not a finite number", text)
	}
	significant := strings.TrimRight(digits, "0")
	if negative && significant != "" {
		return "", 0, fmt.Errorf("weight %s is negative", text)
	}
	return strings.TrimLeft(significant, "0"), int64(len(fraction)-(len(digits)-len(significant))) - exponent, nil
}

// unitsAt returns w * 10^decimals, for decimals no smaller than w's own.
func (w Weight) unitsAt(decimals int) (units int64, ok bool) {
	units = w.units
	for d := w.decimals; d < decimals && units != 0; d++ {
		if max(units, -units) > MaxUnits/10 {
			return 0, false
		}
		units *= 10
	}
	return units, units <= MaxUnits
}

// Compare returns -1, 0 or +1 as w is less than, equal to or greater than other.
func (w Weight) Compare(other Weight) int {
	decimals := max(w.decimals, other.decimals)
	saturated := func(x Weight) int64 {
		if units, ok := x.unitsAt(decimals); ok {
			return units
		}
		if x.units < 0 {
			return math.MinInt64
		}
		return math.MaxInt64
	}
	switch a, b := saturated(w), saturated(other); {
	case a < b:
		return -1
	case a > b:
		return 1
	}
	return 0
}

// String writes w in full, without an exponent.
func (w Weight) String() string {
	digits := strconv.FormatInt(w.units, 10)
	if w.decimals == 0 {
		return digits
	}
	digits = strings.Repeat("0", max(w.decimals+1-len(digits), 0)) + digits
	point := len(digits) - w.decimals
	return digits[:point] + "." + digits[point:]
}

// Float64 returns the float64 nearest to w.
func (w Weight) Float64() float64 {
	f, _ := strconv.ParseFloat(w.String(), 64) // String always writes a number
	return f
}

// MarshalJSON writes w as an exact JSON number.
func (w Weight) MarshalJSON() ([]byte, error) { return []byte(w.String()), nil }

// UnmarshalJSON reads a non-negative JSON number exactly.
func (w *Weight) UnmarshalJSON(data []byte) (err error) {
	*w, err = ParseWeight(string(data))
	return err
}
