package org.grouptrack.cli.simulation;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.grouptrack.agent.files.Numbers;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.files.Times;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.Descriptor;
import org.grouptrack.evaluation.simulation.Gathering;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a simulated campus as a site file, its input and its truth. */
@Command(
        name = "simulate",
        description = "Writes a simulated campus: a site file, what its cameras saw, and the truth.",
        showDefaultValues = true,
        sortOptions = false,
        footer = {
            "",
            "Example:",
            "  grouptrack simulate --cameras 9 --seconds 900 --out sim",
            "  grouptrack run sim/site.yaml --out sim/out --exit-when-done"
        })
final class SimulateCommand implements Runnable {
    /** What the cameras report. */
    enum Source {
        OBSERVATIONS,
        MEMBERS,
        TRACKS
    }

    @Spec
    private CommandSpec spec;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write.")
    private Path out;

    @Option(
            names = "--source",
            description =
                    "observations: groups; members: groups with their people's tracklets; tracks: people, ungrouped.")
    private Source source = Source.OBSERVATIONS;

    @Option(names = "--seed", description = "The same seed gives the same files.")
    private long seed = 1;

    @Option(names = "--seconds", description = "How long to simulate, rounded up to whole windows of 5 s.")
    private double seconds = 600;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "The time of the first window: seconds, an ISO-8601 instant, or now.")
    private String start = "0";

    @Option(names = "--cameras", description = "The number of cameras.")
    private int cameras = 6;

    @Option(names = "--cameras-per-zone", paramLabel = "N", description = "Cuts the campus into unconnected zones.")
    private int camerasPerZone = 100_000;

    @Option(names = "--groups-in-view", paramLabel = "MEAN", description = "Per camera, lone people included.")
    private double groupsInView = 3;

    @Option(names = "--lone-share", paramLabel = "SHARE", description = "Of arrivals, those that are one person.")
    private double loneShare = 0.45;

    @Option(
            names = "--regrouping-share",
            paramLabel = "SHARE",
            description = "Of groups, those that split, merge or re-form.")
    private double regroupingShare = 0.25;

    @Option(names = "--miss-rate", paramLabel = "CHANCE", description = "Of missed positions and of occlusions.")
    private double missRate = 0.03;

    @Option(names = "--min-gap", paramLabel = "METRES", description = "The shortest blind gap between views.")
    private double minGap = 2;

    @Option(names = "--max-gap", paramLabel = "METRES", description = "The longest blind gap between views.")
    private double maxGap = 70;

    @Option(names = "--ground", description = "shared, or per-camera for uncalibrated cameras.")
    private GroundMode ground = GroundMode.SHARED;

    @Option(
            names = "--descriptors",
            split = ",",
            arity = "0..1",
            paramLabel = "KIND",
            description = "The appearance in observations: hsv, embedding, sift; none when the list is left out.")
    private Set<Descriptor> descriptors = EnumSet.of(Descriptor.HSV);

    @Option(
            names = "--gatherings",
            split = ",",
            paramLabel = "KIND",
            description = "Gives each camera a place where people stand, in turn: circles, queue, bus_stop, tour.")
    private List<Gathering> gatherings = new ArrayList<>();

    @Option(names = "--directions", description = "Adds where people face to the tracks of --source tracks.")
    private boolean directions;

    @Override
    public void run() {
        if (!(seconds > 0 && Double.isFinite(seconds))) {
            throw new BadInputException("--seconds must be above 0, but is " + seconds);
        }
        if (source == Source.TRACKS && spec.commandLine().getParseResult().hasMatchedOption("--descriptors")) {
            throw new BadInputException("a tracks file holds no appearance; use --descriptors with --source members");
        }
        if (directions && source != Source.TRACKS) {
            throw new BadInputException("only a tracks file holds directions; use --directions with --source tracks");
        }
        CampusSettings settings = settings();
        CampusFiles bare = new CampusFiles(settings.withDescriptors(Set.of()), seconds);
        OutputFile.folder(out);
        if (source == Source.TRACKS) {
            bare.tracks(out.resolve("tracks.csv"));
            bare.trackTruth(out.resolve("truth.csv"));
            bare.groups(out.resolve("groups.csv"));
            bare.site(out.resolve("site.yaml"), "tracks", "tracks.csv");
        } else {
            new CampusFiles(settings, seconds)
                    .observations(out.resolve("observations.jsonl"), source == Source.MEMBERS);
            bare.observationTruth(out.resolve("truth.csv"));
            if (source == Source.MEMBERS) {
                bare.trackTruth(out.resolve("track-truth.csv"));
            }
            bare.site(out.resolve("site.yaml"), "observations", "observations.jsonl");
        }
        bare.lineage(out.resolve("lineage.csv"));
        spec.commandLine()
                .getErr()
                .println("Wrote " + out.resolve("site.yaml") + " with its simulated input and truth.");
    }

    private CampusSettings settings() {
        try {
            return CampusSettings.seeded(seed)
                    .withStartSeconds(
                            start.equals("now")
                                    ? Instant.now().getEpochSecond()
                                    : new Times(new Numbers(true)).parse(start))
                    .withCameras(cameras)
                    .withCamerasPerZone(camerasPerZone)
                    .withGroupsInView(groupsInView)
                    .withLoneShare(loneShare)
                    .withRegroupingShare(regroupingShare)
                    .withMissRate(missRate)
                    .withGapMetres(minGap, maxGap)
                    .withGround(ground)
                    .withGatherings(gatherings)
                    .withDirections(directions)
                    .withDescriptors(descriptors);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }
}
