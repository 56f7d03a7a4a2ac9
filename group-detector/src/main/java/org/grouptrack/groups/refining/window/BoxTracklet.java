package org.grouptrack.groups.refining.window;

import java.util.List;
import org.grouptrack.core.tracking.TrackedBox;

/** A tracklet in the image: sightings that are surely of one person. It is the unit that every refiner links. */
public final class BoxTracklet {
    /** The person of a tracklet that has not been in any result yet. */
    static final long UNPUBLISHED = 0;

    /** False tracks are short, so shorter tracklets take no part in forming groups. */
    private static final double CONFIDENT_SECONDS = 0.6;

    final List<Sighting> sightings;

    /** The id under which its first sightings have gone out; such a tracklet can follow no other. */
    final long person;

    private final int index;
    private final Walk walk;

    BoxTracklet(int index, List<Sighting> sightings, long person, Jitter jitter) {
        this.index = index;
        this.sightings = sightings;
        this.person = person;
        walk = Walk.of(sightings, new SmoothPath(sightings, jitter));
    }

    /** Its place in {@link Window#tracklets()}. */
    public int index() {
        return index;
    }

    public Walk walk() {
        return walk;
    }

    /** The time of the first sighting. */
    public double start() {
        return sightings.get(0).seconds();
    }

    /** The time of the last sighting. */
    public double end() {
        return Sightings.last(sightings).seconds();
    }

    public boolean isConfident() {
        return end() - start() >= CONFIDENT_SECONDS;
    }

    /** The id that association last gave to these sightings. */
    long onlineTrack() {
        return onlineTrack(sightings);
    }

    static long onlineTrack(List<Sighting> run) {
        for (int i = run.size() - 1; i >= 0; i--) {
            if (run.get(i).tracked.track() != TrackedBox.NO_TRACK) {
                return run.get(i).tracked.track();
            }
        }
        return TrackedBox.NO_TRACK;
    }
}
