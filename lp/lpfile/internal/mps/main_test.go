package mps_test

import (
	"testing"

	"lpkit/internal/testing/harness"
)

func TestMain(m *testing.M) { harness.Main(m) }
