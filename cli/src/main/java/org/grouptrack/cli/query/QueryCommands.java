package org.grouptrack.cli.query;

import picocli.CommandLine;

/** The commands that ask a running service, and that read its topics. */
public final class QueryCommands {
    private QueryCommands() {}

    /** Adds the commands to the root command. */
    public static void addTo(CommandLine root) {
        root.addSubcommand(new QueryCommand()).addSubcommand(new DecodeCommand());
    }
}
