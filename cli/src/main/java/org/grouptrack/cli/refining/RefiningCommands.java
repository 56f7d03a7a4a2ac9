package org.grouptrack.cli.refining;

import picocli.CommandLine;

/** The commands that train the refiners. */
public final class RefiningCommands {
    private RefiningCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {}
}
