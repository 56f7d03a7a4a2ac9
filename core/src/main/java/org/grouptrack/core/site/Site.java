package org.grouptrack.core.site;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;

/** One campus: its cameras, and the settings that all of its processes share. */
public record Site(
        String name,
        GroundMode ground,
        List<Camera> cameras,
        KafkaSettings kafka,
        TimeSettings time,
        ServiceSettings service,
        Retention retention,
        LinkingSettings linking,
        Optional<Plan> plan,
        List<Area> areas,
        AlertSettings alerts) {

    public Site {
        cameras = List.copyOf(cameras);
        areas = List.copyOf(areas);
    }

    /** A site without a plan, areas or alerts. */
    public Site(
            String name,
            GroundMode ground,
            List<Camera> cameras,
            KafkaSettings kafka,
            TimeSettings time,
            ServiceSettings service,
            Retention retention,
            LinkingSettings linking) {
        this(
                name,
                ground,
                cameras,
                kafka,
                time,
                service,
                retention,
                linking,
                Optional.empty(),
                List.of(),
                AlertSettings.NONE);
    }

    /** A site with the default limits for linking. */
    public Site(
            String name,
            GroundMode ground,
            List<Camera> cameras,
            KafkaSettings kafka,
            TimeSettings time,
            ServiceSettings service,
            Retention retention) {
        this(name, ground, cameras, kafka, time, service, retention, LinkingSettings.DEFAULT);
    }

    /** A site with every setting at its default. */
    public static Site of(String name, GroundMode ground, List<Camera> cameras) {
        return new Site(
                name,
                ground,
                cameras,
                KafkaSettings.DEFAULT,
                TimeSettings.DEFAULT,
                ServiceSettings.DEFAULT,
                Retention.DEFAULT);
    }

    public Site withKafka(KafkaSettings other) {
        return new Site(name, ground, cameras, other, time, service, retention, linking, plan, areas, alerts);
    }

    public Site withService(ServiceSettings other) {
        return new Site(name, ground, cameras, kafka, time, other, retention, linking, plan, areas, alerts);
    }

    /** This site with what a control room sees and is told of. */
    public Site withControlRoom(Optional<Plan> otherPlan, List<Area> otherAreas, AlertSettings otherAlerts) {
        return new Site(
                name, ground, cameras, kafka, time, service, retention, linking, otherPlan, otherAreas, otherAlerts);
    }

    /** The camera that a user named. */
    public Camera camera(String id) {
        return cameras.stream()
                .filter(camera -> camera.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException("the site has no camera " + Names.quote(id)
                        + Names.suggestion(id, cameras.stream().map(Camera::id).toList())));
    }

    /** The camera ids of each zone, in the site's order. */
    public Map<String, List<String>> zones() {
        return cameras.stream()
                .collect(Collectors.groupingBy(
                        Camera::zone, TreeMap::new, Collectors.mapping(Camera::id, Collectors.toList())));
    }
}
