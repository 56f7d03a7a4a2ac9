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
    final Turn watchTurn;
    final Saved saved;

    /** By the camera that is left. */
    final SortedMap<String, KnownRoute> routes = new TreeMap<>();

    /** About when it last saw somebody. */
    double seenAt;

    /** When one of its routes last fell into disuse. */
    double changedAt;

    /** As of its last turn; 0 on a shared ground. */
    double arrivalsPerMinute;

    CameraTraffic(RoutesRecord record, int mostStays, Changes changes) {
        camera = record.getCamera().intern();
        log = new StayLog(camera, mostStays, changes);
        routeTurn = new Turn(camera, record.getTurn());
        clockTurn = new Turn(camera, record.getClockTurn());
        watchTurn = new Turn(camera, record.getWatchTurn());
        saved = new Saved(PREFIX + camera, this::toMessage);
        seenAt = record.getSeenSeconds();
        changedAt = record.hasChangedSeconds() ? record.getChangedSeconds() : Double.NEGATIVE_INFINITY;
        arrivalsPerMinute = record.getArrivalsPerMinute();
        record.getRoutesList().forEach(route -> routes.put(route.getFromCamera(), KnownRoute.of(route)));
    }

    boolean doubtsAnyRoute() {
        for (KnownRoute route : routes.values()) {
            if (route.isDoubted()) {
                return true;
            }
        }
        return false;
    }

    /** The time from which it holds every stay, and all of them are of the camera as it is now. */
    double validFrom() {
        return Math.max(changedAt, log.completeFrom());
    }

    /** Forgets the stays that ended before a time. */
    void forgetStaysBefore(double time, Changes changes) {
        long before = log.count();
        log.forgetBefore(time);
        if (log.count() < before) {
            routeTurn.restart();
            clockTurn.restart();
            watchTurn.restart();
            changes.changed(saved);
        }
    }

    private RoutesRecord toMessage() {
        RoutesRecord.Builder record = RoutesRecord.newBuilder()
                .setCamera(camera)
                .setTurn(routeTurn.toMessage())
                .setWatchTurn(watchTurn.toMessage())
                .setClockTurn(clockTurn.toMessage())
                .setChangedSeconds(changedAt)
                .setArrivalsPerMinute(arrivalsPerMinute)
                .setSeenSeconds(seenAt);
        routes.forEach((from, route) -> record.addRoutes(route.toMessage(from)));
        return record.build();
    }
}
