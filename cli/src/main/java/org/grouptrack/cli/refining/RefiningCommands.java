package org.grouptrack.cli.refining;

import java.util.Objects;
import picocli.CommandLine;

/** The commands that train and compare the refiners. */
public final class RefiningCommands {
    private RefiningCommands() {}

    /** Adds the commands to the root command's families. */
    public static void addTo(CommandLine root) {
        family(root, "train").addSubcommand(new TrainTopologyCommand()).addSubcommand(new TrainEnergyCommand());
        family(root, "bench").addSubcommand(new BenchRefinersCommand());
    }

    private static CommandLine family(CommandLine root, String name) {
        return Objects.requireNonNull(root.getSubcommands().get(name));
    }
}
