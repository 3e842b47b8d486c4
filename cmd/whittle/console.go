package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/whittle-solver/whittle/internal/draw"
)

// started is when the process began, near enough.
var started = time.Now()

// stderr is the only writer to standard error.
var stderr = console{file: expendable(os.Stderr), terminal: isTerminal(os.Stderr)}

// console shares standard error between lasting messages and one live line.
// A failure to write there has nowhere to be reported.
type console struct {
	file     *os.File
	terminal bool

	mu      sync.Mutex
	columns int // that the live line fills
	shownAt time.Time
}

// say prints one line. Whatever in it came from an input stays text.
func (c *console) say(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.overwrite("")
	_, _ = fmt.Fprintln(c.file, "whittle:", draw.SafeName(line))
}

// complain prints err, unless it is nil, has been told, or is only that nobody is listening.
func (c *console) complain(err error) {
	if exit, ok := errors.AsType[*exitError](err); err == nil || ok && exit.cause == nil || isClosedPipe(err) {
		return
	}
	// Cobra spreads "did you mean" over several lines.
	c.say(strings.TrimSpace(strings.NewReplacer("\n\n", ". ", "\n\t", " ").Replace(err.Error())))
}

// live shows a line that the next one replaces: on a terminal only, not in the
// first second, and no faster than it can be read.
func (c *console) live(line func() string) {
	if !c.terminal {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if now := time.Now(); now.Sub(started) >= time.Second && now.Sub(c.shownAt) >= 100*time.Millisecond {
		text := []rune(fmt.Sprintf("%s  %s", now.Sub(started).Truncate(time.Second), draw.SafeName(line())))
		c.overwrite(string(text[:min(len(text), widthOf(c.file)-1)]))
		c.shownAt = now
	}
}

// clear removes the live line.
func (c *console) clear() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.overwrite("")
}

// overwrite pads with spaces, since not every terminal knows escape codes.
func (c *console) overwrite(text string) {
	if c.columns > 0 || text != "" {
		_, _ = fmt.Fprintf(c.file, "\r%-*s\r", c.columns, text)
		c.columns = len([]rune(text))
	}
}

func isTerminal(file *os.File) bool {
	return term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// widthOf returns the columns of the file's terminal, else $COLUMNS, else 80.
func widthOf(file *os.File) int {
	if columns, _, err := term.GetSize(int(file.Fd())); err == nil && columns > 0 {
		return columns
	}
	if columns, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil && columns > 0 {
		return columns
	}
	return 80
}
