// Package static makes a plain `go install` give a static binary on Linux.
//
// Loadline has no C of its own, but its libraries import net and os/user, which tie a
// program to the machine's C library wherever a C compiler is installed. A module cannot
// turn cgo off for itself, so this package has the C library linked in instead.
// With CGO_ENABLED=0 there is nothing to do, and the package is empty.
package static
