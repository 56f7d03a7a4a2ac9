package org.grouptrack.cli.tracking;

import java.util.Objects;
import picocli.CommandLine;

/** The commands that track people in one camera. */
public final class TrackingCommands {
    private TrackingCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {
        root.addSubcommand(new TrackCommand());
        family(root, "eval").addSubcommand(new EvalTracksCommand());
        family(root, "bench").addSubcommand(new BenchCamerasCommand());
        family(root, "bench").addSubcommand(new BenchAssociationCommand());
        family(root, "bench").addSubcommand(new BenchTrackingCommand());
    }

    private static CommandLine family(CommandLine root, String name) {
        return Objects.requireNonNull(root.getSubcommands().get(name));
    }
}
