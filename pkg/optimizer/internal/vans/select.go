package vans

import "math"

// sortable maps a distance to 32 bits that sort as it does.
func sortable(distance float64) uint64 {
	return uint64(math.Float32bits(float32(math.Abs(distance))))
}

// selectLeast moves the count least of some distinct keys to the front, in linear time.
func selectLeast(keys []uint64, count int) {
	for count > 0 && count < len(keys) {
		last := len(keys) - 1
		keys[last/2], keys[last] = keys[last], keys[last/2]
		pivot, below := keys[last], 0
		for i, key := range keys[:last] {
			keys[i], keys[below] = keys[below], key
			if key < pivot {
				below++
			}
		}
		keys[below], keys[last] = pivot, keys[below]
		if count <= below {
			keys = keys[:below]
		} else {
			keys, count = keys[below+1:], count-below-1
		}
	}
}
