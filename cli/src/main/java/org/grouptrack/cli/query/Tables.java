package org.grouptrack.cli.query;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.cli.internal.Table;
import org.grouptrack.v1.Camera;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.EraseIdentityResponse;
import org.grouptrack.v1.Flow;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Site;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.WatchEventsResponse;

/** The columns in which each kind of answer is shown. */
final class Tables {
    /** September 2001. Earlier times are a recording's own seconds, which would only puzzle as dates in 1970. */
    private static final double FIRST_DATE_SECONDS = 1e9;

    private static final double LAST_DATE_SECONDS = 1e11;

    private Tables() {}

    static Table identities(List<Identity> identities) {
        return table(
                "identity state size present first_seen last_seen visits cameras parents children label",
                identities,
                identity -> List.of(
                        identity.getId(),
                        word(identity.getState()),
                        identity.getSize(),
                        identity.getPresent(),
                        time(identity.getFirstSeenSeconds()),
                        time(identity.getLastSeenSeconds()),
                        identity.getVisitCount(),
                        String.join(" ", identity.getCamerasList()),
                        String.join(" ", identity.getParentIdsList()),
                        String.join(" ", identity.getChildIdsList()),
                        identity.getLabel()));
    }

    static Table visits(List<Visit> visits) {
        return table(
                "identity visit camera start end open size observations from score",
                visits,
                visit -> List.of(
                        visit.getIdentityId(),
                        visit.getId(),
                        visit.getCamera(),
                        time(visit.getStartSeconds()),
                        time(visit.getEndSeconds()),
                        visit.getOpen(),
                        visit.getSize(),
                        visit.getObservationIdsCount(),
                        visit.getHandover().getFromCamera(),
                        visit.hasHandover() ? Table.rounded(visit.getHandover().getScore(), 3) : ""));
    }

    static Table handovers(List<Visit> visits) {
        return table(
                "from to arrival score cue_shares",
                visits.stream().filter(Visit::hasHandover).toList(),
                visit -> List.of(
                        visit.getHandover().getFromCamera(),
                        visit.getCamera(),
                        time(visit.getStartSeconds()),
                        Table.rounded(visit.getHandover().getScore(), 3),
                        visit.getHandover().getCueSharesList().stream()
                                .map(share -> share.getCue() + ":" + Table.plain(Table.rounded(share.getShare(), 3)))
                                .collect(Collectors.joining(" "))));
    }

    static Table members(List<Visit> visits) {
        return new Table(
                List.of("camera", "track", "start", "end", "inferred", "head_degrees", "previous_track", "person"),
                visits.stream()
                        .flatMap(visit -> visit.getMembersList().stream()
                                .map(span -> List.<Object>of(
                                        visit.getCamera(),
                                        span.getTrack(),
                                        time(span.getStartSeconds()),
                                        time(span.getEndSeconds()),
                                        span.getInferred(),
                                        span.hasHeadDegrees() ? Table.rounded(span.getHeadDegrees(), 0) : "",
                                        span.getPreviousTrack(),
                                        span.getPersonId())))
                        .toList());
    }

    static Table cameras(List<Camera> cameras) {
        return table(
                "camera name zone state groups people watermark lag_s clock_offset_s rejected warning",
                cameras,
                camera -> {
                    CameraStatus status = camera.getStatus();
                    return List.of(
                            camera.getId(),
                            camera.getDisplayName(),
                            camera.getZone(),
                            status.getStateValue() == 0 ? "unheard" : word(status.getState()),
                            camera.getGroupCount(),
                            camera.getPersonCount(),
                            status.hasWatermarkSeconds() ? time(status.getWatermarkSeconds()) : "",
                            camera.hasLagSeconds() ? Table.rounded(camera.getLagSeconds(), 1) : "",
                            status.hasClockOffsetSeconds() ? Table.rounded(status.getClockOffsetSeconds(), 1) : "",
                            status.getRejectedCount(),
                            status.getWarning());
                });
    }

    static Table flows(List<Flow> flows) {
        return table(
                "from to groups people mean_transit_s",
                flows,
                flow -> List.of(
                        flow.getFromCamera(),
                        flow.getToCamera(),
                        flow.getGroupCount(),
                        flow.getPersonCount(),
                        Table.rounded(flow.getMeanTransitSeconds(), 1)));
    }

    static Table site(Site site) {
        return table(
                "site ground cameras identities visits latest retention_s staleness_s groups_in_view people_in_view",
                List.of(site),
                each -> List.of(
                        each.getDisplayName(),
                        each.getSharedGround() ? "shared" : "per-camera",
                        each.getCameraCount(),
                        each.getIdentityCount(),
                        each.getVisitCount(),
                        each.hasLatestSeconds() ? time(each.getLatestSeconds()) : "",
                        Table.rounded(each.getRetentionSeconds(), 0),
                        Table.rounded(each.getStalenessSeconds(), 0),
                        each.getGroupCount(),
                        each.getPersonCount()));
    }

    static Table erased(EraseIdentityResponse erased) {
        return new Table(List.of("erased", "visits"), List.of(List.of(erased.getId(), erased.getVisitCount())));
    }

    static Table events(List<WatchEventsResponse> responses) {
        return table("time type identity camera size resume_token survivor parents children", responses, response -> {
            var event = response.getEvent();
            return List.of(
                    time(event.getTimeSeconds()),
                    word(event.getType()),
                    event.getIdentityId(),
                    event.getCamera(),
                    event.getSize(),
                    response.getResumeToken(),
                    event.getSurvivorId(),
                    String.join(" ", event.getParentIdsList()),
                    String.join(" ", event.getChildIdsList()));
        });
    }

    static <T> Table table(String header, List<T> records, Function<T, List<Object>> row) {
        return new Table(List.of(header.split(" ")), records.stream().map(row).toList());
    }

    static Object time(double seconds) {
        return seconds >= FIRST_DATE_SECONDS && seconds < LAST_DATE_SECONDS
                ? TimeForm.INSTANT.format(Math.rint(seconds * 1e3) / 1e3)
                : Table.rounded(seconds, 3);
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
