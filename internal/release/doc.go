// Package release holds the present code against each release, which it builds from the
// git history. It has only tests, and they use both versions as a user would:
//
//	go test -tags integration ./internal/release
//
// They need git, tar, sh, and apidiff from golang.org/x/exp, which .ci/run installs.
//
// To add a release, put its commit in releases_test.go, and copy the latest transcript in
// testdata under the new version's name. The tests then name the flags that it leaves out.
package release
