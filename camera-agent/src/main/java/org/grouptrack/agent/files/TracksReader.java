package org.grouptrack.agent.files;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grouptrack.agent.files.internal.Columns;
import org.grouptrack.agent.files.internal.Reading;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Conventions.Length;
import org.grouptrack.core.site.Conventions.Ticks;

/** Reads a tracks file by the names and the units in its header. */
final class TracksReader {
    private static final String BOX = "box";
    private static final Columns COLUMNS = new Columns("time,track,x,y", TracksReader::missing)
            .with("time", "")
            .with("frame", "")
            .with("track", "")
            .with("camera", "")
            .with(
                    "x",
                    "worldx xworld groundx posx xpos positionx xposition locationx xcoord easting centerx centrex xcenter xcentre cx")
            .with(
                    "y",
                    "worldy yworld groundy posy ypos positiony yposition locationy ycoord northing centery centrey ycenter ycentre cy")
            .with("longitude", "lon lng long")
            .with("latitude", "lat")
            .with("direction", "")
            .with(ClassColumn.ID, "classid cls categoryid category")
            .with(ClassColumn.NAME, "categoryname objecttype agenttype")
            .with(BOX, "xmin x1 xtl left bbleft bboxleft bbox xyxy");

    private record Frame(String camera, double time) {}

    private final Path file;
    private final CsvTable table;
    private final Reading reading;
    private final String timeColumn;
    private final String xColumn;
    private final String yColumn;
    private final Length unit;
    private final DirectionColumn directions;
    private final ClassColumn classes;
    private final Map<String, SortedMap<String, PathPoints>> points = new TreeMap<>();
    private final Map<Frame, Integer> crowd = new HashMap<>();
    private long unplaced;

    private TracksReader(Path file, CsvTable table, Reading reading) {
        this.file = file;
        this.table = table;
        this.reading = reading;
        this.directions = new DirectionColumn(table);
        this.classes = new ClassColumn(file, table, reading.conventions().classes());
        if (!(table.has("x") && table.has("y")) && !(table.has("longitude") && table.has("latitude"))) {
            throw BadInputException.in(
                    file,
                    "the header has boxes in an image, and no x and y on the ground; give the file to 'track',"
                            + " or name it as detections in a site file");
        }
        Optional<Ticks> ticks = reading.conventions().ticks();
        boolean byFrames = ticks.filter(Ticks::areFrames).isPresent();
        timeColumn = table.has("frame") && (byFrames || !table.has("time")) ? "frame" : "time";
        if ((timeColumn.equals("frame") && !byFrames)
                || (ticks.isEmpty() && table.unit("time").startsWith("frame"))) {
            throw BadInputException.in(
                    file, "its times are frame numbers; state the frame rate with --fps, or fps in a site file");
        }
        table.countTimeIn(ticks);
        Optional<Length> stated = reading.conventions().length();
        boolean geographic = table.has("longitude")
                && table.has("latitude")
                && (!table.has("x")
                        || !table.has("y")
                        || stated.filter(Length::isDegrees).isPresent());
        xColumn = geographic ? "longitude" : "x";
        yColumn = geographic ? "latitude" : "y";
        unit = geographic ? Length.DEGREES : stated.orElseGet(() -> unitInHeader(file, table));
    }

    private static List<String> missing(Set<String> present) {
        boolean placed = (present.contains("longitude") && present.contains("latitude")) || present.contains(BOX);
        return Stream.of("time", "track", "x", "y")
                .filter(name -> !present.contains(name)
                        && !(name.equals("time") ? present.contains("frame") : name.length() == 1 && placed))
                .toList();
    }

    private static Length unitInHeader(Path file, CsvTable table) {
        Set<Length> named = Stream.of("x", "y")
                .flatMap(axis -> Length.named(table.unit(axis)).stream())
                .collect(Collectors.toSet());
        String written = table.unit("x");
        if (named.size() > 1 || (named.isEmpty() && !written.isEmpty())) {
            throw BadInputException.in(
                    file,
                    "the header gives x in " + Names.quote(written) + " and y in " + Names.quote(table.unit("y"))
                            + "; state the metres in one unit with --units, or units in a site file");
        }
        return named.stream().findFirst().orElse(Length.METRE);
    }

    static TracksFile read(Path file, Reading reading) {
        try (CsvTable table = CsvTable.withUnits(file, COLUMNS)) {
            TracksReader reader = new TracksReader(file, table, reading);
            while (table.next()) {
                reader.addRow();
            }
            return reader.result();
        }
    }

    private void addRow() {
        if (!classes.takesRow()) {
            return;
        }
        // A row that ends before its position was cut off, which is a fault; an empty field is not.
        if ((table.isAbsent(xColumn) || table.isAbsent(yColumn)) && table.reaches(xColumn) && table.reaches(yColumn)) {
            unplaced++;
            return;
        }
        String camera = table.has("camera") ? table.id("camera") : TracksFile.ONLY_CAMERA;
        double time = table.time(timeColumn);
        Vec2 place;
        try {
            place = reading.place(table.number(xColumn), table.number(yColumn), unit);
        } catch (IllegalArgumentException e) {
            throw table.error(String.valueOf(e.getMessage()));
        }
        double direction = directions.next();
        PathPoints path = points.computeIfAbsent(camera, key -> new TreeMap<>())
                .computeIfAbsent(table.id("track"), track -> new PathPoints(file, "track " + Names.quote(track)));
        path.add(time, place.x(), place.y(), direction, table.lineNumber());
        classes.see(path);
        if (crowd.merge(new Frame(camera, time), 1, Integer::sum) > TracksFile.MAX_PEOPLE_PER_FRAME) {
            throw table.error("one frame has more than the limit of " + TracksFile.MAX_PEOPLE_PER_FRAME + " people");
        }
    }

    private TracksFile result() {
        if (points.isEmpty() && unplaced > 0) {
            throw BadInputException.in(file, "none of its " + unplaced + " rows has a position");
        }
        classes.report(file);
        points.values().forEach(tracks -> tracks.values().removeIf(track -> !classes.isPerson(track)));
        Map<String, String> names = reading.cameraNames(points.keySet());
        // One value under a name like sensor_id may be a serial number, and not what the site calls the camera.
        boolean named = table.header().stream()
                .anyMatch(column -> column.name().equals("camera")
                        && (column.key().equals("camera")
                                || Set.copyOf(names.values()).size() > 1
                                || names.values().stream().anyMatch(reading.cameras()::contains)));
        Map<String, SortedMap<String, PathPoints>> merged = new TreeMap<>();
        points.forEach((written, tracks) -> {
            String camera = named ? names.getOrDefault(written, written) : TracksFile.ONLY_CAMERA;
            SortedMap<String, PathPoints> own = merged.computeIfAbsent(camera, key -> new TreeMap<>());
            tracks.forEach((track, path) -> own.merge(track, path, PathPoints::plus));
        });
        boolean directed = directions.isUsable(file);
        SortedMap<String, List<Tracklet>> cameras = new TreeMap<>();
        Map<String, List<Trajectory>> paths = new TreeMap<>();
        merged.forEach((camera, tracks) -> {
            List<Tracklet> people = tracks.entrySet().stream()
                    .map(track -> track.getValue().toTracklet(camera, track.getKey(), directed))
                    .toList();
            cameras.put(camera, people);
            paths.put(camera, people.stream().map(Tracklet::path).toList());
        });
        reading.report(file, unit, unplaced, paths);
        // Times since 1970 show their unit by their size.
        Ticks ticks = table.timeForm() == TimeForm.SECONDS ? table.ticks() : Ticks.SECONDS;
        return new TracksFile(cameras, named, table.timeForm(), ticks);
    }
}
