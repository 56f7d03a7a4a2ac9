package org.grouptrack.cli.setup;

import static org.grouptrack.cli.setup.YamlText.path;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.agent.calibration.CalibrationFit;
import org.grouptrack.agent.calibration.PointPair;
import org.grouptrack.agent.files.Numbers;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.Lens;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.tracking.ImageSize;

/**
 * The matching points that were clicked for a camera. As an edit, no points remove its calibration.
 *
 * @param size of the picture that they were clicked in
 * @param lens {@code none}, {@code fit} to find its distortion from the points, or {@code keep} for the site file's
 */
record CalibrationForm(String camera, ImageSize size, List<PointPair> pairs, String lens) implements Draft.Edit {
    /** How far a view's corner may be from a computed one, as a share of the view's extent, and still be that one. */
    private static final double SAME_VIEW = 0.02;

    /** The points that a camera's calibration was fitted to; none if the file has a matrix. */
    static List<PointPair> pairsOf(YamlText text, List<Object> camera) {
        Numbers numbers = new Numbers(true);
        return text.get(camera, "calibration", "points")
                .valueStream()
                .map(row -> row.valueStream()
                        .flatMap(item -> item.isArray() ? item.valueStream() : Stream.of(item))
                        .mapToDouble(item -> numbers.parse(item.asText().strip()))
                        .toArray())
                .map(row -> new PointPair(new Vec2(row[0], row[1]), new Vec2(row[2], row[3])))
                .toList();
    }

    static List<List<Double>> rows(List<PointPair> pairs) {
        return pairs.stream()
                .map(pair -> Stream.concat(
                                Coordinates.pixels(pair.pixel()).stream(), Coordinates.metres(pair.ground()).stream())
                        .toList())
                .toList();
    }

    /** @throws IllegalArgumentException with a sentence for the user, if the points give no calibration */
    CalibrationFit fit(Camera old) {
        return switch (lens) {
            case "fit" -> CalibrationFit.withDistortion(pairs, size);
            case "keep" ->
                CalibrationFit.through(old.calibration().map(this::atThisSize).orElse(Lens.IDEAL), pairs, size);
            default -> CalibrationFit.through(Lens.IDEAL, pairs, size);
        };
    }

    private Lens atThisSize(Calibration old) {
        double zoom = size.width() / (double) old.size().width();
        Lens kept = old.lens();
        return new Lens(
                kept.focal() * zoom, kept.centre().times(zoom), kept.k1(), kept.k2(), kept.p1(), kept.p2(), kept.k3());
    }

    @Override
    public YamlText apply(Draft.Version before) {
        List<Object> at = before.pathOf(camera);
        Camera old = before.site().camera(camera);
        YamlText text = pairs.isEmpty() ? SiteEdits.keepingSharedGround(before) : before.text();
        ImageSize drawnOn = old.calibration().map(Calibration::size).orElse(size);
        if (size.isKnown() && !drawnOn.equals(size)) {
            text = text.set(
                    path(at, "ignore"),
                    old.ignore().stream()
                            .map(region -> Coordinates.pixels(region, drawnOn, size))
                            .toList());
        }
        boolean ownView = !old.view().isEmpty() && !hasComputedView(old, pairsOf(before.text(), at));
        if (pairs.isEmpty()) {
            return (ownView ? text : text.remove(path(at, "view"))).remove(path(at, "calibration"));
        }
        Calibration fitted = fit(old).requireConsistent().calibration();
        text = text.set(path(at, "calibration", "size"), List.of(size.width(), size.height()))
                .set(path(at, "calibration", "points"), rows(pairs))
                .remove(path(at, "calibration", "homography"));
        if (!old.calibration().map(Calibration::lens).equals(Optional.of(fitted.lens()))) {
            text = text.set(path(at, "calibration", "lens"), section(fitted.lens()));
        }
        return ownView ? text : text.set(path(at, "view"), Coordinates.metres(FitDrawing.view(fitted, pairs)));
    }

    /** Whether the camera's view came from its calibration. One that the user typed is left alone. */
    private static boolean hasComputedView(Camera camera, List<PointPair> pairs) {
        List<Vec2> view = camera.view();
        List<Vec2> computed = camera.calibration()
                .map(calibration -> FitDrawing.view(calibration, pairs))
                .orElse(List.of());
        double extent = view.stream().mapToDouble(view.get(0)::distanceTo).max().orElseThrow();
        return computed.size() == view.size()
                && IntStream.range(0, view.size())
                        .allMatch(i -> view.get(i).distanceTo(computed.get(i)) <= SAME_VIEW * extent);
    }

    private static Map<String, Object> section(Lens lens) {
        Map<String, Object> keys = new LinkedHashMap<>();
        if (!lens.isIdeal()) {
            keys.put("focal", lens.focal());
            keys.put("centre", Coordinates.pixels(lens.centre()));
            keys.put("k1", lens.k1());
            new TreeMap<>(Map.of("k2", lens.k2(), "k3", lens.k3(), "p1", lens.p1(), "p2", lens.p2()))
                    .forEach((key, value) -> keys.put(key, value == 0 ? "" : value));
            keys.values().removeIf(""::equals);
        }
        return keys;
    }
}
