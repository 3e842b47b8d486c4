package main

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/graphio"
	"github.com/whittle-solver/whittle/model"
)

// This file holds the types of flag values that pflag lacks.

type classValue whittle.Class

func (c *classValue) Set(text string) error { return (*model.Class)(c).UnmarshalText([]byte(text)) }
func (c *classValue) String() string        { return model.Class(*c).String() }
func (*classValue) Type() string            { return "class" }

type problemValue whittle.Problem

func (p *problemValue) Set(text string) error { return (*model.Problem)(p).UnmarshalText([]byte(text)) }
func (p *problemValue) String() string        { return model.Problem(*p).String() }
func (*problemValue) Type() string            { return "problem" }

// costValue is a cost that may not have been given.
type costValue struct{ cost *graph.Cost }

func (c *costValue) Set(text string) error {
	cost, err := graph.ParseCost(text)
	if c.cost = &cost; err != nil {
		return errors.New("use a number that is not negative, or inf")
	}
	return nil
}

func (c *costValue) String() string {
	if c.cost == nil {
		return ""
	}
	return c.cost.String()
}
func (*costValue) Type() string { return "cost" }

// shareValue is a number from 0 to 1, which may be written as a percentage.
type shareValue float64

func (s *shareValue) Set(text string) error {
	number, percent := strings.CutSuffix(text, "%")
	share, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if percent {
		share /= 100
	}
	// A bare 1 is far more often meant as 1% than as "any answer will do".
	if inRange := 0 <= share && (share < 1 || percent && share == 1); err != nil || !inRange {
		return errors.New("use a percentage such as 1%, or a share below 1 such as 0.01")
	}
	*s = shareValue(share)
	return nil
}
func (s *shareValue) String() string { return strconv.FormatFloat(float64(*s), 'g', -1, 64) }
func (*shareValue) Type() string     { return "share" }

type formatValue graphio.Format

func (f *formatValue) Set(text string) error {
	format, err := graphio.ParseFormat(text)
	*f = formatValue(format)
	return err
}
func (f *formatValue) String() string { return string(*f) }
func (*formatValue) Type() string     { return "format" }

type engineValue whittle.Engine

var engineNames = []string{whittle.Auto: "auto", whittle.Paper: "paper"}

func (e *engineValue) Set(text string) error {
	for engine, name := range engineNames {
		if strings.EqualFold(text, name) {
			*e = engineValue(engine)
			return nil
		}
	}
	return errors.New("use " + strings.Join(engineNames, " or "))
}
func (e *engineValue) String() string { return engineNames[*e] }
func (*engineValue) Type() string     { return "engine" }

// countValue is a number that is not negative.
type countValue int

func (c *countValue) Set(text string) error {
	n, err := strconv.ParseUint(text, 10, 16)
	if err != nil {
		return errors.New("use a whole number from 0 to 65535")
	}
	*c = countValue(n)
	return nil
}
func (c *countValue) String() string { return strconv.Itoa(int(*c)) }
func (*countValue) Type() string     { return "count" }

// durationValue is a time.Duration that also takes a bare number of seconds.
type durationValue time.Duration

func (d *durationValue) Set(text string) error {
	if strings.Trim(text, "0123456789.") == "" {
		text += "s"
	}
	duration, err := time.ParseDuration(text)
	if err != nil || duration < 0 {
		return errors.New("use a time such as 30, 30s, 500ms or 5m")
	}
	*d = durationValue(duration)
	return nil
}

func (d *durationValue) String() string {
	if *d == 0 {
		return "0"
	}
	return time.Duration(*d).String()
}
func (*durationValue) Type() string { return "time" }

// sizeValue is a number of bytes. K, M, G and T are powers of 1024 however
// they are spelt, as in the memory flags of Slurm and Docker.
type sizeValue int64

// leastMemory turns away a size that has lost its unit.
const leastMemory = 1 << 20

func (s *sizeValue) Set(text string) error {
	number := strings.TrimSuffix(strings.ToLower(text), "b")
	scale := 1.0
	for power, prefix := range []string{"k", "m", "g", "t"} {
		if rest, ok := strings.CutSuffix(strings.TrimSuffix(number, "i"), prefix); ok {
			number, scale = rest, math.Pow(1024, float64(power+1))
			break
		}
	}
	count, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	bytes := count * scale
	if inRange := bytes == 0 || leastMemory <= bytes && bytes < math.MaxInt64; err != nil || !inRange {
		return errors.New("use a size such as 512MiB or 4G, of at least 1MiB")
	}
	*s = sizeValue(bytes)
	return nil
}
func (s *sizeValue) String() string { return strconv.FormatInt(int64(*s), 10) }
func (*sizeValue) Type() string     { return "size" }
