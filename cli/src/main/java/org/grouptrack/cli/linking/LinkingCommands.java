package org.grouptrack.cli.linking;

import picocli.CommandLine;

/** The commands that link observations into identities. */
public final class LinkingCommands {
    private LinkingCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {}
}
