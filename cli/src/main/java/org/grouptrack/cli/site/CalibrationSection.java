package org.grouptrack.cli.site;

import java.util.List;
import org.grouptrack.agent.calibration.CalibrationFit;
import org.grouptrack.agent.calibration.PointPair;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.Homography;
import org.grouptrack.core.geometry.Lens;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.tracking.ImageSize;

/** Reads the {@code calibration} section of a site file: a matrix, or the point pairs to fit one to. */
final class CalibrationSection {
    private static final List<String> LENS_KEYS = List.of("focal", "centre", "k1", "k2", "p1", "p2", "k3");
    private static final int LONGEST_SIDE = 100_000;

    private CalibrationSection() {}

    static Calibration read(YamlValue value) {
        return value.section(List.of("size", "homography", "points", "lens"), CalibrationSection::calibration);
    }

    /** An image's size as {@code [width, height]}. */
    static ImageSize size(YamlValue value) {
        if (!value.isList() || value.list().size() != 2) {
            throw value.error("size needs [width, height] in pixels");
        }
        List<YamlValue> sides = value.list();
        return new ImageSize(sides.get(0).integer(1, LONGEST_SIDE), sides.get(1).integer(1, LONGEST_SIDE));
    }

    private static Calibration calibration(YamlSection section) {
        if (section.optional("homography").isPresent()
                == section.optional("points").isPresent()) {
            throw section.error("a calibration needs exactly one of homography, points");
        }
        ImageSize size = size(section.required("size"));
        Lens lens = section.optional("lens").map(value -> lens(value, size)).orElse(Lens.IDEAL);
        if (section.optional("homography").isPresent()) {
            return new Calibration(
                    size, Homography.of(section.required("homography").numbers(9)), lens);
        }
        List<PointPair> pairs = section.required("points").list().stream()
                .map(row -> row.numbers(4))
                .map(row -> new PointPair(new Vec2(row[0], row[1]), new Vec2(row[2], row[3])))
                .toList();
        return CalibrationFit.through(lens, pairs, size).requireConsistent().calibration();
    }

    private static Lens lens(YamlValue value, ImageSize size) {
        return value.section(
                LENS_KEYS,
                lens -> new Lens(
                        lens.required("focal").number(),
                        lens.optional("centre")
                                .map(centre -> centre.numbers(2))
                                .map(xy -> new Vec2(xy[0], xy[1]))
                                .orElse(new Vec2(size.width() / 2.0, size.height() / 2.0)),
                        lens.required("k1").number(),
                        coefficient(lens, "k2"),
                        coefficient(lens, "p1"),
                        coefficient(lens, "p2"),
                        coefficient(lens, "k3")));
    }

    private static double coefficient(YamlSection lens, String key) {
        return lens.optional(key).map(YamlValue::number).orElse(0.0);
    }
}
