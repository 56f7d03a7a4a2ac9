package org.grouptrack.core.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.jspecify.annotations.Nullable;

/**
 * A ground plane for a camera that nobody measured. People are taken to be 1.7 m tall, which fixes the scale across the
 * view. The scale along it also needs the focal length, taken to be the image's width (a 53 degree lens). x runs to the
 * right, y away from the camera, and the origin is where the first person stood.
 *
 * <p>The estimate is refitted each time the sample has grown by half, and frozen once the sample is full, because every
 * refit moves people who stand still.
 */
final class GroundFromHeights implements GroundPlane {
    private static final double PERSON_METRES = 1.7;

    /** Consecutive frames repeat the same evidence. */
    private static final double SAMPLE_SECONDS = 0.25;

    private static final int FULL_SAMPLE = 4000;

    /** A box this many times off the line is not standing on the plane, so its own height says more. */
    private static final double TRUSTED_RATIO = 2;

    /** Beyond this the linear model of height no longer holds. */
    private static final double STEEPEST_RADIANS = Math.toRadians(45);

    private final List<Box> sample = new ArrayList<>();
    private final boolean sizeKnown;
    private double width;
    private double height;
    private double sampledSeconds = Double.NEGATIVE_INFINITY;
    private int fittedCount;
    private @Nullable View view;

    GroundFromHeights(int imageWidth, int imageHeight) {
        sizeKnown = imageWidth > 0 && imageHeight > 0;
        width = imageWidth;
        height = imageHeight;
    }

    @Override
    public void observe(Box person, double seconds) {
        boolean due = seconds == sampledSeconds || Math.abs(seconds - sampledSeconds) >= SAMPLE_SECONDS;
        if (!due || sample.size() >= FULL_SAMPLE || !(person.height() > 0) || isCut(person)) {
            return;
        }
        sampledSeconds = seconds;
        sample.add(person);
        if (!sizeKnown) {
            height = Math.max(height, person.bottom());
            width = Math.max(Math.max(width, person.right()), height * 4 / 3);
        }
    }

    @Override
    public Optional<Vec2> locate(Box person) {
        if (!(person.height() > 0)) {
            return Optional.empty();
        }
        View current = view().orElseGet(() -> fit(List.of(person)));
        double expected = current.line.at(person.bottom());
        double tall = Math.min(Math.max(expected, person.height() / TRUSTED_RATIO), person.height() * TRUSTED_RATIO);
        return Optional.of(current.place(person.centreX(), tall).minus(current.origin()));
    }

    @Override
    public Optional<Vec2> toImage(Vec2 ground) {
        return view().flatMap(current -> current.pixel(ground.plus(current.origin())));
    }

    private boolean isCut(Box person) {
        return sizeKnown && (person.top() <= 1 || person.bottom() >= height - 1);
    }

    private Optional<View> view() {
        boolean grown = 2 * sample.size() >= 3 * fittedCount || sample.size() == FULL_SAMPLE;
        if (grown && sample.size() > fittedCount) {
            view = fit(sample);
            fittedCount = sample.size();
        }
        return Optional.ofNullable(view);
    }

    private View fit(List<Box> people) {
        HeightByRow line = HeightByRow.fit(people);
        Box first = people.get(0);
        double focal = width > 0 ? width : Math.max(first.right(), 4 * first.height());
        double horizon = -line.intercept() / line.slope();
        double pitch = Math.min(STEEPEST_RADIANS, Math.abs(Math.atan((height / 2 - horizon) / focal)));
        return new View(line, focal, PERSON_METRES * Math.cos(pitch), first);
    }

    /**
     * One estimate of the camera.
     *
     * @param foreshortenedMetres a person's height as the tilted camera sees it
     */
    private record View(HeightByRow line, double focal, double foreshortenedMetres, Box first) {
        Vec2 place(double column, double tall) {
            return new Vec2((column - focal / 2) * foreshortenedMetres / tall, focal * PERSON_METRES / tall);
        }

        Vec2 origin() {
            return place(first.centreX(), Math.max(line.at(first.bottom()), first.height() / TRUSTED_RATIO));
        }

        Optional<Vec2> pixel(Vec2 placed) {
            if (!(placed.y() > 0)) {
                return Optional.empty();
            }
            double tall = focal * PERSON_METRES / placed.y();
            return Optional.of(new Vec2(
                    placed.x() * tall / foreshortenedMetres + focal / 2, (tall - line.intercept()) / line.slope()));
        }
    }
}
