// Package linalg provides exact linear algebra over the rationals.
package linalg
