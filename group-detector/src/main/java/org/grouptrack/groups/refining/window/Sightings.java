package org.grouptrack.groups.refining.window;

import java.util.List;

/** Look-ups in one person's sightings, which are in order of time. */
final class Sightings {
    private Sightings() {}

    /** The index of the first sighting at or after a time; the size of the list when there is none. */
    static int indexAtOrAfter(List<Sighting> run, double seconds) {
        int low = 0;
        int high = run.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (run.get(middle).seconds() < seconds) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The sightings from one time to another, both included. */
    static List<Sighting> between(List<Sighting> run, double from, double to) {
        return run.subList(indexAtOrAfter(run, from), indexAtOrAfter(run, Math.nextUp(to)));
    }

    static Sighting last(List<Sighting> run) {
        return run.get(run.size() - 1);
    }
}
