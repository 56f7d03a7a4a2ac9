package org.grouptrack.cli.camera;

import java.util.Objects;
import picocli.CommandLine;

/** The commands that set a camera up. */
public final class CameraCommands {
    private CameraCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {
        root.addSubcommand(new CalibrateCommand());
        root.addSubcommand(new PitchCommand());
        Objects.requireNonNull(root.getSubcommands().get("bench")).addSubcommand(new ViewsBenchmark());
    }
}
