package org.grouptrack.cli.grouping;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.cli.internal.UnitOptions;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.groups.heads.HeadDirection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "heads",
        description = "Prints the mean error of head directions in degrees, beside that of the walking direction.",
        footer = "%nExample:%n  grouptrack eval heads tracks.csv truth.csv heads.csv")
final class EvalHeadsCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "TRACKS.csv", description = "time,track,x,y")
    Path tracks;

    @Parameters(index = "1", paramLabel = "TRUTH.csv", description = "time,track,direction")
    Path truth;

    @Parameters(
            index = "2",
            paramLabel = "RESULT.csv",
            description = "From 'heads'. Each label takes the row nearest in time.")
    Path result;

    @Mixin
    UnitOptions units = new UnitOptions();

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Score only the labels from this time on, written as in the tracks file.")
    @Nullable
    String from;

    @Override
    public void run() {
        TracksFile file = units.tracks(tracks);
        if (file.cameras().isEmpty()) {
            throw BadInputException.in(tracks, "there are no tracks");
        }
        double fromSeconds = from == null ? Double.NEGATIVE_INFINITY : UnitOptions.seconds("--from", from, file);
        Map<String, List<HeadDirection>> results = HeadLabels.readResult(result, file);
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        DoubleSummaryStatistics walkingErrors = new DoubleSummaryStatistics();
        HeadLabels.read(truth, file).forEach((camera, labels) -> {
            Map<String, Trajectory> paths = new HashMap<>();
            for (Tracklet person : file.cameras().getOrDefault(camera, List.of())) {
                paths.put(person.track(), person.path());
            }
            Map<String, NavigableMap<Double, Double>> found = new HashMap<>();
            for (HeadDirection head : results.getOrDefault(camera, List.of())) {
                found.computeIfAbsent(head.track(), track -> new TreeMap<>()).put(head.seconds(), head.degrees());
            }
            for (HeadDirection label : labels) {
                Trajectory path = paths.get(label.track());
                if (path == null || label.seconds() < fromSeconds) {
                    continue;
                }
                NavigableMap<Double, Double> own = found.get(label.track());
                if (own == null) {
                    throw BadInputException.in(result, "there is no direction for track " + Names.quote(label.track()));
                }
                Map.Entry<Double, Double> row = nearest(own, label.seconds());
                errors.accept(between(row.getValue(), label.degrees()));
                walkingErrors.accept(between(walkingDegrees(path, row.getKey()), label.degrees()));
            }
        });
        if (errors.getCount() == 0) {
            throw BadInputException.in(truth, "no label to be scored names a track in " + tracks);
        }
        spec.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "{\"labels\": %d, \"error\": %.1f, \"walking\": %.1f}%n",
                        errors.getCount(),
                        errors.getAverage(),
                        walkingErrors.getAverage());
        spec.commandLine().getOut().flush();
    }

    private static Map.Entry<Double, Double> nearest(NavigableMap<Double, Double> rows, double seconds) {
        Map.Entry<Double, Double> before = rows.floorEntry(seconds);
        Map.Entry<Double, Double> after = rows.ceilingEntry(seconds);
        if (before == null || after == null) {
            return before == null ? rows.firstEntry() : before;
        }
        return seconds - before.getKey() <= after.getKey() - seconds ? before : after;
    }

    /** The direction from the point before to the point after. */
    private static double walkingDegrees(Trajectory path, double seconds) {
        int point = Math.min(path.size() - 1, path.indexAtOrAfter(seconds));
        Vec2 move = path.point(Math.min(path.size() - 1, point + 1)).minus(path.point(Math.max(0, point - 1)));
        return Math.toDegrees(Math.atan2(move.y(), move.x()));
    }

    private static double between(double a, double b) {
        return Math.abs(Math.IEEEremainder(a - b, 360));
    }
}
