package org.grouptrack.cli.roles;

import java.awt.geom.Line2D;
import java.nio.file.Path;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.AlertRule;
import org.grouptrack.core.site.AlertRule.Kind;
import org.grouptrack.core.site.AlertSettings;
import org.grouptrack.core.site.Area;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Plan;
import org.grouptrack.core.site.Site;
import org.grouptrack.evaluation.simulation.CameraView;
import org.grouptrack.evaluation.simulation.Campus;

/** The demo's site: the simulated campus with a drawing of it, two named areas, and a rule of each kind. */
final class DemoSite {

    private static final double MARGIN_METRES = 14;
    private static final double PIXELS_PER_METRE = 10;
    private static final double BUILDING_METRES = 9;
    private static final int TREE_ATTEMPTS = 260;

    private final List<CameraView> views;
    private final List<List<Vec2>> walkways;
    private final List<List<Vec2>> doorways;
    private final Vec2 low;
    private final Vec2 high;

    private DemoSite(Campus campus) {
        views = campus.views();
        walkways = campus.walkways();
        doorways = campus.doorways();
        List<Vec2> doors = doorways.stream().map(way -> way.get(1)).toList();
        DoubleSummaryStatistics across = doors.stream().mapToDouble(Vec2::x).summaryStatistics();
        DoubleSummaryStatistics up = doors.stream().mapToDouble(Vec2::y).summaryStatistics();
        low = new Vec2(across.getMin() - MARGIN_METRES, up.getMin() - MARGIN_METRES);
        high = new Vec2(across.getMax() + MARGIN_METRES, up.getMax() + MARGIN_METRES);
    }

    /** The site, with its plan's picture written to a file. */
    static Site of(Campus campus, GroundMode ground, Path picture) {
        DemoSite demo = new DemoSite(campus);
        OutputFile.text(picture, out -> out.write(demo.drawing()));
        Area steps = demo.area("Library steps", "library");
        Area terrace = demo.area("Cafe terrace", "cafe");
        List<AlertRule> rules = List.of(
                new AlertRule(
                        "Large group at the gate",
                        Kind.GROUP,
                        4,
                        Duration.ZERO,
                        Optional.empty(),
                        Optional.of("gate"),
                        List.of()),
                new AlertRule(
                        "Waiting on the steps",
                        Kind.STAY,
                        2,
                        Duration.ofSeconds(20),
                        Optional.of(steps),
                        Optional.empty(),
                        List.of()),
                new AlertRule(
                        "Terrace is full",
                        Kind.CROWD,
                        10,
                        Duration.ZERO,
                        Optional.of(terrace),
                        Optional.empty(),
                        List.of()));
        Vec2 origin = new Vec2(-demo.low.x(), demo.high.y()).times(PIXELS_PER_METRE);
        return Site.of(
                        "simulated-campus",
                        ground,
                        demo.views.stream()
                                .map(view -> Camera.of(view.camera(), view.camera(), view.zone(), view.outline()))
                                .toList())
                .withControlRoom(
                        Optional.of(new Plan(picture.toString(), 1 / PIXELS_PER_METRE, Optional.of(origin))),
                        List.of(steps, terrace),
                        new AlertSettings(rules, Optional.empty()));
    }

    /** The middle of a camera's view. */
    private Area area(String name, String camera) {
        List<Vec2> outline = views.stream()
                .filter(view -> view.camera().equals(camera))
                .findFirst()
                .orElseThrow()
                .outline();
        Vec2 middle = outline.stream().reduce(Vec2.ZERO, Vec2::plus).times(1.0 / outline.size());
        return new Area(
                name,
                outline.stream()
                        .map(corner -> middle.plus(corner.minus(middle).times(0.75)))
                        .toList(),
                Optional.empty());
    }

    /** In metres, with y turned over. */
    private String drawing() {
        Vec2 size = high.minus(low);
        StringBuilder svg = new StringBuilder(format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%.1f' height='%.1f' viewBox='%.2f %.2f %.2f %.2f'>%n",
                size.x() * PIXELS_PER_METRE, size.y() * PIXELS_PER_METRE, low.x(), -high.y(), size.x(), size.y()));
        svg.append(format(
                "<g transform='scale(1 -1)' stroke-linejoin='round'><rect x='%.2f' y='%.2f' width='%.2f' height='%.2f' fill='#dfecd5'/>%n",
                low.x(), low.y(), size.x(), size.y()));
        for (String paving : List.of("stroke='#cfc8b8' stroke-width='4'", "stroke='#f5f1e7' stroke-width='3.4'")) {
            ways().forEach(way -> svg.append(format("<polyline points='%s' fill='none' %s/>%n", points(way), paving)));
            views.forEach(view ->
                    svg.append(format("<polygon points='%s' fill='#f5f1e7' %s/>%n", points(view.outline()), paving)));
        }
        doorways.stream()
                .map(way -> way.get(1))
                .distinct()
                .filter(door -> isClear(door, BUILDING_METRES / 2, Stream.empty()))
                .forEach(door -> svg.append(format(
                        "<rect x='%.2f' y='%.2f' width='%.1f' height='%3$.1f' rx='0.6' fill='#d9c3b0' stroke='#b39a85' stroke-width='0.4'/>%n",
                        door.x() - BUILDING_METRES / 2, door.y() - BUILDING_METRES / 2, BUILDING_METRES)));
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < TREE_ATTEMPTS; i++) {
            Vec2 tree = low.plus(new Vec2(random.nextDouble(size.x()), random.nextDouble(size.y())));
            if (isClear(tree, 8, ways())) {
                svg.append(format(
                        "<circle cx='%.1f' cy='%.1f' r='%.1f' fill='#b9d6a8' opacity='0.8'/>%n",
                        tree.x(), tree.y(), random.nextDouble(1.4, 2.8)));
            }
        }
        return svg.append("</g></svg>\n").toString();
    }

    private Stream<List<Vec2>> ways() {
        return Stream.concat(walkways.stream(), doorways.stream());
    }

    /** Whether a point is so far from every view and from some lines. */
    private boolean isClear(Vec2 point, double metres, Stream<List<Vec2>> lines) {
        Stream<List<Vec2>> rims = views.stream()
                .map(view -> Stream.concat(
                                view.outline().stream(), view.outline().stream().limit(1))
                        .toList());
        return views.stream().noneMatch(view -> view.contains(point))
                && Stream.concat(lines, rims)
                        .noneMatch(line -> IntStream.range(1, line.size())
                                .anyMatch(i -> Line2D.ptSegDist(
                                                line.get(i - 1).x(),
                                                line.get(i - 1).y(),
                                                line.get(i).x(),
                                                line.get(i).y(),
                                                point.x(),
                                                point.y())
                                        < metres));
    }

    private static String points(List<Vec2> line) {
        return line.stream()
                .map(point -> format("%.2f,%.2f", point.x(), point.y()))
                .collect(Collectors.joining(" "));
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
