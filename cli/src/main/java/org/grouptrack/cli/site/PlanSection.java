package org.grouptrack.cli.site;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Area;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Plan;

/** Reads the {@code plan} and {@code areas} sections of a site file. */
final class PlanSection {

    private PlanSection() {}

    static Plan plan(YamlValue value) {
        return value.section(
                List.of("picture", "scale", "origin"),
                section -> new Plan(
                        section.required("picture").path().toString(),
                        section.required("scale").number(),
                        section.optional("origin").map(PlanSection::point)));
    }

    static List<Area> areas(YamlValue list, GroundMode ground, List<Camera> cameras) {
        Map<String, Area> areas = new LinkedHashMap<>();
        for (YamlValue entry : list.list()) {
            Area area = entry.section(List.of("name", "polygon", "camera"), section -> area(section, cameras));
            if (ground == GroundMode.PER_CAMERA && area.camera().isEmpty()) {
                throw entry.error("the area " + Names.quote(area.name())
                        + " needs a camera, since each camera of this site has a ground of its own");
            }
            if (areas.put(area.name(), area) != null) {
                throw entry.error("the area's name " + Names.quote(area.name()) + " is used twice");
            }
        }
        return List.copyOf(areas.values());
    }

    /** The id of one of the site's cameras. */
    static String camera(YamlValue value, List<Camera> cameras) {
        List<String> ids = cameras.stream().map(Camera::id).toList();
        if (!ids.contains(value.text())) {
            throw value.error(
                    "the site has no camera " + Names.quote(value.text()) + Names.suggestion(value.text(), ids));
        }
        return value.text();
    }

    private static Area area(YamlSection section, List<Camera> cameras) {
        return new Area(
                section.required("name").text(),
                section.required("polygon").list().stream()
                        .map(PlanSection::point)
                        .toList(),
                section.optional("camera").map(value -> camera(value, cameras)));
    }

    private static Vec2 point(YamlValue value) {
        double[] xy = value.numbers(2);
        return new Vec2(xy[0], xy[1]);
    }
}
