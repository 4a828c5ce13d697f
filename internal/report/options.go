package report

import "github.com/spf13/pflag"

// Options shapes the page.
type Options struct {
	// Title defaults to the batch's id.
	Title string
	// Tiles is the URL of street tiles, with {z}, {x} and {y}. Without it, the page fetches nothing.
	Tiles string
	// TilesCredit is the attribution that the tiles' licence asks for.
	TilesCredit string
}

// Register adds the report's flags.
func (o *Options) Register(flags *pflag.FlagSet) {
	flags.StringVar(&o.Title, "title", "", "`heading` of the report (default: the batch's id)")
	flags.StringVar(&o.Tiles, "tiles", "", "`URL` of street tiles for the report's map, with {z}, {x} and {y} (default: none, and the page is offline)")
	flags.StringVar(&o.TilesCredit, "tiles-credit", "", "`text` that credits the street tiles")
}
