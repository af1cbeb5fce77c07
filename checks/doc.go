// Package checks answers questions about one finite idempotent algebra A and the variety V
// that it generates. It does no I/O and starts no goroutine.
//
// Put an algebra into a [Subject], and ask it. [Subject.Verdicts] gives the four main
// answers, by a [Method] of your choice. [Subject.Witnesses] gives a term for each yes and an
// [Obstruction] for each no, and [Verify] checks those without trusting the code that found
// them. [Subject.Explain] gives the reasons, as data for a report.
//
// Any further question is a [Check]: a plain value with a name, a definition and a function.
// [Optional] lists the built-in ones, and a pipeline makes a column of each check that it is
// given. A subject remembers what it has computed, so checks share their work; [Shared]
// does the same for checks of your own.
//
// "The paper" is W. DeMeo, R. Freese and M. Valeriote, Polynomial-time tests for difference
// terms in idempotent varieties, arXiv:2011.07879. The default method is not in it: its
// proofs are in docs/mathematics.md.
package checks
