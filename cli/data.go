package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/tourbench/tourbench/cli/internal/progress"
	"github.com/tourbench/tourbench/datasets"
	"github.com/tourbench/tourbench/internal/text"
)

func (a *app) dataCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "data",
		Short: "List, fetch and verify the public instance sets",
		Long:  "List, fetch and verify the public instance sets. They are kept in $TOURBENCH_DATA, or else in your cache folder.",
		Args:  cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return cmd.Help()
			}
			return fmt.Errorf("data has no command %s%s", text.Quote(args[0]), text.Suggest(args[0], []string{"list", "fetch", "verify"}))
		},
	}
	var names []string
	for _, set := range datasets.All() {
		names = append(names, set.Name)
	}
	add := func(name, short string, do func(ctx context.Context, sets []datasets.Set, named bool) error) {
		cmd.AddCommand(&cobra.Command{
			Use: name + " [SET...]", Short: short,
			ValidArgsFunction: cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp),
			RunE: func(cmd *cobra.Command, args []string) error {
				if len(args) == 0 {
					return do(cmd.Context(), datasets.All(), false)
				}
				sets := make([]datasets.Set, len(args))
				for i, name := range args {
					var err error
					if sets[i], err = datasets.Find(name); err != nil {
						return err
					}
				}
				return do(cmd.Context(), sets, true)
			},
		})
	}
	add("list", "List the sets, or the files of those named", a.listData)
	add("fetch", "Download the files that are missing or damaged; of all sets unless some are named", a.fetchData)
	add("verify", "Compare the files with their published checksums, and exit 1 on any difference", a.verifyData)
	return cmd
}

func (a *app) listData(_ context.Context, sets []datasets.Set, named bool) error {
	rows := [][]string{{"set", "problems", "files", "here", "authors"}}
	for _, set := range sets {
		rows = append(rows, []string{set.Name, strings.Join(set.Problems, ", "), strconv.Itoa(len(set.Files)), strconv.Itoa(set.Present()), set.Authors})
	}
	rows = append(rows, nil, []string{"They are kept in " + datasets.Root()})
	for _, set := range sets {
		for _, f := range set.Files {
			if named {
				rows = append(rows, []string{set.Name + "/" + f.Name})
			}
		}
	}
	return a.printTable(rows)
}

func (a *app) fetchData(ctx context.Context, sets []datasets.Set, _ bool) error {
	for _, set := range sets {
		meter := progress.New(a.stderr, len(set.Files), "files of "+set.Name)
		var done, downloaded atomic.Int64
		downloads, inner := errgroup.WithContext(ctx)
		downloads.SetLimit(4)
		for _, f := range set.Files {
			downloads.Go(func() error {
				fetched, err := set.Fetch(inner, datasets.Mirror(), f)
				if err != nil {
					return err
				}
				if fetched {
					downloaded.Add(1)
				}
				n := int(done.Add(1))
				meter.Set(n, float64(n)/float64(len(set.Files)))
				return nil
			})
		}
		err := downloads.Wait()
		if meter.Close(); err != nil {
			return err
		}
		fmt.Fprintf(a.stdout, "%s: %s, %d of them fetched now\n", set.Name, counted(len(set.Files), "file"), downloaded.Load())
	}
	return nil
}

// verifyData passes over a set that has not been fetched, unless it is named.
func (a *app) verifyData(_ context.Context, sets []datasets.Set, named bool) error {
	var faults []error
	for _, set := range sets {
		if set.Present() == 0 {
			fmt.Fprintf(a.stdout, "%s: not fetched\n", set.Name)
			if named {
				faults = append(faults, fmt.Errorf("%s is missing; get it with: tourbench data fetch %[1]s", set.Name))
			}
			continue
		}
		sound := 0
		for _, f := range set.Files {
			if _, err := set.Read(f); err != nil {
				faults = append(faults, err)
			} else {
				sound++
			}
		}
		fmt.Fprintf(a.stdout, "%s: %d of %s as published\n", set.Name, sound, counted(len(set.Files), "file"))
	}
	if len(faults) > 0 {
		return finding{errors.Join(faults...)}
	}
	return nil
}
