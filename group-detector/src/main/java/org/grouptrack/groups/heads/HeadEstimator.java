package org.grouptrack.groups.heads;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Directions;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;

/**
 * Estimates head directions in one camera, jointly for the members of each group (Qin and Shelton 2016, section 5).
 * Inference is exact for groups of up to {@value #MOST_TOGETHER}; a larger one is solved in compact parts. An instance
 * is for one thread, though any may read {@link #exhaustedBudgets}.
 */
public final class HeadEstimator {
    /** Pair energies per window: some tens of milliseconds, and many times what a busy square needs. */
    public static final long DEFAULT_BUDGET = 2_000_000;

    private static final int MOST_TOGETHER = 6;

    /** A recording is solved at every point, not once a window, so each solve gets only a part of the budget. */
    private static final int INSTANTS_PER_BUDGET = 4;

    private final double[] weights;
    private final double[][] cropRows;
    private final long budget;
    private final AtomicLong exhausted = new AtomicLong();
    private Map<String, Trajectory> recentPaths = Map.of();

    private HeadEstimator(HeadModel model, long budget) {
        if (budget < 0) {
            throw new IllegalArgumentException("the work budget cannot be " + budget);
        }
        weights = model.weights();
        cropRows = model.cropRows();
        this.budget = budget;
    }

    public static HeadEstimator of(HeadModel model) {
        return new HeadEstimator(model, DEFAULT_BUDGET);
    }

    public static HeadEstimator withBudget(HeadModel model, long pairEnergies) {
        return new HeadEstimator(model, pairEnergies);
    }

    /** How often the work budget has run out, so that the best answer so far had to stand. */
    public long exhaustedBudgets() {
        return exhausted.get();
    }

    /**
     * The next window's people, each with the direction that a crop of their head shows, for the group detector. Each is
     * judged alone, from the crop and their own walk, so that no group can confirm itself through its members' heads.
     * Without a crop, or with directions of their own, people stay as they are.
     */
    public List<Tracklet> withSeenDirections(List<Tracklet> people, Map<String, HeadSighting> sightings) {
        WorkBudget work = new WorkBudget(budget);
        List<Tracklet> seen = new ArrayList<>();
        for (Tracklet person : people) {
            HeadSighting sighting = sightings.get(person.track());
            if (sighting == null
                    || cropRows.length == 0
                    || person.inferred()
                    || !person.directions().isEmpty()) {
                seen.add(person);
            } else {
                double end = person.path().end();
                double head = solve(List.of(withCrop(Walker.at(extended(person), end), sighting)), work)[0];
                seen.add(person.withDirections(Directions.of(new double[] {end}, new double[] {Angles.degrees(head)})));
            }
        }
        return seen;
    }

    /**
     * The next window's observations, with each member's head direction at the end of its path. It stays absent for a
     * hidden member, and for a lone person who has not moved and has no crop. A direction that the source
     * gives stands as it is.
     *
     * @param sightings the latest crop of each track that has one; ignored unless the model was trained on crops
     */
    public List<Observation> annotate(List<Observation> window, Map<String, HeadSighting> sightings) {
        WorkBudget work = new WorkBudget(budget);
        Map<String, Trajectory> paths = new HashMap<>();
        List<Observation> annotated = new ArrayList<>();
        for (Observation group : window) {
            List<Tracklet> members = new ArrayList<>(group.members());
            int[] seen = IntStream.range(0, members.size())
                    .filter(i -> !members.get(i).inferred())
                    .toArray();
            List<Walker> people = new ArrayList<>();
            // Members who left earlier are placed where they were when the first one left, so that bearings are true.
            double together = IntStream.of(seen)
                    .mapToDouble(i -> members.get(i).path().end())
                    .min()
                    .orElse(0);
            for (int i : seen) {
                Tracklet member = members.get(i);
                Trajectory path = extended(member);
                paths.put(member.track(), path);
                Walker walker = Walker.at(path, path.end()).placedAt(path.positionAt(together));
                HeadSighting sighting = sightings.get(member.track());
                people.add(sighting == null || cropRows.length == 0 ? walker : withCrop(walker, sighting));
            }
            double[] heads = solve(people, work);
            for (int k = 0; k < seen.length; k++) {
                Tracklet member = members.get(seen[k]);
                Directions given = member.directions();
                if (!given.isEmpty() && !sightings.containsKey(member.track())) {
                    members.set(
                            seen[k],
                            member.withHeadDegrees(Angles.degrees(Math.toRadians(given.degrees(given.size() - 1)))));
                } else if (seen.length > 1 || people.get(k).hasEvidence()) {
                    members.set(seen[k], member.withHeadDegrees(Angles.degrees(heads[k])));
                }
            }
            annotated.add(new Observation(
                    group.id(), group.camera(), group.size(), group.path(), group.appearance(), members));
        }
        recentPaths = paths;
        exhausted.addAndGet(work.ranOut() ? 1 : 0);
        return annotated;
    }

    /**
     * A direction for every point of a recording, in order of time and then track. Unlike {@link #annotate} it sees
     * where people go next. With no evidence at all, the direction is 0.
     *
     * @param tracks one camera's whole tracks
     * @param groups the observations detected in those tracks
     */
    public List<HeadDirection> estimateAll(List<Tracklet> tracks, List<Observation> groups) {
        Map<String, Trajectory> paths = new HashMap<>();
        tracks.forEach(track -> paths.put(track.track(), track.path()));
        List<HeadDirection> directions = new ArrayList<>();
        for (Observation group : groups) {
            TreeSet<Double> times = new TreeSet<>();
            group.members()
                    .forEach(member -> IntStream.range(0, member.path().size())
                            .forEach(i -> times.add(member.path().time(i))));
            for (double time : times) {
                List<Tracklet> present = new ArrayList<>();
                List<Walker> people = new ArrayList<>();
                for (Tracklet member : group.members()) {
                    Trajectory path = Objects.requireNonNull(paths.get(member.track()));
                    if (path.start() <= time && time <= path.end()) {
                        present.add(member);
                        people.add(Walker.at(path, time));
                    }
                }
                WorkBudget work = new WorkBudget(budget / INSTANTS_PER_BUDGET);
                double[] heads = solve(people, work);
                exhausted.addAndGet(work.ranOut() ? 1 : 0);
                for (int k = 0; k < heads.length; k++) {
                    Trajectory own = present.get(k).path();
                    int point = own.indexAtOrAfter(time);
                    if (point < own.size() && own.time(point) == time) {
                        directions.add(new HeadDirection(present.get(k).track(), time, Angles.degrees(heads[k])));
                    }
                }
            }
        }
        directions.sort(Comparator.comparingDouble(HeadDirection::seconds).thenComparing(HeadDirection::track));
        return directions;
    }

    private Trajectory extended(Tracklet member) {
        Trajectory own = member.path();
        return recentPaths
                .getOrDefault(member.track(), own)
                .followedBy(own)
                .slice(own.end() - Walker.WIDEST_SECONDS, Double.POSITIVE_INFINITY)
                .orElse(own);
    }

    private Walker withCrop(Walker walker, HeadSighting sighting) {
        double[] surprise = CropClassifier.surprise(cropRows, sighting.crop());
        return walker.withLooks(head -> CropClassifier.interpolate(surprise, sighting.inView(head)));
    }

    private double[] solve(List<Walker> people, WorkBudget work) {
        double[] heads = new double[people.size()];
        for (List<Integer> part :
                people.isEmpty() ? List.<List<Integer>>of() : GroupField.parts(people, MOST_TOGETHER)) {
            LeastEnergy solver = new LeastEnergy(
                    new GroupField(part.stream().map(people::get).toList()), weights, work);
            double[] found = solver.polish(solver.search());
            for (int k = 0; k < found.length; k++) {
                heads[part.get(k)] = found[k];
            }
        }
        return heads;
    }
}
