package org.grouptrack.agent.association;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.grouptrack.core.assignment.Hungarian;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;
import org.jspecify.annotations.Nullable;

/**
 * Follows the people of one camera from frame to frame. It is deterministic and strictly online: a frame's result
 * depends on that frame and those before it. Confident and weak detections compete in one matching, where weakness
 * counts against a pair; weak ones start a track only by walking. A frame costs one cheap test per track and detection,
 * and cues for the few pairs that pass it.
 */
public final class Tracker {
    /** Detections below this confidence are never matched. */
    private static final double LEAST_CONFIDENCE = 0.08;
    /** Detections from this confidence start a tentative track. */
    private static final double TENTATIVE_CONFIDENCE = 0.3;
    /** A detection that overlaps a tracked person this much is a second box on them, not a new person. */
    private static final double DUPLICATE_OVERLAP = 0.6;

    private static final double GATE_DEVIATIONS = 6;
    private static final double MOST_LOG_HEIGHT_CHANGE = 0.7;
    private static final int MOST_CANDIDATES = 16;
    /** No track survives such a pause, or step of the clock, between two frames. */
    private static final double LONGEST_INTERVAL_SECONDS = 6;

    /** Beyond this, lost tracks are given up at once. */
    private static final int MOST_TRACKS = 2 * DetectionFrame.MOST_DETECTIONS;
    /** How many matches of a frame the cues learn from. */
    private static final int SAMPLES_PER_FRAME = 8;

    private final Intake intake;
    private final @Nullable SourceTracks given;
    private final SceneNoise noise = new SceneNoise();
    private final Affinity affinity = new Affinity(noise);
    private final CameraMotion camera = new CameraMotion();
    private final List<Track> tracks = new ArrayList<>();
    private double previousSeconds = Double.NaN;
    private double interval = 0.04;
    private long lastId;
    private long frames;
    private long matches;
    private long ambiguousMatches;

    /** A tracker that learns the detector's score scale from the scores alone. */
    public Tracker() {
        this(ConfidentScore.ANY);
    }

    public Tracker(ConfidentScore bounds) {
        this(bounds, null);
    }

    private Tracker(ConfidentScore bounds, @Nullable SourceTracks given) {
        this.intake = new Intake(bounds);
        this.given = given;
    }

    /** A tracker that takes the source's own ids for the tracks, and counts a box without one as bad. */
    public static Tracker keepingIds() {
        return new Tracker(ConfidentScore.ANY, new SourceTracks());
    }

    /** Takes the next frame. One whose time does not rise is taken to follow at the previous interval. */
    public TrackedFrame track(DetectionFrame frame) {
        advanceTo(frame.seconds());
        List<Sighting> sightings = intake.admit(frame);
        if (given != null) {
            frames++;
            return given.of(frame, sightings);
        }
        Vec2 shift = camera.follow(tracks, sightings, noise, interval);
        int[] partner = match(sightings);
        learn(partner, sightings);
        boolean[] taken = new boolean[sightings.size()];
        for (int i = 0; i < partner.length; i++) {
            if (partner[i] == Hungarian.UNMATCHED) {
                tracks.get(i).miss();
            } else {
                tracks.get(i).see(sightings.get(partner[i]), noise);
                taken[partner[i]] = true;
                matches++;
            }
        }
        boolean full = tracks.size() > MOST_TRACKS;
        tracks.removeIf(track -> track.hasEnded(frame.size()) || (full && track.missedFrames() > 0));
        List<TrackedBox> unmatched = new ArrayList<>();
        for (int j = 0; j < taken.length; j++) {
            Sighting seen = sightings.get(j);
            if (!taken[j] && canStartTrack(seen)) {
                tracks.add(new Track(++lastId, seen, firstVelocity(seen, shift), noise, frames == 0));
            } else if (!taken[j]) {
                unmatched.add(new TrackedBox(TrackedBox.NO_TRACK, seen.box(), seen.confidence(), seen.detection()));
            }
        }
        frames++;
        return result(frame, unmatched, shift);
    }

    /** The counts so far, and the order of cues that this scene has led to. */
    public AssociationStatus status() {
        return new AssociationStatus(
                frames,
                intake.badBoxes() + (given == null ? 0 : given.skipped()),
                intake.surplusBoxes(),
                matches - ambiguousMatches,
                ambiguousMatches,
                given == null ? tracks.size() : given.inView(),
                intake.confidentScore(),
                affinity.ranking(intake.cues()));
    }

    private void advanceTo(double seconds) {
        if (Math.abs(seconds - previousSeconds) > LONGEST_INTERVAL_SECONDS) {
            tracks.clear();
        } else if (seconds > previousSeconds) {
            interval = seconds - previousSeconds;
        }
        previousSeconds = seconds;
        BoxFilter.Steps steps = BoxFilter.Steps.of(interval, noise);
        for (Track track : tracks) {
            track.predict(steps, interval);
        }
    }

    private int[] match(List<Sighting> sightings) {
        List<ToDoubleFunction<Candidate>> levels = new ArrayList<>();
        for (CueQuality level : affinity.ranking(intake.cues())) {
            levels.add(pair -> affinity.evidence(level.cue(), tracks.get(pair.track), sightings.get(pair.sighting)));
        }
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < tracks.size(); i++) {
            candidates.addAll(candidatesOf(i, sightings));
        }
        HierarchicalMatcher matcher = new HierarchicalMatcher(tracks.size(), sightings.size());
        int[] partner = matcher.match(candidates, levels);
        ambiguousMatches += matcher.assigned();
        return partner;
    }

    /** The detections within a track's reach, or the nearest of them. */
    private List<Candidate> candidatesOf(int index, List<Sighting> sightings) {
        Track track = tracks.get(index);
        BoxFilter filter = track.filter();
        Box box = track.box();
        double reachX = Math.max(
                box.width() / 2,
                GATE_DEVIATIONS * Math.sqrt(filter.varianceX(1, noise))
                        + Math.abs(filter.drift().x()) / 2);
        double reachY = Math.max(
                box.height() / 3,
                GATE_DEVIATIONS * Math.sqrt(filter.varianceY(1, noise))
                        + Math.abs(filter.drift().y()) / 2);
        List<Candidate> near = new ArrayList<>();
        for (int j = 0; j < sightings.size() && sightings.get(j).confidence() >= LEAST_CONFIDENCE; j++) {
            Sighting seen = sightings.get(j);
            if (Math.abs(seen.box().centreX() - box.centreX()) < reachX
                    && Math.abs(seen.box().centreY() - box.centreY()) < reachY
                    && Math.abs(seen.logHeight() - filter.logHeight()) < MOST_LOG_HEIGHT_CHANGE) {
                near.add(new Candidate(index, j, track.missedFrames() > 0, affinity.prior(track, seen)));
            }
        }
        if (near.size() <= MOST_CANDIDATES) {
            return near;
        }
        near.sort(Comparator.comparingDouble(pair -> {
            Box other = sightings.get(pair.sighting).box();
            return Math.abs(other.centreX() - box.centreX()) / reachX
                    + Math.abs(other.centreY() - box.centreY()) / reachY;
        }));
        return near.subList(0, MOST_CANDIDATES);
    }

    /** Measures the scene on a rotating sample of the trustworthy matches. */
    private void learn(int[] partner, List<Sighting> sightings) {
        List<Integer> trusted = new ArrayList<>();
        for (int i = 0; i < partner.length; i++) {
            if (partner[i] != Hungarian.UNMATCHED
                    && tracks.get(i).isSteady()
                    && sightings.get(partner[i]).confidence() >= TrackedBox.CONFIDENT) {
                trusted.add(i);
            }
        }
        int count = trusted.size();
        for (int k = 0; k < Math.min(count, SAMPLES_PER_FRAME); k++) {
            long place = frames * SAMPLES_PER_FRAME + k;
            int own = trusted.get((int) (place % count));
            int other = trusted.get((int) ((place + 1 + frames % Math.max(1, count - 1)) % count));
            Sighting seen = sightings.get(partner[own]);
            noise.observe(tracks.get(own).filter(), seen);
            affinity.observe(intake.cues(), tracks.get(own), seen, sightings.get(partner[other]));
        }
    }

    private boolean canStartTrack(Sighting seen) {
        if (seen.confidence() < TENTATIVE_CONFIDENCE) {
            return false;
        }
        for (Track track : tracks) {
            if (track.missedFrames() == 0 && track.box().overlap(seen.box()) > DUPLICATE_OVERLAP) {
                return false;
            }
        }
        return true;
    }

    private Vec2 firstVelocity(Sighting seen, Vec2 shift) {
        Vec2 flow = seen.detection().flow();
        return flow == null || !Double.isFinite(flow.length()) ? Vec2.ZERO : flow.minus(shift.times(1 / interval));
    }

    private TrackedFrame result(DetectionFrame frame, List<TrackedBox> unmatched, Vec2 shift) {
        List<TrackedBox> shown = new ArrayList<>();
        List<TrackedBox> tentative = new ArrayList<>();
        for (Track track : tracks) {
            if (track.missedFrames() == 0) {
                Sighting seen = track.latest();
                (track.isShown() ? shown : tentative)
                        .add(new TrackedBox(track.id(), track.box(), seen.confidence(), seen.detection()));
            } else if (track.isCoasting(frame.size())) {
                shown.add(TrackedBox.inferred(track.id(), track.box(), track.confidence() / 2));
            }
        }
        return new TrackedFrame(frame.number(), frame.seconds(), frame.size(), shown, tentative, unmatched, shift);
    }
}
