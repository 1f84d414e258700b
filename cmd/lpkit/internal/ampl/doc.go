// Package ampl holds the two ends of AMPL's protocol for solvers (Gay, "Hooking Your Solver to AMPL"):
// the options that a modelling language passes, and the file STUB.sol that it reads the answer from.
// Package lpfile reads the model.
package ampl
