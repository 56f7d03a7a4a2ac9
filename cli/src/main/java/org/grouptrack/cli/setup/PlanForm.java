package org.grouptrack.cli.setup;

import static org.grouptrack.cli.setup.YamlText.path;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.grouptrack.agent.calibration.PointPair;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.Area;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Plan;

/**
 * Where the plan's picture lies on the ground.
 *
 * @param picture its path from the site file
 * @param height of the picture in pixels
 * @param origin the pixel of the ground's (0, 0); empty for the bottom left corner
 * @param carry whether calibrations, views and areas keep their places on the picture, and so get other metres
 */
record PlanForm(String picture, double height, double scale, Optional<Vec2> origin, boolean carry)
        implements Draft.Edit {
    @Override
    public YamlText apply(Draft.Version before) {
        Plan plan = new Plan(picture, scale, origin);
        YamlText text = before.text()
                .set(path("plan", "picture"), picture)
                .set(path("plan", "scale"), scale)
                .set(path("plan", "origin"), origin.map(Coordinates::pixels).orElse(List.of()));
        Plan old = before.site().plan().orElse(plan);
        double factor = scale / old.metresPerPixel();
        Vec2 shift = plan.toGround(Vec2.ZERO, height)
                .minus(old.toGround(Vec2.ZERO, height).times(factor));
        return carry && (factor != 1 || shift.length() > 0) ? moved(text, before, factor, shift) : text;
    }

    private static YamlText moved(YamlText start, Draft.Version before, double factor, Vec2 shift) {
        UnaryOperator<Vec2> move = point -> point.times(factor).plus(shift);
        YamlText text = start;
        for (Camera camera : before.cameras()) {
            List<Object> at = before.pathOf(camera.id());
            List<PointPair> pairs = CalibrationForm.pairsOf(text, at).stream()
                    .map(pair -> new PointPair(pair.pixel(), move.apply(pair.ground())))
                    .toList();
            if (!pairs.isEmpty()) {
                text = text.set(path(at, "calibration", "points"), CalibrationForm.rows(pairs));
            } else if (camera.calibration().isPresent()) {
                List<Double> m = camera.calibration().get().homography().entries();
                text = text.set(
                        path(at, "calibration", "homography"),
                        List.of(row(m, 0, factor, shift.x()), row(m, 3, factor, shift.y()), m.subList(6, 9)));
            }
            text = text.set(
                    path(at, "view"),
                    Coordinates.metres(camera.view().stream().map(move).toList()));
        }
        List<Area> areas = before.site().areas();
        for (int i = 0; i < areas.size(); i++) {
            text = text.set(
                    path("areas", i, "polygon"),
                    Coordinates.metres(areas.get(i).polygon().stream().map(move).toList()));
        }
        return text;
    }

    private static List<Double> row(List<Double> matrix, int first, double factor, double shift) {
        return IntStream.range(0, 3)
                .mapToObj(i -> factor * matrix.get(first + i) + shift * matrix.get(6 + i))
                .toList();
    }
}
