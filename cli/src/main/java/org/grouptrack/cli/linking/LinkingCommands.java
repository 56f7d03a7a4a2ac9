package org.grouptrack.cli.linking;

import java.util.Objects;
import picocli.CommandLine;

/** The commands that link observations into identities. */
public final class LinkingCommands {
    private LinkingCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {
        root.addSubcommand(new LinkCommand());
        Objects.requireNonNull(root.getSubcommands().get("train"))
                .addSubcommand(new TrainLinkerCommand())
                .addSubcommand(new TrainSiteCommand())
                .addSubcommand(new TrainBuiltInLinkerCommand());
    }
}
