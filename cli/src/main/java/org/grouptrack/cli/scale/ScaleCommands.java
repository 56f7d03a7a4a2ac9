package org.grouptrack.cli.scale;

import java.util.Objects;
import picocli.CommandLine;

/** The commands that measure speed and scale. */
public final class ScaleCommands {
    private ScaleCommands() {}

    /** Adds the commands to the {@code bench} family. */
    public static void addTo(CommandLine root) {
        Objects.requireNonNull(root.getSubcommands().get("bench"))
                .addSubcommand(new LiveCommand())
                .addSubcommand(new ThroughputCommand())
                .addSubcommand(new GrowthCommand())
                .addSubcommand(new LearningCommand())
                .addSubcommand(new MethodsCommand())
                .addSubcommand(new LookupCommand())
                .addSubcommand(new WeekCommand());
    }
}
