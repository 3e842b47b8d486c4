package graph

import "fmt"

// Decimals returns the decimal place that [Graph.Units] counts in: 2 for hundredths.
func (g *Graph) Decimals() int { return g.decimals }

// WithUnits returns g with other weights: edge e weighs units[e] in the given
// decimal place, or one such unit if units is nil. The graph keeps the slice.
func (g *Graph) WithUnits(units []int64, decimals int) (*Graph, error) {
	if units != nil && len(units) != len(g.ends) || decimals < 0 || decimals > maxDecimals {
		return nil, fmt.Errorf("%d weights with %d decimals do not fit a graph of %d edges", len(units), decimals, len(g.ends))
	}
	var total int64
	for _, u := range units {
		if u < 0 || u > MaxUnits-total {
			return nil, ErrOverflow
		}
		total += u
	}
	other := *g
	other.units, other.decimals = units, decimals
	return &other, nil
}

// Decimals returns how many decimal places w has.
func (w Weight) Decimals() int { return w.decimals }

// Units returns w as a count of the given decimal place, with halves rounded
// up. It reports false if that is negative or above [MaxUnits].
func (w Weight) Units(decimals int) (units int64, ok bool) {
	if w.units < 0 {
		return 0, false
	}
	if decimals >= w.decimals {
		return w.unitsAt(decimals)
	}
	units = w.units
	for d := w.decimals; d > decimals+1 && units > 0; d-- {
		units /= 10
	}
	return (units + 5) / 10, true
}
