package lpkit_test

import (
	"testing"

	"lpkit/internal/lptest"
)

func TestMain(m *testing.M) { lptest.Main(m) }
