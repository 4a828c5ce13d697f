package table

import "errors"

// Read reads the table at opts.Path. Every error is a fault of the file or the options.
func Read(Options) (*Orders, error) {
	return nil, errors.New("--orders is not supported yet")
}
