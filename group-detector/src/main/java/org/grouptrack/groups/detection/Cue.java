package org.grouptrack.groups.detection;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The evidence that two people belong together. Each cue is one measurement, spread over ramps between its knots, so
 * that a linear model learns a piecewise-linear response to it. The direction of each response is fixed: no labels can
 * teach that standing further apart makes a group likelier. The knots are part of the model's format.
 *
 * <p>The cues up to {@link #DENSITY} judge every pair. The rest add to them for people who stand.
 */
enum Cue {
    /** A constant, worth three ramps so that the penalty on weights hardly holds it back. */
    BIAS(Effect.EITHER, pair -> 3, 0, 1, 2, 3),
    /** Proxemics: the mean distance, in spacings. */
    DISTANCE(Effect.PARTS, pair -> pair.spacings(pair.walk().metres), 0.8, 1.2, 1.6, 2.2, 3, 4.5),
    /** The widest gap between them when others bridge it, in spacings. It holds a large group together. */
    CHAIN(Effect.PARTS, pair -> pair.spacings(pair.chainMetres()), 1, 1.5, 2, 3, 4.5),
    /** How far one walks ahead of the other, in spacings: companions walk abreast. It is 0 for people standing. */
    LEAD(
            Effect.PARTS,
            pair -> pair.walk().walking * pair.spacings(pair.walk().mean(pair.walk()::lead)),
            0.3,
            0.8,
            1.5,
            3),
    /** The mean difference in velocity, in metres a second. */
    VELOCITY(Effect.PARTS, pair -> pair.walk().velocityGap, 0.1, 0.2, 0.35, 0.6, 1.2),
    /** The seconds that they have been near each other. */
    DURATION(Effect.JOINS, pair -> pair.walk().seconds(), 0.5, 2, 5, 10, 25),
    /** The seconds between their coming into view. */
    ENTRY(Effect.PARTS, pair -> pair.walk().entryGapSeconds(), 0.3, 1, 3, 8),
    /** The difference in the shapes of their paths, in metres. */
    SHAPE(Effect.PARTS, pair -> PathSimilarity.shapeMetres(pair.walk()), 0.05, 0.15, 0.4, 1),
    /** How well one's motion predicts the other's, from 0 to 1. */
    CAUSALITY(Effect.JOINS, pair -> PathSimilarity.causality(pair.walk()), 0, 0.15, 0.5),
    /** How much ground they share, from 0 to 1. */
    HEAT(Effect.JOINS, pair -> PathSimilarity.heatOverlap(pair.walk()), 0.1, 0.5, 0.9),
    /** The number of others around them: in a crowd, strangers are close too. */
    DENSITY(Effect.PARTS, Pair::density, 0, 2, 6, 15),

    /** A constant for people who stand in a crowd. */
    CROWD(Scope.CROWD, Effect.EITHER, pair -> 3, 0, 1, 2, 3),
    /** Their present distance, in metres. It counts in full when others bridge it, so a chain cannot join a room. */
    GAP(Scope.CROWD, Effect.PARTS, pair -> pair.space().metres(), 0.6, 0.9, 1.2, 1.6, 2.2, 3.5),
    /** How clear the best ring through both is, in metres. */
    RING(Scope.CROWD, Effect.JOINS, pair -> pair.space().ringMetres(), -0.4, 0, 0.3, 0.6, 1.2),
    /** How squarely somebody stands between them, from -1 to 1. */
    INTRUSION(Scope.CROWD, Effect.PARTS, pair -> pair.space().intrusion(), -0.5, 0, 0.5, 1),
    /** The seconds between their coming to where they stand. */
    ARRIVAL(Scope.CROWD, Effect.PARTS, pair -> pair.space().arrivalGapSeconds(), 1, 4, 15),
    /** Corrects {@link #DURATION}: in a crowd, strangers stay near each other too. */
    STAY(Scope.CROWD, Effect.EITHER, pair -> pair.walk().seconds(), 0.5, 5, 10, 25),
    /** Corrects {@link #ENTRY}: in a crowd, people talk with others than those they came with. */
    MINGLING(Scope.CROWD, Effect.JOINS, pair -> pair.walk().entryGapSeconds(), 0.5, 3, 8),

    /** How nearly they stand one behind the other in a line of people, from 0 to 1. */
    LINE(Scope.STANDING, Effect.PARTS, pair -> pair.space().line(), 0.6, 0.8, 0.92, 1),

    /** A constant for people whose directions are known. */
    FACING(Scope.FACING, Effect.EITHER, pair -> 3, 0, 1, 2, 3),
    /** The distance between the spaces that they attend to, in metres. */
    FOCUS(Scope.FACING, Effect.PARTS, pair -> pair.space().focusMetres(), 0.2, 0.5, 0.8, 1.2, 1.7, 2.3),
    /** How far one has turned away from the other, from -1 to 1. */
    AVERSION(Scope.FACING, Effect.PARTS, pair -> pair.space().aversion(), -0.7, -0.3, 0.1, 0.5, 1);

    /** The pairs that a cue speaks for. */
    private enum Scope {
        EVERYBODY,
        STANDING,
        /** Those who stand among many who stand. */
        CROWD,
        /** Those who stand, and whose directions are both known. */
        FACING;

        /** From 0 to 1, how much such a cue counts for a pair. */
        double weight(Pair pair) {
            return switch (this) {
                case EVERYBODY -> pair.directness();
                case STANDING -> pair.standing();
                case CROWD -> pair.standing() * pair.space().crowding();
                case FACING -> pair.space().facingKnown() ? pair.standing() : 0;
            };
        }
    }

    /** What a rise in the measurement may do to a pair. */
    private enum Effect {
        JOINS(1),
        PARTS(-1),
        EITHER(0);

        final int sign;

        Effect(int sign) {
            this.sign = sign;
        }
    }

    private static final Cue[] ALL = values();
    private static final int DIMENSION = Arrays.stream(ALL).mapToInt(Cue::size).sum();

    private final Scope scope;
    private final Effect effect;

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
    private final ToDoubleFunction<Pair> measure;

    @SuppressWarnings("ImmutableEnumChecker") // Never written, and never handed out.
    private final double[] knots;

    Cue(Effect effect, ToDoubleFunction<Pair> measure, double... knots) {
        this(Scope.EVERYBODY, effect, measure, knots);
    }

    Cue(Scope scope, Effect effect, ToDoubleFunction<Pair> measure, double... knots) {
        this.scope = scope;
        this.effect = effect;
        this.measure = measure;
        this.knots = knots;
    }

    /** The cue's name in a model file. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The number of ramps, and so of weights. */
    int size() {
        return knots.length - 1;
    }

    /** Whether the cue is one for people who stand, which a model of format 1 lacks. */
    boolean isForStanding() {
        return scope != Scope.EVERYBODY;
    }

    static int dimension() {
        return DIMENSION;
    }

    /** The sign that each weight must have, or 0. */
    static int[] signs() {
        return Arrays.stream(ALL)
                .flatMapToInt(cue -> IntStream.range(0, cue.size()).map(ramp -> cue.effect.sign))
                .toArray();
    }

    /** For each weight, whether its cue is one for people who stand. */
    static boolean[] standingWeights() {
        boolean[] standing = new boolean[DIMENSION];
        int next = 0;
        for (Cue cue : ALL) {
            Arrays.fill(standing, next, next + cue.size(), cue.isForStanding());
            next += cue.size();
        }
        return standing;
    }

    /** Every cue's ramps in turn, each from 0 to the weight of its scope. */
    static double[] features(Pair pair) {
        double[] features = new double[DIMENSION];
        int next = 0;
        for (Cue cue : ALL) {
            double weight = cue.scope.weight(pair);
            double value = weight > 0 ? cue.measure.applyAsDouble(pair) : 0;
            for (int i = 0; i < cue.size(); i++) {
                features[next++] = weight * Ramp.of(value, cue.knots[i], cue.knots[i + 1]);
            }
        }
        return features;
    }
}
