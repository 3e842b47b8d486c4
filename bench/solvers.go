package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/google/shlex"

	"github.com/whittle-solver/whittle/model"
)

// whittleName is whittle's entry in the solver column.
const whittleName = "whittle"

// grace is how long past its limit a solver may run before it is killed.
const grace = 5 * time.Second

var errOverrun = errors.New("killed for overrunning its time limit")

// measure times one process and lets interpret fill in the row from its output.
func measure(t task, solver string, command []string, interpret func(r *row, output []byte) error) (row, error) {
	r := row{caseID: t.caseID, group: t.group, solver: solver, lower: unknown, upper: unknown, limit: t.limit.Seconds()}
	ctx, cancel := context.WithTimeoutCause(context.Background(), t.limit+grace, errOverrun)
	defer cancel()
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Stderr, cmd.WaitDelay = os.Stderr, time.Second
	start := time.Now()
	output, err := cmd.Output()
	r.seconds = time.Since(start).Seconds()
	if err != nil {
		return r, cmp.Or(context.Cause(ctx), err)
	}
	r.peakMiB = float64(peakBytes(cmd.ProcessState)) / (1 << 20)
	err = interpret(&r, output)
	return r, err
}

// logged turns an error into a fault, and shows the row as progress.
func logged(r row, err error) row {
	if err != nil {
		r.status, r.lower, r.upper = fault, unknown, unknown
		fmt.Fprintf(os.Stderr, "%s on %s, %s: %v\n", r.solver, r.graph, r.class, err)
	}
	fmt.Fprintln(os.Stderr, r)
	return r
}

// runWhittle solves the task and, outside the timing, verifies the answer.
func runWhittle(binary string, t task, flags ...string) row {
	command := append([]string{binary, "solve", "--json", "--class", t.class, "--time-limit", t.limit.String(), t.path}, flags...)
	if t.problem != model.EdgeDeletion { // so that a binary without the flag can be measured too
		command = append(command, "--problem", t.problem.String())
	}
	return logged(measure(t, whittleName, command, func(r *row, output []byte) error {
		verify := exec.Command(binary, "verify", t.path, "-")
		verify.Stdin = bytes.NewReader(output)
		if verdict, err := verify.CombinedOutput(); err != nil {
			return fmt.Errorf("verify: %w: %s", err, verdict)
		}
		var result struct {
			Cost       int
			LowerBound int `json:"lower_bound"`
		}
		err := json.Unmarshal(output, &result)
		r.status, r.lower, r.upper = open, result.LowerBound, result.Cost
		if r.lower == r.upper {
			r.status = optimal
		}
		return err
	}))
}

// peer is another solver, run from a template of its command line.
type peer struct {
	name     string
	classes  []model.Class // nil for all
	template []string
}

// parsePeer reads NAME[:CLASS,...]=COMMAND.
func parsePeer(text string) (p peer, err error) {
	head, command, _ := strings.Cut(text, "=")
	name, classes, restricted := strings.Cut(head, ":")
	p.name = name
	if p.template, err = shlex.Split(command); err != nil || len(p.template) == 0 || name == "" || name == whittleName {
		return p, fmt.Errorf("peer %q: expected NAME[:CLASS,...]=COMMAND, with a name other than %s", text, whittleName)
	}
	if restricted {
		p.classes, err = parseClasses(strings.Split(classes, ","))
	}
	return p, err
}

func (p peer) takes(class string) bool {
	return p.classes == nil || slices.ContainsFunc(p.classes, func(c model.Class) bool { return c.String() == class })
}

func (p peer) run(t task) row {
	seconds := strconv.Itoa(int(math.Ceil(t.limit.Seconds())))
	fill := strings.NewReplacer("{class}", t.class, "{problem}", t.problem.String(), "{seconds}", seconds, "{graph}", t.path)
	command := make([]string, len(p.template))
	for i, word := range p.template {
		command[i] = fill.Replace(word)
	}
	r, err := measure(t, p.name, command, interpretPeer)
	if errors.Is(err, errOverrun) {
		r.status, err = open, nil
	}
	return logged(r, err)
}

// interpretPeer reads "status lower upper seconds". The peer's own clock is ignored.
func interpretPeer(r *row, output []byte) error {
	fields := strings.Fields(string(output))
	if len(fields) != 4 {
		return fmt.Errorf("expected status, lower, upper and seconds, got %q", output)
	}
	var lowerErr, upperErr error
	r.lower, lowerErr = parseBound(fields[1])
	r.upper, upperErr = parseBound(fields[2])
	if r.status = open; fields[0] == optimal {
		r.status = optimal
	}
	return cmp.Or(lowerErr, upperErr)
}
