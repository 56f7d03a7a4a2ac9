package org.grouptrack.agent.files.internal;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.grouptrack.agent.plausibility.internal.Doubt;
import org.grouptrack.agent.plausibility.internal.Speeds;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.Conventions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How a file of tracks or observations is to be read.
 *
 * @param cameras the site's camera ids, whose spelling the result takes; empty without a site
 * @param grid shared by the files of one site, so that their degrees come to one ground
 */
public record Reading(Conventions conventions, List<String> cameras, Utm grid) {
    private static final Logger LOG = LoggerFactory.getLogger(Reading.class);
    private static final Pattern WHOLE = Pattern.compile("^(-?\\d+)\\.0+$");

    /** A file that belongs to no site. */
    public static Reading alone(Conventions conventions) {
        return new Reading(conventions, List.of(), new Utm());
    }

    /** A position in metres. One that cannot be projected is an {@link IllegalArgumentException}. */
    public Vec2 place(double x, double y, Conventions.Length unit) {
        return unit.isDegrees() ? grid.project(x, y) : new Vec2(x * unit.metres(), y * unit.metres());
    }

    /**
     * The one name of each of a file's camera names. Names that differ only in case are one camera, unless the site has
     * both. It is spelled as in the site, or else as the first of them in the alphabet.
     */
    public Map<String, String> cameraNames(Collection<String> written) {
        Map<String, String> ignoringCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Stream.concat(cameras.stream(), written.stream().sorted())
                .forEach(name -> ignoringCase.putIfAbsent(name, name));
        Map<String, String> names = new HashMap<>();
        written.forEach(name -> names.put(name, cameras.contains(name) ? name : ignoringCase.getOrDefault(name, name)));
        return names;
    }

    /** A whole number as it was before a program wrote it as a fraction, as pandas does beside a gap; other text as it is. */
    public static String withoutZeroFraction(String id) {
        return id.endsWith("0") ? WHOLE.matcher(id).replaceFirst("$1") : id;
    }

    /** Tells the user what was left out or converted, and of cameras whose paths cannot be people's. */
    public void report(Path file, Conventions.Length unit, long unplaced, Map<String, List<Trajectory>> paths) {
        if (unplaced > 0) {
            LOG.warn("{}: skipped {} rows whose position is empty or NaN", file, unplaced);
        }
        if (unit.isDegrees() && !paths.isEmpty()) {
            LOG.info("{}: degrees are projected to metres in {}", file, grid);
        }
        Map<String, Doubt> doubts = new TreeMap<>();
        paths.forEach((camera, own) -> Speeds.of(own).ofFile().ifPresent(doubt -> doubts.put(camera, doubt)));
        doubts.entrySet().stream()
                .findFirst()
                .ifPresent(first -> LOG.warn(
                        "{}{}{}: {}",
                        file,
                        paths.size() > 1 ? ", camera " + first.getKey() : "",
                        doubts.size() > 1 ? " and " + (doubts.size() - 1) + " more" : "",
                        first.getValue().text()));
    }
}
