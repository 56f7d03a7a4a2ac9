package org.grouptrack.cli.site;

import java.util.Arrays;
import java.util.List;
import org.grouptrack.core.site.Calibration;

/** Reads the {@code calibration} section of a site file. */
final class CalibrationSection {
    private CalibrationSection() {}

    static Calibration read(YamlValue value) {
        return value.section(
                List.of("homography"),
                section -> new Calibration(
                        Arrays.stream(section.required("homography").numbers(9))
                                .boxed()
                                .toList()));
    }
}
