package org.grouptrack.cli.tracking;

import picocli.CommandLine;

/** The commands that track people in one camera. */
public final class TrackingCommands {
    private TrackingCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {}
}
