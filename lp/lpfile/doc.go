// Package lpfile reads and writes linear programs and what goes with them.
package lpfile
