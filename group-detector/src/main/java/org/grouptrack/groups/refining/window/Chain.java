package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One person in a window: linked tracklets in order of time, and the stray detections that they have grown through. */
public final class Chain {
    private final Window window;
    private final List<BoxTracklet> parts;
    private final boolean grown;
    private @Nullable List<Sighting> sightings;
    private @Nullable SmoothPath path;
    private @Nullable Walk walk;

    private Chain(Window window, List<BoxTracklet> parts, @Nullable List<Sighting> sightings) {
        this.window = window;
        this.parts = List.copyOf(parts);
        this.sightings = sightings;
        grown = sightings != null;
    }

    public static Chain of(Window window, List<BoxTracklet> parts) {
        return new Chain(window, parts, null);
    }

    /** Every tracklet of a window in exactly one chain, given links that share no start and no end. */
    public static List<Chain> along(Window window, List<Link> links) {
        BoxTracklet[] next = new BoxTracklet[window.tracklets().size()];
        boolean[] follows = new boolean[next.length];
        for (Link link : links) {
            next[link.from().index()] = link.to();
            follows[link.to().index()] = true;
        }
        List<Chain> chains = new ArrayList<>();
        for (BoxTracklet first : window.tracklets()) {
            if (!follows[first.index()]) {
                List<BoxTracklet> parts = new ArrayList<>();
                for (BoxTracklet part = first; part != null; part = next[part.index()]) {
                    parts.add(part);
                }
                chains.add(of(window, parts));
            }
        }
        return chains;
    }

    public List<BoxTracklet> parts() {
        return parts;
    }

    /** The poses from the first sighting to the last, gaps included. */
    public Walk walk() {
        if (walk == null) {
            walk = grown
                    ? Walk.of(sightings(), path())
                    : parts.stream()
                            .map(BoxTracklet::walk)
                            .reduce(Walk::followedBy)
                            .orElseThrow();
        }
        return walk;
    }

    /** Whether the person is in view at a tick, rather than in a gap between tracklets. */
    public boolean isSeenAt(long tick) {
        for (BoxTracklet part : parts) {
            if (part.walk().covers(tick)) {
                return true;
            }
        }
        return false;
    }

    Chain withSightings(List<Sighting> more) {
        return new Chain(window, parts, more);
    }

    /** One per frame: where two parts overlap, the earlier part's. */
    List<Sighting> sightings() {
        if (sightings == null) {
            List<Sighting> joined = new ArrayList<>();
            double after = Double.NEGATIVE_INFINITY;
            for (BoxTracklet part : parts) {
                joined.addAll(Sightings.between(part.sightings, after, part.end()));
                after = Math.nextUp(part.end());
            }
            sightings = joined;
        }
        return sightings;
    }

    SmoothPath path() {
        if (path == null) {
            path = new SmoothPath(sightings(), window.jitter);
        }
        return path;
    }
}
