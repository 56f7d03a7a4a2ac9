package org.grouptrack.cli.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.grouptrack.agent.calibration.CalibrationFaults;
import org.grouptrack.agent.calibration.CalibrationFit;
import org.grouptrack.agent.calibration.PointPair;
import org.grouptrack.agent.calibration.internal.GridLines;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.GroundPlane;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.tracking.ImageSize;
import org.jspecify.annotations.Nullable;

/**
 * What the page shows of a calibration while its points are clicked.
 *
 * @param fault why the points give no calibration, or one that cannot be right; empty when all is well
 * @param usable whether the site file would take the points
 * @param heldOutMetres the median error of a point that is left out of the fit; null when none can be spared
 * @param expected for each point, the pixel at which the calibration sees its place on the ground
 * @param view the outline of the ground that the camera sees
 */
record FitDrawing(
        String fault,
        boolean usable,
        @Nullable Double heldOutMetres,
        List<Double> errorsMetres,
        List<Vec2> expected,
        double cellMetres,
        List<List<Vec2>> grid,
        List<Vec2> view) {
    private static final int LINE_PIECES = 40;
    private static final int CORNERS_A_SIDE = 4;
    private static final int BISECTIONS = 16;

    /** The fit of a form's points; with none, the calibration that the camera has. */
    static FitDrawing of(CalibrationForm form, Camera camera) {
        if (form.pairs().isEmpty()) {
            return camera.calibration()
                    .map(stored -> of(stored, form, "", null, List.of()))
                    .orElseGet(() -> none(""));
        }
        CalibrationFit fit;
        try {
            fit = form.fit(camera);
        } catch (IllegalArgumentException e) {
            return none(String.valueOf(e.getMessage()));
        }
        String contradiction = "";
        try {
            fit.requireConsistent();
        } catch (IllegalArgumentException e) {
            contradiction = String.valueOf(e.getMessage());
        }
        OptionalDouble heldOut = fit.heldOutMetres();
        return of(
                fit.calibration(),
                form,
                contradiction,
                heldOut.isPresent() && Double.isFinite(heldOut.getAsDouble()) ? (Double) heldOut.getAsDouble() : null,
                form.pairs().stream().map(fit::errorMetres).toList());
    }

    private static FitDrawing none(String fault) {
        return new FitDrawing(fault, false, null, List.of(), List.of(), 0, List.of(), List.of());
    }

    private static FitDrawing of(
            Calibration calibration,
            CalibrationForm form,
            String contradiction,
            @Nullable Double heldOut,
            List<Double> errors) {
        GroundPlane ground = calibration.groundPlane(form.size());
        List<Vec2> marks =
                marks(calibration, form.pairs()).stream().map(PointPair::ground).toList();
        if (marks.isEmpty()) {
            return none("the calibration puts the picture above the horizon");
        }
        GridLines grid = GridLines.around(marks, ground, form.size(), LINE_PIECES);
        return new FitDrawing(
                contradiction.isEmpty()
                        ? CalibrationFaults.ofMatrix(calibration).orElse("")
                        : contradiction,
                contradiction.isEmpty() && !form.pairs().isEmpty(),
                heldOut,
                errors,
                form.pairs().stream()
                        .map(pair -> ground.toImage(pair.ground()).orElse(pair.pixel()))
                        .toList(),
                grid.cellMetres(),
                grid.lines(),
                view(calibration, form.pairs()));
    }

    /**
     * The ground under the picture's border. Towards the horizon that has no end, so it is cut off at twice the reach of
     * the marked points, beyond which the calibration says little.
     */
    static List<Vec2> view(Calibration calibration, List<PointPair> pairs) {
        List<PointPair> marks = marks(calibration, pairs);
        GroundPlane ground = calibration.groundPlane();
        Vec2 middle = marks.stream()
                .map(PointPair::pixel)
                .reduce(Vec2.ZERO, Vec2::plus)
                .times(1.0 / Math.max(1, marks.size()));
        Vec2 centre = locate(ground, middle).orElse(null);
        if (marks.isEmpty() || centre == null) {
            return List.of();
        }
        double reach = 2
                * marks.stream()
                        .mapToDouble(mark -> mark.ground().distanceTo(centre))
                        .max()
                        .orElseThrow();
        List<Vec2> outline = new ArrayList<>();
        for (Vec2 edge : border(calibration.size())) {
            Vec2 farthest = centre;
            double share = 0;
            for (int step = 0; step < BISECTIONS && share < 1; step++) {
                double tried = share + Math.scalb(1.0, -step);
                Optional<Vec2> place = locate(
                                ground, middle.plus(edge.minus(middle).times(tried)))
                        .filter(found -> found.distanceTo(centre) <= reach);
                if (place.isPresent()) {
                    farthest = place.get();
                    share = tried;
                }
            }
            outline.add(farthest);
        }
        return outline;
    }

    private static List<Vec2> border(ImageSize size) {
        List<Vec2> corners = List.of(
                Vec2.ZERO,
                new Vec2(size.width(), 0),
                new Vec2(size.width(), size.height()),
                new Vec2(0, size.height()));
        List<Vec2> border = new ArrayList<>();
        for (int side = 0; side < 4; side++) {
            Vec2 along = corners.get((side + 1) % 4).minus(corners.get(side));
            for (int i = 0; i < CORNERS_A_SIDE; i++) {
                border.add(corners.get(side).plus(along.times(i / (double) CORNERS_A_SIDE)));
            }
        }
        return border;
    }

    /** The marked points; for a matrix that came without any, four in the lower half of the picture. */
    private static List<PointPair> marks(Calibration calibration, List<PointPair> pairs) {
        if (!pairs.isEmpty()) {
            return pairs;
        }
        ImageSize size = calibration.size();
        return Stream.of(new Vec2(0.1, 0.5), new Vec2(0.9, 0.5), new Vec2(0.9, 0.95), new Vec2(0.1, 0.95))
                .map(share -> new Vec2(share.x() * size.width(), share.y() * size.height()))
                .flatMap(pixel ->
                        locate(calibration.groundPlane(), pixel).map(place -> new PointPair(pixel, place)).stream())
                .toList();
    }

    private static Optional<Vec2> locate(GroundPlane ground, Vec2 pixel) {
        return ground.locate(new Box(pixel.x(), pixel.y(), 0, 0));
    }
}
