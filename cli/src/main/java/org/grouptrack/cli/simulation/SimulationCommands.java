package org.grouptrack.cli.simulation;

import java.util.Objects;
import picocli.CommandLine;

/** The commands that simulate a campus and measure linking accuracy. */
public final class SimulationCommands {
    private SimulationCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {
        root.addSubcommand(new SimulateCommand());
        Objects.requireNonNull(root.getSubcommands().get("bench"))
                .addSubcommand(new BenchAccuracyCommand())
                .addSubcommand(new BenchSiftCommand());
    }
}
