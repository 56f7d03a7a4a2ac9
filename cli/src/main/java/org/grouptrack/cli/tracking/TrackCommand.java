package org.grouptrack.cli.tracking;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.grouptrack.agent.association.AssociationStatus;
import org.grouptrack.agent.association.Tracker;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.footage.Footage;
import org.grouptrack.agent.plausibility.internal.CameraWatch;
import org.grouptrack.agent.tracking.Sources;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Source;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.energy.EnergyModel;
import org.grouptrack.groups.refining.Refiner;
import org.grouptrack.groups.refining.RefinerKind;
import org.grouptrack.groups.refining.RefinerSettings;
import org.grouptrack.groups.topology.TopologyModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "track",
        description = "Follows the people in one camera's recording.",
        footer = "%nExamples:%n  grouptrack track MOT17-04 --out tracks.txt%n"
                + "  grouptrack track gate.mp4 --detector yolox_nano --out tracks.txt")
final class TrackCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Mixin
    SourceOptions input;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "Gets MOTChallenge rows: frame,id,left,top,width,height,confidence,-1,-1,-1.")
    Path out;

    @Option(
            names = "--refine",
            paramLabel = "NAME",
            description = "none (strictly online), topology, energy or social. Default: ${DEFAULT-VALUE}.")
    String refine = RefinerKind.DEFAULT.toString();

    @Option(
            names = "--look-ahead",
            paramLabel = "SECONDS",
            description = "How far the refiner looks ahead. Default: ${DEFAULT-VALUE}.")
    double lookAheadSeconds = (double) RefinerSettings.RECORDED.lookAhead().toSeconds();

    @Option(names = "--no-group-terms", description = "Refines as if everyone walked alone, to show what groups add.")
    boolean withoutGroupTerms;

    @Option(
            names = "--confident-score",
            paramLabel = "SCORE",
            description =
                    "The detector's score from which a detection can start a track. Default: learned from the scores.")
    @Nullable
    Double confidentScore;

    @Option(
            names = "--model",
            paramLabel = "DIR",
            description = "A folder of trained models. Default: the built-in ones.")
    @Nullable
    Path model;

    @Option(
            names = "--render",
            paramLabel = "OUT.mp4",
            description = "Also draws the tracks and groups, on black if there are no images.")
    @Nullable
    Path render;

    @Override
    public void run() {
        ModelFolder models = ModelFolder.of(model);
        Refiner refiner = refiner(models);
        Camera camera = input.camera();
        Source source = camera.source().orElseThrow();
        refuseToReplaceInput(out);
        if (render != null) {
            refuseToReplaceInput(render);
            if (render.toAbsolutePath().normalize().equals(out.toAbsolutePath().normalize())) {
                throw BadInputException.in(render, "--render and --out need a file each");
            }
        }
        if (confidentScore != null && !Double.isFinite(confidentScore)) {
            throw new BadInputException("--confident-score must be a finite number, but is " + confidentScore);
        }
        Tracker tracker = new Tracker(Sources.scores(
                source, confidentScore == null ? OptionalDouble.empty() : OptionalDouble.of(confidentScore)));
        try (DetectionSource frames = Sources.open(camera)) {
            ResultRows rows = new ResultRows(
                    render != null,
                    new SkippedFrames(frames.frameStep(), Footage.rate(camera), refinerKind() == RefinerKind.NONE));
            CameraWatch watch = new CameraWatch(source, Optional.empty());
            MotionlessTracks motionless = new MotionlessTracks();
            OutputFile.text(out, writer -> {
                Progress progress = new Progress(err(), frames.frameCount(), System::nanoTime);
                while (!frames.hasEnded()) {
                    Optional<DetectionFrame> frame = frames.next().map(SourceFrame::frame);
                    if (frame.isPresent()) {
                        watch.see(frame.get());
                        TrackedFrame tracked = tracker.track(frame.get());
                        motionless.see(tracked);
                        rows.write(refiner.accept(tracked), writer);
                        progress.reached(frame.get().number());
                    }
                }
                rows.write(refiner.finish(), writer);
                rows.finish(frames.frameCount().orElse(0), writer);
                if (render != null) {
                    Rendering.write(source, rows.frames(), models.read(GroupModel.FORMAT), render, err());
                }
            });
            watch.ofBoxes()
                    .ifPresent(doubt -> err().println(
                                    "warning: " + source.detections().orElse(source.location()) + ": " + doubt.text()));
            motionless.advice().ifPresent(advice -> err().println("warning: " + advice));
            summarise(tracker.status(), rows, frames.corruptFrames(), refiner.exhaustedWindows());
        }
    }

    private RefinerKind refinerKind() {
        return RefinerKind.named(refine.toLowerCase(Locale.ROOT));
    }

    private Refiner refiner(ModelFolder models) {
        RefinerKind kind = refinerKind();
        if (kind == RefinerKind.NONE
                && (withoutGroupTerms || spec.commandLine().getParseResult().hasMatchedOption("--look-ahead"))) {
            throw new BadInputException("--look-ahead and --no-group-terms need a refiner other than none");
        }
        long most = RefinerSettings.MAX_LOOK_AHEAD.toSeconds();
        if (!(lookAheadSeconds >= 0 && lookAheadSeconds <= most)) {
            throw new BadInputException(
                    "--look-ahead must be from 0 to " + most + " seconds, but is " + lookAheadSeconds);
        }
        RefinerSettings settings = RefinerSettings.RECORDED
                .withLookAhead(Duration.ofMillis(Math.round(1000 * lookAheadSeconds)))
                .withGroupTerms(!withoutGroupTerms);
        return kind.create(settings, models.read(TopologyModel.FORMAT), models.read(EnergyModel.FORMAT));
    }

    private void refuseToReplaceInput(Path result) {
        try {
            for (Path file : input.inputs()) {
                if (Files.exists(result) && Files.isSameFile(file, result)) {
                    throw BadInputException.in(result, "this is part of the input; write the result elsewhere");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void summarise(AssociationStatus status, ResultRows rows, long corruptFrames, long exhaustedWindows) {
        String order = status.cues().stream()
                .map(entry -> entry.cue().name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .collect(Collectors.joining(", "));
        err().printf(
                        Locale.ROOT,
                        "%d frames gave %d tracks with %d boxes. Confident score: %.3g. Cue order: %s.%n",
                        status.frames(),
                        rows.tracks(),
                        rows.boxes(),
                        status.confidentScore(),
                        order);
        warn(status.badBoxes(), "Skipped %d boxes that were empty, not finite or outside the image.%n");
        warn(status.surplusBoxes(), "Skipped the weakest %d boxes of frames over the limit.%n");
        warn(corruptFrames, "Skipped %d corrupt frames.%n");
        warn(exhaustedWindows, "The refiner's work budget ran out in %d windows; its best answer until then stands.%n");
        err().flush();
    }

    private void warn(long count, String message) {
        if (count > 0) {
            err().printf(Locale.ROOT, message, count);
        }
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
