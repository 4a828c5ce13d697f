// Package cli holds what coldroute's commands share: exit codes, signals, the version and the table of regions.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	_ "time/tzdata" // A region's timezone must not depend on the host's files.

	"github.com/spf13/cobra"
)

// version is set by a release build: -ldflags "-X github.com/coldroute/coldroute/internal/cli.version=v1.2.3".
var version string

// Version names the build.
func Version() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// Main runs a command and exits. The first SIGINT or SIGTERM ends the command's context, and a second ends the process.
func Main(root *cobra.Command) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	os.Exit(Run(ctx, root))
}

// Run runs a command, prints its error, and returns its exit code.
func Run(ctx context.Context, root *cobra.Command) int {
	root.SilenceErrors, root.SilenceUsage = true, true
	if root.Version == "" {
		root.Version = Version()
	}
	began := false
	noteBeginning(root, &began)
	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return ExitOK
	}
	if coded, ok := errors.AsType[*Error](err); !ok || coded.Err != nil {
		fmt.Fprintf(root.ErrOrStderr(), "%s: %v\n", root.Name(), err)
	}
	if !began {
		fmt.Fprintf(root.ErrOrStderr(), "Run '%s --help' for usage.\n", command.CommandPath())
		return ExitBadInput
	}
	return Code(err)
}

// noteBeginning tells errors of usage, which cobra does not mark, from those of a command that ran.
func noteBeginning(command *cobra.Command, began *bool) {
	if run := command.RunE; run != nil {
		command.RunE = func(c *cobra.Command, args []string) error {
			*began = true
			return run(c, args)
		}
	}
	for _, child := range command.Commands() {
		noteBeginning(child, began)
	}
}
