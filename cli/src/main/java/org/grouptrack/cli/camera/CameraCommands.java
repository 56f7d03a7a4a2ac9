package org.grouptrack.cli.camera;

import picocli.CommandLine;

/** The commands that set a camera up. */
public final class CameraCommands {
    private CameraCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {
        root.addSubcommand(new CalibrateCommand());
        root.addSubcommand(new PitchCommand());
    }
}
