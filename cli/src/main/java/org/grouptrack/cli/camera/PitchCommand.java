package org.grouptrack.cli.camera;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import org.grouptrack.agent.depth.CameraPose;
import org.grouptrack.agent.footage.Footage;
import org.grouptrack.agent.footage.FootageSettings;
import org.grouptrack.core.input.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows the pose that an agent would learn for a depth camera. */
@Command(
        name = "pitch",
        description = "Estimates a depth camera's pitch and height from the heads of people who walk past it.",
        footer = {"", "Example:", "  grouptrack pitch recordings/lobby"})
final class PitchCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FOLDER", description = "An RGB-D folder: camera.json, colour/ and depth/.")
    private Path folder;

    @Option(names = "--detector", paramLabel = "ONNX", description = "Find people with this model, not by depth alone.")
    private @Nullable Path detector;

    @Override
    public void run() {
        CameraPose pose = Footage.pose(FootageSettings.of(folder.toString()).withDetector(detector))
                .orElseThrow(() -> BadInputException.in(
                        folder,
                        "too little walking to tell: people must move a few metres towards the camera or away"));
        PrintWriter out = spec.commandLine().getOut();
        out.printf(Locale.ROOT, "pitch %.1f degrees down%nheight %.2f m%n", pose.pitchDegrees(), pose.heightMetres());
        out.flush();
    }
}
