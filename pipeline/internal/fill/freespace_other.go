//go:build !(linux || darwin || freebsd || windows)

package fill

// freeSpace is not known on this system, so a run cannot warn that it will not fit.
func freeSpace(string) (float64, bool) { return 0, false }
