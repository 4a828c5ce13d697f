package publisher

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/coldroute/coldroute/pkg/messages"
)

// longestName leaves room for a suffix within the 255 bytes of most file systems.
const longestName = 200

var windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)$`)

// planFiles gives each plan a file of its own, also where the file system ignores letter case.
type planFiles struct {
	owners map[string]string
}

func (f *planFiles) write(dir, revision string, plan *messages.Plan) error {
	data, err := plan.MarshalJSON()
	if err != nil {
		return err
	}
	dir = filepath.Join(f.claim(dir, plan.BatchID), revision)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	// A program that watches the folder never sees half a plan.
	path := f.claim(dir, plan.RegionID)
	if err := os.WriteFile(path+".part", append(data, '\n'), 0o666); err != nil {
		return err
	}
	return os.Rename(path+".part", path+".json")
}

func (f *planFiles) claim(dir, id string) string {
	path := filepath.Join(dir, fileName(id))
	folded := strings.ToLower(norm.NFC.String(path))
	if owner, taken := f.owners[folded]; taken && owner != id {
		return path + suffix(id)
	}
	if f.owners == nil {
		f.owners = map[string]string{}
	}
	f.owners[folded] = id
	return path
}

// fileName keeps the letters and digits of all scripts, and escapes the rest as subjects do.
func fileName(id string) string {
	var name strings.Builder
	for _, r := range id {
		if name.Len() > longestName {
			return name.String() + suffix(id)
		}
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			name.WriteRune(r)
		} else {
			name.WriteString(messages.EscapeID(string(r)))
		}
	}
	if windowsDevice.MatchString(id) {
		name.WriteString(suffix(id))
	}
	return name.String()
}

func suffix(id string) string {
	sum := sha256.Sum256([]byte(id))
	return fmt.Sprintf("~%x", sum[:6])
}
