//go:build !linux && !darwin && !windows

package memlimit

func available() uint64 { return 0 }
