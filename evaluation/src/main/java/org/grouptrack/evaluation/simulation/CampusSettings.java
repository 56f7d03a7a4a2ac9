package org.grouptrack.evaluation.simulation;

import java.util.List;
import java.util.Set;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;

/** What to simulate. Values are immutable: each {@code with} method checks its argument and returns a copy. */
public final class CampusSettings {
    private final long seed;
    private int cameras = 6;
    private int camerasPerZone = Integer.MAX_VALUE;
    private double groupsInView = 3;
    private double loneShare = 0.45;
    private double regroupingShare = 0.25;
    private double missRate = 0.03;
    private double minGapMetres = 2;
    private double maxGapMetres = 70;
    private double startSeconds = 0;
    private int samplesPerWindow = 10;
    private GroundMode ground = GroundMode.SHARED;
    private Set<Descriptor> descriptors = Set.of(Descriptor.HSV);
    private List<Gathering> gatherings = List.of();
    private boolean directions;

    private CampusSettings(long seed) {
        this.seed = seed;
    }

    /** Six cameras with three groups in view each, from time zero, with HSV histograms. */
    public static CampusSettings seeded(long seed) {
        return new CampusSettings(seed);
    }

    public CampusSettings withCameras(int count) {
        CampusSettings copy = copy();
        copy.cameras = (int) within("the number of cameras", count, 1, 100_000);
        return copy;
    }

    /** Cuts the campus into zones of this many cameras, with no walkway between zones. */
    public CampusSettings withCamerasPerZone(int count) {
        CampusSettings copy = copy();
        copy.camerasPerZone = (int) within("the number of cameras per zone", count, 1, Integer.MAX_VALUE);
        return copy;
    }

    /** The mean number of groups that one camera sees at a time, lone people included. */
    public CampusSettings withGroupsInView(double mean) {
        CampusSettings copy = copy();
        copy.groupsInView = within("the number of groups in view", mean, 0, 1000);
        return copy;
    }

    /** The share of arrivals that are one person. */
    public CampusSettings withLoneShare(double share) {
        CampusSettings copy = copy();
        copy.loneShare = within("the share of lone people", share, 0, 1);
        return copy;
    }

    /** The share of groups that split, merge or re-form on their way. */
    public CampusSettings withRegroupingShare(double share) {
        CampusSettings copy = copy();
        copy.regroupingShare = within("the share of groups that regroup", share, 0, 1);
        return copy;
    }

    /** The chance that a position is missed; also, per window, that a person is hidden or cut off from the group. */
    public CampusSettings withMissRate(double rate) {
        CampusSettings copy = copy();
        copy.missRate = within("the miss rate", rate, 0, 0.5);
        return copy;
    }

    /** The range of the blind gaps between neighbouring views. */
    public CampusSettings withGapMetres(double min, double max) {
        CampusSettings copy = copy();
        copy.minGapMetres = within("the shortest gap", min, 1, 500);
        copy.maxGapMetres = within("the longest gap", max, min, 500);
        return copy;
    }

    /** Seconds since 1970, rounded down to the start of a window. The same traffic unfolds from any start. */
    public CampusSettings withStartSeconds(double seconds) {
        CampusSettings copy = copy();
        copy.startSeconds = Observation.WINDOW_SECONDS
                * Math.floor(within("the start time", seconds, 0, 1e11) / Observation.WINDOW_SECONDS);
        return copy;
    }

    /** The positions reported per person in one detection window. */
    public CampusSettings withSamplesPerWindow(int count) {
        CampusSettings copy = copy();
        copy.samplesPerWindow = (int) within("the number of samples per window", count, 1, 500);
        return copy;
    }

    /** With {@code PER_CAMERA}, each camera reports positions about its own origin and axes. */
    public CampusSettings withGround(GroundMode mode) {
        CampusSettings copy = copy();
        copy.ground = mode;
        return copy;
    }

    /** The appearance that cameras report; none gives positions only. It does not change who walks where. */
    public CampusSettings withDescriptors(Set<Descriptor> kinds) {
        CampusSettings copy = copy();
        copy.descriptors = Set.copyOf(kinds);
        return copy;
    }

    /** Gives each camera one place at which people stand, of these kinds in turn. The other traffic stays the same. */
    public CampusSettings withGatherings(List<Gathering> kinds) {
        CampusSettings copy = copy();
        copy.gatherings = List.copyOf(kinds);
        return copy;
    }

    /** Whether cameras report where people face. It does not change who walks where. */
    public CampusSettings withDirections(boolean reported) {
        CampusSettings copy = copy();
        copy.directions = reported;
        return copy;
    }

    List<Gathering> gatherings() {
        return gatherings;
    }

    public boolean directions() {
        return directions;
    }

    long seed() {
        return seed;
    }

    int cameras() {
        return cameras;
    }

    int camerasPerZone() {
        return camerasPerZone;
    }

    double groupsInView() {
        return groupsInView;
    }

    double loneShare() {
        return loneShare;
    }

    double regroupingShare() {
        return regroupingShare;
    }

    double missRate() {
        return missRate;
    }

    double minGapMetres() {
        return minGapMetres;
    }

    double maxGapMetres() {
        return maxGapMetres;
    }

    public double startSeconds() {
        return startSeconds;
    }

    int samplesPerWindow() {
        return samplesPerWindow;
    }

    public GroundMode ground() {
        return ground;
    }

    Set<Descriptor> descriptors() {
        return descriptors;
    }

    private CampusSettings copy() {
        CampusSettings copy = new CampusSettings(seed);
        copy.cameras = cameras;
        copy.camerasPerZone = camerasPerZone;
        copy.groupsInView = groupsInView;
        copy.loneShare = loneShare;
        copy.regroupingShare = regroupingShare;
        copy.missRate = missRate;
        copy.minGapMetres = minGapMetres;
        copy.maxGapMetres = maxGapMetres;
        copy.startSeconds = startSeconds;
        copy.samplesPerWindow = samplesPerWindow;
        copy.ground = ground;
        copy.descriptors = descriptors;
        copy.gatherings = gatherings;
        copy.directions = directions;
        return copy;
    }

    private static double within(String what, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException(
                    what + " must be from " + plain(min) + " to " + plain(max) + ", but is " + plain(value));
        }
        return value;
    }

    private static String plain(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }
}
