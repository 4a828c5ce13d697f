// Package release has no code. Its tests hold today's programs to what the last release wrote
// and offered, which is kept in testdata/release.
package release
