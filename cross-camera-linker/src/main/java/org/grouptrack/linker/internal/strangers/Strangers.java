package org.grouptrack.linker.internal.strangers;

import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.v1.linker.StrangersRecord;

/**
 * What strangers look like in each camera, learned from a zone's own traffic. An embedding is judged with its camera's
 * mean taken off, and in standard deviations of strangers' similarities in the two cameras. A pair of cameras that has
 * seen few people borrows from each camera, and a camera from the whole zone.
 */
public final class Strangers {
    public static final String PREFIX = "s/";

    /** The zone's mean embedding counts as this many people of a camera, and zero as this many of the zone. */
    private static final double ZONE_WEIGHT = 4;

    private static final double ZERO_WEIGHT = 1;

    /** The spread of strangers' similarities until a zone shows its own, and how many comparisons that counts as. */
    private static final double USUAL_SPREAD = 0.15;

    private static final double SPREAD_WEIGHT = 20;

    /** The lower three quarters of a standard normal distribution lie this far below its mean, and have this spread. */
    private static final double LOWER_MEAN = 0.424;

    private static final double LOWER_SPREAD = 0.731;

    /** Strangers are seldom this many standard deviations alike, and one track's embeddings nearly always. */
    private static final double MATCH_DEVIATIONS = 2.5;

    /** The share of comparisons that match until a zone shows its own, and the share that match by chance. */
    private static final double USUAL_MATCHES = 0.05;

    private static final double CHANCE_MATCHES = 0.001;

    /** What is expected of matches and of steadiness counts as this many searches or tracks. */
    private static final double EXPECTED_WEIGHT = 5;

    /** In a recording, each stay is compared with this many before it. */
    private static final int COMPARED = 32;

    private static final String ZONE = "";

    private final Changes changes;
    private final Map<String, Population> populations = new HashMap<>();
    private final Population nobody = new Population(StrangersRecord.getDefaultInstance());

    /** The similarity of somebody with a person whom a camera saw. */
    public record Comparison(String camera, double similarity) {}

    public Strangers(List<StrangersRecord> saved, Changes changes) {
        this.changes = changes;
        saved.forEach(record -> populations.put(record.getCamera(), new Population(record)));
    }

    /** The contrast of any two of a recording's stays, which are in order of start. */
    public static BiFunction<Stay, Stay, Contrast> among(List<Stay> stays) {
        Strangers strangers = new Strangers(List.of(), new Changes());
        Map<Stay, float[]> looks = new IdentityHashMap<>();
        for (Stay stay : stays) {
            float[] embedding = Vectors.meanOfUnits(stay.appearance().embeddings());
            strangers.addColours(stay.camera(), stay.hsvRoots(), 0);
            strangers.addEmbedding(stay.camera(), embedding, 0);
            looks.put(stay, embedding);
        }
        looks.replaceAll((stay, embedding) -> strangers.look(stay.camera(), embedding));
        Function<Stay, float[]> lookOf = stay -> looks.getOrDefault(stay, Vectors.NONE);
        for (int i = 0; i < stays.size(); i++) {
            float[] look = lookOf.apply(stays.get(i));
            strangers.addComparisons(
                    stays.get(i).camera(),
                    stays.subList(Math.max(0, i - COMPARED), i).stream()
                            .filter(other -> look.length > 0 && lookOf.apply(other).length == look.length)
                            .map(other -> new Comparison(other.camera(), Vectors.dot(look, lookOf.apply(other))))
                            .toList(),
                    0);
        }
        return (first, second) -> strangers.contrast(first, lookOf.apply(first), second, lookOf.apply(second));
    }

    /** Learns from the root histogram of somebody new, if there is one. */
    public void addColours(String camera, float[] roots, double now) {
        if (roots.length > 0) {
            toChange(camera, now).colours.add(roots);
        }
    }

    /** Learns from the embedding of somebody new, if there is one. */
    public void addEmbedding(String camera, float[] embedding, double now) {
        if (embedding.length > 0) {
            toChange(camera, now).embeddings.add(embedding);
            toChange(ZONE, now).embeddings.add(embedding);
        }
    }

    /** Learns from two embeddings of one track. */
    public void addSameTrack(String camera, float[] first, float[] second, double now) {
        float[] one = look(camera, first);
        float[] other = look(camera, second);
        if (one.length == other.length) {
            toChange(camera, now).steadiness.add((float) Vectors.dot(one, other));
        }
    }

    /** Learns from comparing somebody with others. The most alike quarter may be the same person, and is left out. */
    public void addComparisons(String camera, List<Comparison> comparisons, double now) {
        if (comparisons.size() < 4) {
            return;
        }
        Population own = toChange(camera, now);
        Population zone = toChange(ZONE, now);
        long matching = comparisons.stream()
                .filter(one -> deviations(one.similarity(), one.camera(), camera) > MATCH_DEVIATIONS)
                .count();
        own.matches.add((float) matching / comparisons.size());
        zone.matches.add((float) matching / comparisons.size());
        comparisons.stream()
                .sorted(Comparator.comparingDouble(Comparison::similarity))
                .limit(Math.round(0.75 * comparisons.size()))
                .forEach(one -> {
                    own.similarities.add((float) one.similarity());
                    zone.similarities.add((float) one.similarity());
                    own.similaritiesByCamera
                            .computeIfAbsent(one.camera(), unseen -> new Moments())
                            .add((float) one.similarity());
                });
    }

    /** An embedding without what its camera sees in everybody, at length 1. */
    public float[] look(String camera, float[] embedding) {
        if (embedding.length == 0) {
            return embedding;
        }
        Moments own = of(camera).embeddings;
        Moments zone = of(ZONE).embeddings;
        double ownShare = own.mean().length == embedding.length ? own.count() / (own.count() + ZONE_WEIGHT) : 0;
        float[] look = embedding.clone();
        subtract(look, own.mean(), ownShare);
        subtract(look, zone.mean(), (1 - ownShare) * zone.count() / (zone.count() + ZERO_WEIGHT));
        return Vectors.unit(look);
    }

    /** How two stays stand out, given the {@link #look} of each. */
    public Contrast contrast(Stay earlier, float[] earlierLook, Stay later, float[] laterLook) {
        String first = earlier.camera();
        String second = later.camera();
        Contrast colours = later.appearance().hasHsv()
                ? Contrast.ofColours(of(first).colours, of(second).colours)
                : Contrast.PLAIN;
        return laterLook.length == 0 || laterLook.length != earlierLook.length
                ? colours
                : colours.withEmbeddings(
                        trust(first, second), deviations(Vectors.dot(earlierLook, laterLook), first, second));
    }

    /** By how many standard deviations a similarity lies above those of strangers, from one camera to another. */
    public double deviations(double similarity, String first, String second) {
        Population own = of(second);
        double mean = -LOWER_MEAN * USUAL_SPREAD;
        double variance = LOWER_SPREAD * USUAL_SPREAD * LOWER_SPREAD * USUAL_SPREAD;
        for (Moments lower : List.of(
                of(ZONE).similarities,
                own.similarities,
                own.similaritiesByCamera.getOrDefault(first, nobody.similarities))) {
            mean = lower.meanTowards(mean, SPREAD_WEIGHT);
            variance = lower.varianceTowards(variance, SPREAD_WEIGHT);
        }
        return (similarity - mean) * LOWER_SPREAD / Math.sqrt(variance) - LOWER_MEAN;
    }

    /** From 0, when either camera's embeddings do not even tell one track from strangers, to 1. */
    public double trust(String first, String second) {
        return Math.min(trust(first), trust(second));
    }

    /** The decimal logarithm of the number of people among whom somebody in a camera usually has one match. */
    public double rarity(String camera) {
        double zone = of(ZONE).matches.meanTowards(USUAL_MATCHES, EXPECTED_WEIGHT);
        return -Math.log10(CHANCE_MATCHES + of(camera).matches.meanTowards(zone, SPREAD_WEIGHT));
    }

    /** Forgets what has not changed since a time, unless it is of so many people that it describes none of them. */
    public void forgetFewBefore(double time) {
        populations.values().removeIf(population -> {
            boolean over = population.changedAt < time && !population.isAnonymous();
            if (over) {
                changes.deleted(population);
            }
            return over;
        });
    }

    public void forgetAll() {
        populations.values().forEach(changes::deleted);
        populations.clear();
    }

    private double trust(String camera) {
        Moments steadiness = of(camera).steadiness;
        if (steadiness.count() == 0) {
            return 1;
        }
        double shown = Math.max(0, Math.min(1, deviations(steadiness.mean()[0], camera, camera) / MATCH_DEVIATIONS));
        return (steadiness.count() * shown + EXPECTED_WEIGHT) / (steadiness.count() + EXPECTED_WEIGHT);
    }

    private static void subtract(float[] from, float[] mean, double share) {
        for (int i = 0; mean.length == from.length && i < from.length; i++) {
            from[i] -= (float) (share * mean[i]);
        }
    }

    private Population of(String camera) {
        return populations.getOrDefault(camera, nobody);
    }

    private Population toChange(String camera, double now) {
        Population population = populations.computeIfAbsent(
                camera,
                unseen -> new Population(
                        StrangersRecord.newBuilder().setCamera(unseen).build()));
        population.changedAt = now;
        changes.changed(population);
        return population;
    }
}
