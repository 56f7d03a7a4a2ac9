package org.grouptrack.cli.query;

import picocli.CommandLine;

/** The commands that ask a running service. */
public final class QueryCommands {
    private QueryCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {}
}
