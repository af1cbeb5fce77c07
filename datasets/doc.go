// Package datasets reads what algscan keeps on disk.
//
// A result folder holds one [Run]: the space or the files that its algebras come from, and
// the questions that were asked. [Open] checks every checksum and returns a [Folder], which
// knows whether the run is complete. [Folder.Summary] counts it by verdict from the metadata
// alone. [Folder.Rows] yields each [Row], or those that a [Filter] keeps, and holds one row
// group in memory at a time. docs/results.md describes the columns and the files.
//
// Folders are written by the package pipeline. The files of other tools are read and written
// by the package formats, and [Examples] has a few algebras by name.
package datasets
