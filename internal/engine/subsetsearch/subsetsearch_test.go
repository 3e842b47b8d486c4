package subsetsearch

import (
	"testing"

	"github.com/whittle-solver/whittle/internal/testkit/testengine"
)

func TestAgainstBruteForce(t *testing.T) { testengine.AgainstBruteForce(t, Engine, 2000) }
