package org.grouptrack.cli.linking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.evaluation.simulation.Sighting;

/**
 * Lets simulated people come back, and gives them the embeddings of an embedder of some quality. A party that arrives
 * may be one of the same size that has left for good. The built-in model learns from these how alike two strangers can
 * look, and when looks alone are enough.
 */
final class Returns {
    /** Nobody is back sooner than this, wherever they turn up. */
    private static final double AWAY_SECONDS = 20;

    private static final double FALL_OFF = 0.35;

    private final int dimensions;
    private final double noise;
    private final double returningShare;
    private final SplittableRandom random;
    private final Map<List<String>, double[]> vectors = new HashMap<>();

    /**
     * @param dimensions few make strangers more often alike
     * @param noise how much a track's embedding differs from its person's, against the differences between people
     */
    Returns(int dimensions, double noise, double returningShare, long seed) {
        this.dimensions = dimensions;
        this.noise = noise;
        this.returningShare = returningShare;
        random = new SplittableRandom(seed);
    }

    /** Takes a whole recording, in order of time. */
    List<Sighting> apply(List<Sighting> sightings) {
        Map<String, Double> lastSeen = new HashMap<>();
        sightings.forEach(one -> one.people()
                .forEach(person -> lastSeen.put(person, one.observation().end())));
        Map<String, String> people = new HashMap<>();
        Map<String, String> groups = new HashMap<>();
        List<Sighting> parties = new ArrayList<>();
        List<Sighting> result = new ArrayList<>();
        for (Sighting sighting : sightings) {
            if (sighting.people().stream().noneMatch(people::containsKey)) {
                List<Sighting> gone = parties.stream()
                        .filter(party ->
                                party.people().size() == sighting.people().size())
                        .filter(party -> party.people().stream()
                                .allMatch(person -> lastSeen.getOrDefault(person, 0.0) + AWAY_SECONDS
                                        < sighting.observation().start()))
                        .toList();
                if (!gone.isEmpty() && random.nextDouble() < returningShare) {
                    Sighting earlier =
                            gone.get(gone.size() - 1 - (int) (gone.size() * Math.pow(random.nextDouble(), 3)));
                    parties.remove(earlier);
                    groups.put(sighting.group(), groups.getOrDefault(earlier.group(), earlier.group()));
                    for (int i = 0; i < earlier.people().size(); i++) {
                        people.put(
                                sighting.people().get(i),
                                people.get(earlier.people().get(i)));
                    }
                }
                parties.add(sighting);
            }
            List<String> names = sighting.people().stream()
                    .map(person -> people.computeIfAbsent(person, own -> own))
                    .toList();
            result.add(new Sighting(
                    embedded(sighting.observation(), names),
                    groups.getOrDefault(sighting.group(), sighting.group()),
                    names));
        }
        return result;
    }

    private Observation embedded(Observation observation, List<String> people) {
        List<Tracklet> members = new ArrayList<>();
        List<float[]> embeddings = new ArrayList<>();
        for (int i = 0; i < people.size(); i++) {
            Tracklet member = observation.members().get(i);
            double[] own = vector("person", people.get(i));
            double[] everybody = vector("everybody");
            double[] light = vector("camera", member.camera());
            double[] inThisLight = vector("person in camera", member.camera(), people.get(i));
            double[] pose = vector("track", member.camera(), member.track());
            float[] embedding = new float[dimensions];
            for (int d = 0; d < dimensions; d++) {
                double chance = 0.8 * inThisLight[d] + 0.3 * pose[d] + 0.5 * random.nextGaussian();
                // As in real embeddings, a few directions hold most of what differs.
                double reach = Math.pow(1 + d, -FALL_OFF);
                embedding[d] = (float) (reach * (own[d] + 1.3 * everybody[d] + 0.6 * light[d] + noise * chance));
            }
            embeddings.add(embedding);
            members.add(member.withAppearance(new Appearance(
                    member.appearance().hsv(), member.appearance().sift(), List.of(embedding))));
        }
        Appearance pooled = new Appearance(
                observation.appearance().hsv(), observation.appearance().sift(), embeddings);
        return new Observation(
                observation.id(), observation.camera(), observation.size(), observation.path(), pooled, members);
    }

    private double[] vector(String... name) {
        return vectors.computeIfAbsent(
                List.of(name),
                unseen -> DoubleStream.generate(random::nextGaussian)
                        .limit(dimensions)
                        .toArray());
    }
}
