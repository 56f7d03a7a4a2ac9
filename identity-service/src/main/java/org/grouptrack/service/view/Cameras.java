package org.grouptrack.service.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.grouptrack.core.site.Site;
import org.grouptrack.v1.Camera;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.GroundPoint;
import org.grouptrack.v1.Zone;

/** The site's cameras, each with its health and what it sees now. */
public final class Cameras {
    private final View view;
    private final Map<String, Camera> configured = new HashMap<>();

    public Cameras(View view, Site site) {
        this.view = view;
        site.cameras()
                .forEach(camera -> configured.put(
                        camera.id(),
                        Camera.newBuilder()
                                .setId(camera.id())
                                .setDisplayName(camera.name())
                                .setZone(camera.zone())
                                .addAllOutline(camera.view().stream()
                                        .map(corner -> GroundPoint.newBuilder()
                                                .setXMetres(corner.x())
                                                .setYMetres(corner.y())
                                                .build())
                                        .toList())
                                .build()));
    }

    /** The number of cameras in the site file, or known to the linker, which may have a newer one. */
    public int count() {
        return configured.size()
                + (int) view.statuses.keySet().stream()
                        .filter(id -> !configured.containsKey(id))
                        .count();
    }

    /** Who is in view in each zone, in order of id. A group that several cameras see is counted once. */
    public List<Zone> zones() {
        Map<String, Zone.Builder> zones = new TreeMap<>();
        Function<String, Zone.Builder> empty = id -> Zone.newBuilder().setId(id);
        configured.values().forEach(camera -> zones.computeIfAbsent(camera.getZone(), empty));
        for (GroupInView group : view.database.read(GroupInView::all)) {
            Zone.Builder zone = zones.computeIfAbsent(group.zone(), empty);
            zone.setGroupCount(zone.getGroupCount() + 1)
                    .setPersonCount(zone.getPersonCount() + group.people())
                    .setLoneCount(zone.getLoneCount() + (group.people() == 1 ? 1 : 0));
        }
        return zones.values().stream().map(Zone.Builder::build).toList();
    }

    /** All cameras, in order of id. */
    public List<Camera> all() {
        Map<String, Camera.Builder> cameras = new TreeMap<>();
        configured.forEach((id, camera) -> cameras.put(id, camera.toBuilder()));
        Map<String, Double> foremost = new HashMap<>();
        view.statuses.forEach((id, status) -> {
            Camera.Builder camera = cameras.computeIfAbsent(
                    id,
                    absent -> Camera.newBuilder().setId(id).setDisplayName(id).setZone(status.getZone()));
            camera.setStatus(status);
            if (status.hasWatermarkSeconds() && status.getState() != CameraStatus.State.WRONG_CLOCK) {
                foremost.merge(camera.getZone(), status.getWatermarkSeconds(), Math::max);
            }
        });
        for (GroupInView group : view.database.read(GroupInView::all)) {
            for (GroupInView.OpenVisit visit : group.visits()) {
                Camera.Builder camera = cameras.get(visit.camera());
                if (camera != null) {
                    camera.setGroupCount(camera.getGroupCount() + 1)
                            .setPersonCount(camera.getPersonCount() + visit.size())
                            .setLoneCount(camera.getLoneCount() + (visit.size() == 1 ? 1 : 0));
                }
            }
        }
        for (Camera.Builder camera : cameras.values()) {
            CameraStatus status = camera.getStatus();
            if (status.hasWatermarkSeconds() && status.getState() != CameraStatus.State.ENDED) {
                camera.setLagSeconds(Math.max(
                        0,
                        foremost.getOrDefault(camera.getZone(), Double.NEGATIVE_INFINITY)
                                - status.getWatermarkSeconds()));
            }
            Footprint footprint = view.footprints.get(camera.getId());
            if (camera.getOutlineCount() == 0 && footprint != null) {
                camera.addAllOutline(footprint.outline());
            }
        }
        return cameras.values().stream().map(Camera.Builder::build).toList();
    }
}
