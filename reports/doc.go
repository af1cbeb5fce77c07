// Package reports writes what people read, as text, JSON, HTML and LaTeX.
//
// Each function takes a finished result and a writer: the Summary of a result folder, a Census,
// a Verification, or the Answer for one algebra. None reads a folder or changes one. A report
// ends with the commands that a user would type next, so some take the name of the program.
//
// Rows store no congruence lattices. To draw those of its first counterexamples,
// [WriteSummaryHTML] and [WriteSummaryLaTeX] ask the package checks again; no count or
// verdict on the page comes from that.
//
// The notebook beside this package shows these pages in Jupyter, through the Python package.
package reports
