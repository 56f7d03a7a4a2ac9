package org.grouptrack.cli.models;

import picocli.CommandLine;

/** The commands for known detectors and embedders. */
public final class ModelCommands {
    private ModelCommands() {}

    /** Adds the commands to the root command. */
    public static void addTo(CommandLine root) {
        root.addSubcommand(new ModelsCommand());
    }
}
