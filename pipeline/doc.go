// Package pipeline takes algebras through a pool of workers that check them, into a result
// folder.
//
// [Sweep], [Sample] and [Scan] make a [Job] from where the algebras come from and the
// [Questions] to ask about each. [Job.Run] does it in a folder. The work is split into parts,
// and each is saved as it goes, so a run can be stopped and resumed, and shared between
// processes and machines by its [Options]. None of that changes the rows. The package
// datasets reads them.
//
// The same pool serves work that stores nothing: [Census] and [CensusBy] count a space, and a
// [Verifier] gives a second opinion on a folder. [Find] looks an algebra up in one.
package pipeline
