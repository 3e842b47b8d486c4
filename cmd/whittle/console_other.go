//go:build !unix

package main

import "os"

// expendable has nothing to do where a closed pipe sends no signal.
func expendable(file *os.File) *os.File { return file }
