package org.grouptrack.linker.internal.layout;

import java.util.SortedMap;
import java.util.TreeMap;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.v1.linker.RoutesRecord;

/** One camera's recent stays, the routes that were found to lead into it, and when its next turns come. */
final class CameraTraffic {
    static final String PREFIX = "l/r/";

    final String camera;
    final StayLog log;
    final Turn routeTurn;
    final Turn clockTurn;
    final Saved saved;

    /** By the camera that is left. */
    final SortedMap<String, KnownRoute> routes = new TreeMap<>();

    /** About when it last saw somebody. */
    double seenAt;

    CameraTraffic(RoutesRecord record, int mostStays, Changes changes) {
        camera = record.getCamera().intern();
        log = new StayLog(camera, mostStays, changes);
        routeTurn = new Turn(camera, record.getTurn());
        clockTurn = new Turn(camera, record.getClockTurn());
        saved = new Saved(PREFIX + camera, this::toMessage);
        seenAt = record.getSeenSeconds();
        record.getRoutesList().forEach(route -> routes.put(route.getFromCamera(), KnownRoute.of(route)));
    }

    /** Forgets the stays that ended before a time. */
    void forgetStaysBefore(double time, Changes changes) {
        long before = log.count();
        log.forgetBefore(time);
        if (log.count() < before) {
            routeTurn.restart();
            clockTurn.restart();
            changes.changed(saved);
        }
    }

    private RoutesRecord toMessage() {
        RoutesRecord.Builder record = RoutesRecord.newBuilder()
                .setCamera(camera)
                .setTurn(routeTurn.toMessage())
                .setClockTurn(clockTurn.toMessage())
                .setSeenSeconds(seenAt);
        routes.forEach((from, route) -> record.addRoutes(route.toMessage(from)));
        return record.build();
    }
}
