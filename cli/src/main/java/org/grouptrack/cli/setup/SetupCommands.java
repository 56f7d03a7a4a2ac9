package org.grouptrack.cli.setup;

import picocli.CommandLine;

/** The command that sets a site up in a browser. */
public final class SetupCommands {
    private SetupCommands() {}

    /** Adds the command to the root command. */
    public static void addTo(CommandLine root) {
        root.addSubcommand(new SetupCommand());
    }
}
