package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.v1.linker.SpanRecord;

/** One node's time in one visit. Its spans are on the camera's clock, and all else on the zone's. */
final class Membership {
    /** A span includes its last point, so it ends just after it. */
    private static final double INSTANT_SECONDS = 1e-3;

    final VisitState visit;
    final Node node;

    /** In order of time, touching one another. A group without members has none, and lasts as long as its node. */
    private final List<SpanRecord> spans;

    /** Not a number without spans. */
    private double start = Double.NaN;

    private double end;

    /** Joins a visit and a node, for spans of which a member has at least one. */
    Membership(VisitState visit, Node node, List<SpanRecord> spans) {
        this.visit = visit;
        this.node = node;
        this.spans = spans.isEmpty() ? List.of() : new ArrayList<>(spans);
        measure();
        visit.memberships.add(this);
        node.memberships.add(this);
        node.memberships.sort(
                Comparator.<Membership>comparingDouble(own -> own.start).thenComparing(own -> own.visit.id));
    }

    double start() {
        return Double.isNaN(start) ? node.start : start + visit.delay();
    }

    double end() {
        return Double.isNaN(start) ? node.stay.end() + INSTANT_SECONDS : end + visit.delay();
    }

    /** The end of a member's spans, on the camera's own clock. */
    double endAsSent() {
        return end;
    }

    boolean covers(double time) {
        return start() <= time && time < end();
    }

    VisitPart part() {
        return visit.partOf(node.track);
    }

    List<SpanRecord> spans() {
        return spans;
    }

    void extend(Tracklet member) {
        append(spans, member, start);
        measure();
    }

    /** Adds a tracklet to a member's spans. The first span starts at {@code since}; later ones leave no gap. */
    static void append(List<SpanRecord> spans, Tracklet member, double since) {
        double end = Math.max(
                member.path().end() + INSTANT_SECONDS, Math.nextUp(member.path().end()));
        SpanRecord last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
        if (last != null && end <= last.getEndSeconds()) {
            return;
        }
        SpanRecord.Builder span = last != null && last.getInferred() == member.inferred()
                ? spans.remove(spans.size() - 1).toBuilder()
                : SpanRecord.newBuilder().setStartSeconds(last == null ? since : last.getEndSeconds());
        member.headDegrees().ifPresent(span::setHeadDegrees);
        spans.add(span.setEndSeconds(end).setInferred(member.inferred()).build());
    }

    private void measure() {
        if (!spans.isEmpty()) {
            start = spans.get(0).getStartSeconds();
            end = spans.get(spans.size() - 1).getEndSeconds();
        }
    }
}
