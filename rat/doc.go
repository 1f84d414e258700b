// Package rat provides the numbers of exact linear programming.
package rat
