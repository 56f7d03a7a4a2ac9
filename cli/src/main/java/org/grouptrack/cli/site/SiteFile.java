package org.grouptrack.cli.site;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.AlertSettings;
import org.grouptrack.core.site.Area;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.KafkaSettings;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.core.site.Retention;
import org.grouptrack.core.site.ServiceSettings;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.site.TimeSettings;
import org.grouptrack.core.site.TrackingSettings;

/** Reads a site file. Each section has a reader of its own; no file that the site names is opened here. */
public final class SiteFile {
    /** The newest format that this program reads, and that of a file that states none. */
    private static final int VERSION = 1;

    private static final List<String> KEYS = List.of(
            "version",
            "site",
            "ground",
            "cameras",
            "tracking",
            "kafka",
            "linking",
            "time",
            "service",
            "retention",
            "plan",
            "areas",
            "alerts");
    private static final List<String> CAMERA_KEYS =
            List.of("id", "name", "zone", "view", "source", "calibration", "tracking", "ignore");

    private SiteFile() {}

    public static Site read(Path file) {
        return read(YamlFile.read(file));
    }

    /** The site that a file would describe if it held a text. */
    public static Site parse(Path file, String text) {
        return read(YamlFile.parse(file, text));
    }

    private static Site read(YamlValue root) {
        // A newer file may have keys that are unknown here, so its version is the first thing to say.
        for (Map.Entry<YamlValue, YamlValue> entry : root.entries()) {
            YamlValue value = entry.getValue();
            if (entry.getKey().text().equalsIgnoreCase("version") && value.integer(1, Integer.MAX_VALUE) > VERSION) {
                throw value.error("the site file has format version " + value.text() + ", but this program reads up to "
                        + VERSION + "; upgrade GroupTrack");
            }
        }
        return root.section(KEYS, SiteFile::site);
    }

    private static Site site(YamlSection site) {
        TrackingSettings tracking = site.optional("tracking")
                .map(value -> TrackingSection.read(value, TrackingSettings.DEFAULT))
                .orElse(TrackingSettings.DEFAULT);
        List<Camera> cameras = SourceSection.onOneClock(cameras(site.required("cameras"), tracking));
        GroundMode ground = site.optional("ground")
                .map(value -> value.choice(Map.of("shared", GroundMode.SHARED, "per-camera", GroundMode.PER_CAMERA)))
                .orElse(cameras.stream().anyMatch(Camera::hasOwnGround) ? GroundMode.PER_CAMERA : GroundMode.SHARED);
        List<Area> areas = site.optional("areas")
                .map(list -> PlanSection.areas(list, ground, cameras))
                .orElse(List.of());
        return new Site(
                site.required("site").text(),
                ground,
                cameras,
                site.optional("kafka").map(KafkaSection::read).orElse(KafkaSettings.DEFAULT),
                site.optional("time").map(TimeSection::read).orElse(TimeSettings.DEFAULT),
                site.optional("service").map(ServiceSection::read).orElse(ServiceSettings.DEFAULT),
                site.optional("retention").map(RetentionSection::read).orElse(Retention.DEFAULT),
                site.optional("linking").map(LinkingSection::read).orElse(LinkingSettings.DEFAULT),
                site.optional("plan").map(PlanSection::plan),
                areas,
                site.optional("alerts")
                        .map(new AlertsSection(cameras, areas)::read)
                        .orElse(AlertSettings.NONE));
    }

    private static List<Camera> cameras(YamlValue list, TrackingSettings tracking) {
        List<Camera> cameras = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (YamlValue entry : list.list()) {
            Camera camera = entry.section(CAMERA_KEYS, section -> camera(section, tracking));
            if (!ids.add(camera.id())) {
                throw entry.error("the camera id " + Names.quote(camera.id()) + " is used twice");
            }
            cameras.add(camera);
        }
        if (cameras.isEmpty()) {
            throw list.error("the site needs at least one camera");
        }
        return cameras;
    }

    private static Camera camera(YamlSection camera, TrackingSettings tracking) {
        String id = camera.required("id").text();
        return new Camera(
                id,
                camera.optional("name").map(YamlValue::text).orElse(id),
                camera.optional("zone").map(YamlValue::text).orElse(Camera.DEFAULT_ZONE),
                camera.optional("view").map(SiteFile::outline).orElse(List.of()),
                camera.optional("source").map(SourceSection::read),
                camera.optional("calibration").map(CalibrationSection::read),
                camera.optional("tracking")
                        .map(value -> TrackingSection.read(value, tracking))
                        .orElse(tracking),
                IgnoreSection.read(camera));
    }

    private static List<Vec2> outline(YamlValue view) {
        if (view.list().size() < 3) {
            throw view.error("view needs at least three [x, y] corners");
        }
        return view.list().stream()
                .map(corner -> corner.numbers(2))
                .map(xy -> new Vec2(xy[0], xy[1]))
                .toList();
    }
}
