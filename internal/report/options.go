package report

import (
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/spf13/pflag"
)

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

// Check refuses a tile URL that could not work.
func (o Options) Check() error {
	_, err := o.tileOrigin()
	return err
}

// tileOrigin is the only place from which the page may load anything.
func (o Options) tileOrigin() (string, error) {
	if o.Tiles == "" {
		if o.TilesCredit != "" {
			return "", errors.New("--tiles-credit needs --tiles")
		}
		return "", nil
	}
	address, err := url.Parse(o.Tiles)
	if err != nil || address.Scheme != "https" && address.Scheme != "http" || address.Host == "" || strings.ContainsAny(address.Host, ";,'\"*") ||
		!strings.Contains(o.Tiles, "{z}") || !strings.Contains(o.Tiles, "{x}") || !strings.Contains(o.Tiles, "{y}") {
		return "", fmt.Errorf("--tiles %q: want a URL such as https://tiles.example.com/{z}/{x}/{y}.png", o.Tiles)
	}
	return address.Scheme + "://" + address.Host, nil
}
