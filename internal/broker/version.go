package broker

import (
	"fmt"
	"slices"
)

// oldestServer is the oldest nats-server on which coldroute is tested.
var oldestServer = []int{2, 9, 10}

// CheckVersion returns an error for a server that is older than coldroute is known to work on.
func CheckVersion(version string) error {
	parts := make([]int, 3)
	if read, _ := fmt.Sscanf(version, "%d.%d.%d", &parts[0], &parts[1], &parts[2]); read < len(parts) || slices.Compare(parts, oldestServer) >= 0 {
		return nil
	}
	return fmt.Errorf("nats-server %s is older than %d.%d.%d, the oldest on which coldroute is known to work", version, oldestServer[0], oldestServer[1], oldestServer[2])
}
