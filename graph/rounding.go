package graph

import (
	"errors"
	"slices"
)

// ParseNearestWeight is [ParseWeight] for computed numbers, which may have more
// decimals than a weight holds. It then rounds, and returns the power of ten to
// which it did. Otherwise step is zero.
func ParseNearestWeight(text string) (w, step Weight, err error) {
	if w, err = ParseWeight(text); !errors.Is(err, ErrOverflow) {
		return w, Weight{}, err
	}
	digits, decimals, _ := splitDecimal(text) // ParseWeight has checked the syntax
	cut := max(int64(len(digits))-maxDigits, decimals-maxDecimals)
	if cut <= 0 || cut > decimals { // the whole part is too long
		return Weight{}, Weight{}, err
	}
	units := int64(0)
	if kept := int64(len(digits)) - cut; kept >= 0 {
		for _, digit := range digits[:kept] {
			units = 10*units + int64(digit-'0')
		}
		if digits[kept] >= '5' {
			units++
		}
	}
	return newWeight(units, int(decimals-cut)), Weight{1, int(decimals - cut)}, nil
}

// BuildRounded is [Builder.Build] for computed weights. Where their exact sum
// does not fit, it rounds each, halves up, to the finest power of ten at which
// the sum does. If even whole numbers overflow, the error is [ErrOverflow].
//
// Unless finest is zero, it is a step that [ParseNearestWeight] returned, and
// no finer one is used.
func (b *Builder) BuildRounded(finest Weight) (*Graph, error) {
	exact := b.decimals()
	decimals := exact
	if finest.units != 0 {
		decimals = finest.decimals
	}
	for decimals > 0 && !b.fits(decimals) {
		decimals--
	}
	rounded := *b
	if decimals < exact {
		rounded.weights = slices.Clone(b.weights)
		for i, w := range b.weights {
			rounded.weights[i] = w.round(decimals)
		}
	}
	g, err := rounded.Build()
	if b.repeats = rounded.repeats; err == nil && (decimals < exact || finest.units != 0) {
		g.step = Weight{1, decimals}
	}
	return g, err
}

// RoundedTo returns the step to which [Builder.BuildRounded] rounded the weights, if it had to.
func (g *Graph) RoundedTo() (step Weight, rounded bool) { return g.step, g.step.units != 0 }

// fits reports whether the weights, rounded to so many decimals, can be summed.
func (b *Builder) fits(decimals int) bool {
	var total int64
	for _, w := range b.weights {
		units, ok := w.round(decimals).unitsAt(decimals)
		if total += units; !ok || total > MaxUnits {
			return false
		}
	}
	return true
}

func (w Weight) round(decimals int) Weight {
	if w.decimals <= decimals {
		return w
	}
	units := w.units
	for d := w.decimals; d > decimals+1 && units != 0; d-- {
		units /= 10
	}
	return newWeight((units+5)/10, decimals)
}
