package org.grouptrack.cli.roles;

import picocli.CommandLine;

/** The commands that run the live system, whole or one role at a time. */
public final class RoleCommands {
    private RoleCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {}
}
