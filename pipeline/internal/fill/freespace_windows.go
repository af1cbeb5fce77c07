package fill

import "golang.org/x/sys/windows"

// freeSpace returns the bytes that may still be written to the disk of dir.
func freeSpace(dir string) (float64, bool) {
	var free uint64
	path, err := windows.UTF16PtrFromString(dir)
	if err == nil {
		err = windows.GetDiskFreeSpaceEx(path, &free, nil, nil)
	}
	return float64(free), err == nil
}
