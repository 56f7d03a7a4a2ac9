package org.grouptrack.cli.refining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.grouptrack.cli.grouping.TrainingScenes;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.groups.detection.LabelledScene;
import org.grouptrack.groups.refining.window.Clip;
import org.grouptrack.groups.refining.window.Clips;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments from which both refiners learn. */
final class LabelledTracks {
    /** Companions who keep further apart than this are not measured in metres. */
    private static final double FURTHEST_COMPANION_METRES = 10;

    @Parameters(arity = "1..*", paramLabel = "TRACKS.csv", description = "One tracks file for each scene.")
    List<Path> tracks = new ArrayList<>();

    @Option(
            names = "--truth",
            required = true,
            paramLabel = "CSV",
            description = "track,group, optionally with camera and start,end; one for each tracks file.")
    List<Path> truths = new ArrayList<>();

    @Mixin
    TrainingScenes options;

    /** The scenes, which are refused unless they hold groups to learn from. */
    List<LabelledScene> read() {
        List<LabelledScene> scenes = options.labelled(tracks, truths);
        double metres = Clip.socialMetres(Clips.exact(scenes), people -> true)
                .orElseThrow(() -> BadInputException.in(
                        truths.get(0),
                        "there is nothing to learn from; the members of a group must be in view together for some"
                                + " seconds"));
        if (!(metres <= FURTHEST_COMPANION_METRES)) {
            throw BadInputException.in(
                    tracks.get(0), "the members of a group are up to " + metres + " apart; positions must be metres");
        }
        return scenes;
    }
}
