package org.grouptrack.cli.grouping;

import picocli.CommandLine;

/** The commands that find groups and head directions in tracks. */
public final class GroupingCommands {
    private GroupingCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {}
}
