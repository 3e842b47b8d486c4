package parse

import "cmp"

// Options are those of package graphio, which explains them.
type Options struct {
	Format                        Format
	Source, Target, WeightColumn  string
	SkipColumns                   string
	Weights                       bool
	Incidence, TwoMode, Transpose bool
	Header, NoHeader              bool // neither leaves it to be found out
}

// HasSides reports that the input is read as objects by features, not as edges.
func (o Options) HasSides() bool { return o.Incidence || o.TwoMode }

// EndKeys returns the attributes that hold an edge's ends.
func (o Options) EndKeys() [2]string {
	return [2]string{cmp.Or(o.Source, "source"), cmp.Or(o.Target, "target")}
}
