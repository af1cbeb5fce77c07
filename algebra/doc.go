// Package algebra is the vocabulary of algscan: finite algebras given by their tables, with
// their terms, subalgebras, congruences and commutators.
//
// An [Algebra] of size n has the elements 0, …, n−1 and one table for each [Operation].
// [Parse] reads it row by row, as in "021/210/102"; [New] and [Tabulate] build it from a formula.
//
// The constructions have their usual names. [Algebra.Sg] generates a subuniverse, and
// [Algebra.Cg] a congruence, which is a [Partition]. [Algebra.Subalgebra], [Algebra.Quotient]
// and [Product] give new algebras, and a [Section] is a quotient of a subalgebra. [Generate]
// closes tuples in a product, and knows for each a [Term] that gives it. [Algebra.LeastTable]
// names an isomorphism class.
//
// A computation that may take long has a context, and one that may need too much memory
// returns an error that wraps [ErrLimit]. The package reads and writes no files.
package algebra
