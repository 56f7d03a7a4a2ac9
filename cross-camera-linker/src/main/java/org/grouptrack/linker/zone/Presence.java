package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.linker.identity.MemberSpan;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.RecordWriter;
import org.jspecify.annotations.Nullable;

/** One person's time in one visit. */
final class Presence implements Notes.Subject {
    /** A span includes its last point, so it ends just after it. */
    private static final double INSTANT_SECONDS = 1e-3;

    final VisitState visit;
    final String name;
    final String trackId;

    /** In order of time, touching one another, and never empty once the first tracklet is added. */
    private final List<MemberSpan> spans;

    // Copied from the spans, because bonds ask for them all the time.
    private double start;
    private double end;

    private int place;

    /** The track that has {@link #trackId}, once the zone's memory has indexed this presence. */
    @Nullable
    TrackState track;

    Presence(VisitState visit, String name, String trackId, List<MemberSpan> spans) {
        this.visit = visit;
        this.name = name;
        this.trackId = trackId;
        this.spans = spans;
        if (!spans.isEmpty()) {
            measure();
        }
    }

    /** Adds a tracklet, as {@link #append} does. */
    void extend(Tracklet member, double since) {
        append(spans, member, since);
        measure();
    }

    private void measure() {
        start = spans.get(0).start();
        end = spans.get(spans.size() - 1).end();
    }

    /** A copy that the caller may add to. */
    List<MemberSpan> spans() {
        return new ArrayList<>(spans);
    }

    /** The track that this person was before; empty when there is none. */
    String previousTrack() {
        return spans.get(0).previousTrack();
    }

    double start() {
        return start;
    }

    double end() {
        return end;
    }

    double seconds() {
        return end() - start();
    }

    /** Adds a tracklet to a person's spans. The first span starts at {@code since}; later ones leave no gap. */
    static void append(List<MemberSpan> spans, Tracklet member, double since) {
        double end = Math.max(
                member.path().end() + INSTANT_SECONDS, Math.nextUp(member.path().end()));
        if (spans.isEmpty()) {
            spans.add(new MemberSpan(member.track(), since, end, member.inferred(), member.headDegrees(), ""));
            return;
        }
        MemberSpan last = spans.get(spans.size() - 1);
        if (end > last.end()) {
            boolean grows = last.inferred() == member.inferred();
            if (grows) {
                spans.remove(spans.size() - 1);
            }
            spans.add(new MemberSpan(
                    member.track(),
                    grows ? last.start() : last.end(),
                    end,
                    member.inferred(),
                    grows && member.headDegrees().isEmpty() ? last.headDegrees() : member.headDegrees(),
                    last.previousTrack()));
        }
    }

    /** Sets the track that this person was before, and tells whether that is a change. */
    boolean cameFrom(String previous) {
        boolean changed = !previousTrack().equals(previous);
        if (changed) {
            spans.replaceAll(span ->
                    new MemberSpan(name, span.start(), span.end(), span.inferred(), span.headDegrees(), previous));
        }
        return changed;
    }

    @Override
    public int place() {
        return place;
    }

    @Override
    public void setPlace(int place) {
        this.place = place;
    }

    void write(RecordWriter out) {
        out.text(name).text(trackId).text(previousTrack());
        out.list(
                spans,
                span -> out.number(span.start())
                        .number(span.end())
                        .flag(span.inferred())
                        .optionalNumber(span.headDegrees()));
    }

    static Presence read(VisitState visit, RecordReader in) {
        String name = in.text();
        String trackId = in.text();
        String previous = in.text();
        return new Presence(
                visit,
                name,
                trackId,
                in.list(() ->
                        new MemberSpan(name, in.number(), in.number(), in.flag(), in.optionalNumber(), previous)));
    }
}
