package main

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
)

// A progressLine shows on a terminal, on one line that it keeps rewriting, what a long
// run is doing. It has its own clock, since a solver may be silent for seconds.
type progressLine struct {
	w io.Writer

	mu       sync.Mutex
	activity func() string // nil while nothing may be shown
	width    int           // of what is showing
}

const (
	firstProgress = 500 * time.Millisecond
	progressEvery = 200 * time.Millisecond
)

// start runs the clock until stop is called. A nil line shows nothing.
func (l *progressLine) start() (stop func()) {
	if l == nil {
		return func() {}
	}
	began, done := time.Now(), make(chan struct{})
	go func() {
		for wait := firstProgress; ; wait = progressEvery {
			select {
			case <-done:
				return
			case <-time.After(wait):
				l.draw(time.Since(began))
			}
		}
	}()
	return func() {
		l.hide()
		close(done)
	}
}

func (l *progressLine) draw(elapsed time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.activity != nil {
		line := fmt.Sprintf("%.1f s: %s", elapsed.Seconds(), l.activity())
		fmt.Fprintf(l.w, "\r%-*s", l.width, line)
		l.width = max(l.width, len(line))
	}
}

// show names the work from now on. The text is made only if it is drawn.
func (l *progressLine) show(activity func() string) {
	if l != nil {
		l.mu.Lock()
		defer l.mu.Unlock()
		l.activity = activity
	}
}

func (l *progressLine) say(activity string) { l.show(func() string { return activity }) }

// hide blanks the line, which must be done before anything else is printed.
func (l *progressLine) hide() {
	if l == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.width > 0 {
		fmt.Fprint(l.w, "\r", strings.Repeat(" ", l.width), "\r")
	}
	l.activity, l.width = nil, 0
}
