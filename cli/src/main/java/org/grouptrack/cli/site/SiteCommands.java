package org.grouptrack.cli.site;

import picocli.CommandLine;

/** The commands that write and check site files. */
public final class SiteCommands {
    private SiteCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {
        root.addSubcommand(new InitCommand()).addSubcommand(new CheckCommand());
    }
}
