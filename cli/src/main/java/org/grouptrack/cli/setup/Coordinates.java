package org.grouptrack.cli.setup;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.ImageSize;

/** Points as the site file has them: rows of numbers, with no more digits than a click can mean. */
final class Coordinates {
    private Coordinates() {}

    /** To a millimetre. */
    static List<Double> metres(Vec2 point) {
        return List.of(round(point.x(), 3), round(point.y(), 3));
    }

    static List<List<Double>> metres(List<Vec2> points) {
        return points.stream().map(Coordinates::metres).toList();
    }

    /** To a tenth of a pixel. */
    static List<Double> pixels(Vec2 point) {
        return List.of(round(point.x(), 1), round(point.y(), 1));
    }

    /** Points of a picture of one size, in the same picture at another. */
    static List<List<Double>> pixels(List<Vec2> points, ImageSize from, ImageSize to) {
        if (!from.isKnown() || !to.isKnown()) {
            throw new BadInputException("the camera's picture is needed for this, and has not come yet");
        }
        return points.stream()
                .map(point -> pixels(
                        new Vec2(point.x() * to.width() / from.width(), point.y() * to.height() / from.height())))
                .toList();
    }

    /** Rows as they are typed in the file. */
    static List<List<String>> typed(JsonNode rows) {
        return rows.valueStream()
                .map(row -> row.valueStream().map(JsonNode::asText).toList())
                .toList();
    }

    private static double round(double value, int decimals) {
        if (!Double.isFinite(value)) {
            throw new BadInputException("a coordinate is not a finite number");
        }
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
    }
}
