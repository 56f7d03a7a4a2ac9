package org.grouptrack.cli.scoring;

import java.util.Objects;
import picocli.CommandLine;

/** The commands that score results. */
public final class ScoringCommands {
    private ScoringCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {
        Objects.requireNonNull(root.getSubcommands().get("eval"))
                .addSubcommand(new EvalLinksCommand())
                .addSubcommand(new EvalGroupsCommand())
                .addSubcommand(new EvalSiteCommand());
    }
}
