// Package settings reads a configuration from COLDROUTE_* variables.
package settings

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/kelseyhightower/envconfig"
)

const prefix = "COLDROUTE"

// Config is a pointer to a struct with envconfig's tags. A field must not have an
// envconfig tag unless its bare name, without the prefix, is meant to work too.
type Config interface {
	Validate() error
}

// Load fills config and validates it. An empty variable counts as absent.
func Load(config Config) error {
	// envconfig would let an empty value suppress the default.
	for _, variable := range Variables(config) {
		for _, name := range []string{variable.Name, variable.BareName} {
			if value, set := os.LookupEnv(name); set && value == "" {
				if err := os.Unsetenv(name); err != nil {
					return err
				}
			}
		}
	}
	err := envconfig.Process(prefix, config)
	if parseErr, ok := errors.AsType[*envconfig.ParseError](err); ok {
		// Its own text repeats the value, which may be a secret in the wrong place.
		kind := "a number"
		switch parseErr.TypeName {
		case "time.Duration":
			kind = "a duration such as 30s or 2h"
		case "bool":
			kind = "true or false"
		}
		return fmt.Errorf("%s is not %s", parseErr.KeyName, kind)
	}
	if err != nil {
		return err
	}
	return config.Validate()
}

// Variable describes one setting.
type Variable struct {
	Name, BareName, Default, Description string
}

// Variables lists config's settings in the order of its fields.
func Variables(config Config) []Variable {
	const layout = "{{range .}}{{.Key}}\t{{.Alt}}\t{{usage_default .}}\t{{usage_description .}}\n{{end}}"
	var text strings.Builder
	if err := envconfig.Usagef(prefix, config, &text, layout); err != nil {
		panic(err) // config is no pointer to a struct
	}
	var variables []Variable
	for line := range strings.Lines(text.String()) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		variables = append(variables, Variable{Name: fields[0], BareName: fields[1], Default: fields[2], Description: fields[3]})
	}
	return variables
}

// Help describes every variable of config.
func Help(config Config) string {
	var text strings.Builder
	text.WriteString("Variables:")
	for _, v := range Variables(config) {
		name, description := v.Name, v.Description
		if v.BareName != "" {
			name, description = v.BareName, description+". Also "+v.Name
		}
		if v.Default != "" {
			description += " (default " + v.Default + ")"
		}
		fmt.Fprintf(&text, "\n  %-30s %s", name, description)
	}
	return text.String()
}

// Unknown names the COLDROUTE_* variables that are set and that config does not have.
func Unknown(config Config) []string {
	known := Variables(config)
	var unknown []string
	for _, entry := range os.Environ() {
		name, _, _ := strings.Cut(entry, "=")
		if strings.HasPrefix(name, prefix+"_") && !slices.ContainsFunc(known, func(v Variable) bool { return v.Name == name }) {
			unknown = append(unknown, name)
		}
	}
	return unknown
}
