package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.Homography;
import org.grouptrack.linker.internal.layout.SeenPoints.Point;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the homography under which two cameras saw the same people at the same moments. It is RANSAC with local
 * optimisation (Chum, Matas and Kittler 2003), but a sample is a pair of simultaneous tracks, and the longest pairs are
 * taken in order and none by chance.
 *
 * <p>Any two straight walks fit some map. One is believed only when it matches most of the points that it carries into
 * the other's view, of several tracks, and far more of them than it does between unrelated moments.
 */
final class OverlapSearch {
    /** Points further apart than this are not one person. */
    private static final double MATCH_METRES = 1;

    private static final int MOST_SEEDS = 96;
    private static final int REFINED_SEEDS = 4;
    private static final int REFINEMENTS = 5;
    private static final int LEAST_SEED_SECONDS = 3;

    /** Seeds are ranked on about this many of the moments. */
    private static final int RANKING_MOMENTS = 30;

    /** A view is taken to be the squares of this size in which its camera saw somebody. */
    private static final double CELL_METRES = 1;

    private static final int LEAST_MATCHES = 30;
    private static final int LEAST_TRACKS = 3;

    /** Matches must lie about 0.4 m apart or less. The weights of place would trust a looser map too much. */
    private static final double LEAST_CLOSENESS = 0.83;

    /** The share of points that must match, beyond those that do by chance, to find an overlap and to keep one. */
    private static final double FOUND_SHARE = 0.45;

    private static final double KEPT_SHARE = 0.2;

    private final SeenPoints own;
    private final SeenPoints other;
    private final List<Moment> moments = new ArrayList<>();

    private record Moment(List<Point> own, List<Point> other) {}

    record Match(Point own, Point other, double closeness) {
        long tracks() {
            return ((long) own.mark() << Integer.SIZE) + other.mark();
        }
    }

    /** A map from the other camera's ground to the own, and the points that it matches. */
    record Fit(Homography map, List<Match> matches, double score) {}

    /** @param lead how far the other camera's clock is taken to be ahead */
    OverlapSearch(SeenPoints own, SeenPoints other, double lead) {
        this.own = own;
        this.other = other;
        for (double time : own.seconds()) {
            List<Point> others = other.at(time + lead);
            if (!others.isEmpty()) {
                moments.add(new Moment(own.at(time), others));
            }
        }
    }

    /** The best map near a given one, if it is believed. */
    @Nullable
    Fit near(Homography start) {
        Fit fit = refined(start);
        return isProven(fit) ? fit : null;
    }

    /** The best map of all, if it is believed. */
    @Nullable
    Fit anywhere() {
        return seeds().stream()
                .map(this::refined)
                .reduce((best, next) -> next.score() > best.score() ? next : best)
                .filter(this::isProven)
                .orElse(null);
    }

    /** Whether the paths speak against a map that was believed. */
    boolean refutes(Homography known) {
        return expected(known) >= LEAST_MATCHES && share(fit(known, moments)) < KEPT_SHARE;
    }

    /** How well a map matches as it is. */
    double score(Homography map) {
        return fit(map, moments).score();
    }

    /** The same, estimated from a few of the moments. */
    double roughScore(Homography map) {
        List<Moment> some = someMoments();
        return some.isEmpty() ? 0 : fit(map, some).score() * moments.size() / some.size();
    }

    private boolean isProven(Fit fit) {
        return fit.matches().size() >= LEAST_MATCHES
                && tracks(fit) >= LEAST_TRACKS
                && fit.score() >= LEAST_CLOSENESS * fit.matches().size()
                && share(fit) >= FOUND_SHARE;
    }

    private static long tracks(Fit fit) {
        return Math.min(
                fit.matches().stream()
                        .map(match -> match.own().mark())
                        .distinct()
                        .count(),
                fit.matches().stream()
                        .map(match -> match.other().mark())
                        .distinct()
                        .count());
    }

    /** How well a map matches, from 0 when the other camera's moments could be any, to 1 when every point is met. */
    private double share(Fit fit) {
        int count = moments.size();
        double chance = 0;
        for (int third = 1; third <= 2; third++) {
            int shift = third * count / 3;
            List<Moment> shuffled = IntStream.range(0, count)
                    .mapToObj(i -> new Moment(
                            moments.get(i).own(),
                            moments.get((i + shift) % count).other()))
                    .toList();
            chance += fit(fit.map(), shuffled).score() / 2;
        }
        return (fit.score() - chance) / Math.max(1, Math.max(fit.matches().size(), expected(fit.map())) - chance);
    }

    /** How many points should match: those that lie in the other's view, as the mean of both cameras. */
    private long expected(Homography map) {
        return (inView(other, map, own) + inView(own, map.inverse(), other)) / 2;
    }

    private static long inView(SeenPoints points, Homography map, SeenPoints view) {
        Set<Long> cells = new HashSet<>();
        view.all().forEach(point -> cells.add(cell(point.at())));
        return points.all()
                .filter(point -> map.map(point.at())
                        .filter(at -> cells.contains(cell(at)))
                        .isPresent())
                .count();
    }

    private static long cell(Vec2 point) {
        return 1_000_003 * (long) Math.floor(point.x() / CELL_METRES) + (long) Math.floor(point.y() / CELL_METRES);
    }

    /** The most promising of the maps that single pairs of tracks give. */
    private List<Homography> seeds() {
        Map<Long, List<Match>> pairs = new LinkedHashMap<>();
        for (Moment moment : moments) {
            for (Point one : moment.own()) {
                for (Point another : moment.other()) {
                    Match match = new Match(one, another, 1);
                    pairs.computeIfAbsent(match.tracks(), unseen -> new ArrayList<>())
                            .add(match);
                }
            }
        }
        List<Moment> some = someMoments();
        return pairs.values().stream()
                .filter(pair -> pair.size() >= LEAST_SEED_SECONDS)
                .sorted(Comparator.comparingInt(pair -> -pair.size()))
                .limit(8L * MOST_SEEDS)
                .flatMap(pair -> Stream.ofNullable(through(pair)).filter(map -> follows(map, pair)))
                .limit(MOST_SEEDS)
                .map(map -> fit(map, some))
                .sorted(Comparator.comparingDouble(Fit::score).reversed())
                .limit(REFINED_SEEDS)
                .map(Fit::map)
                .toList();
    }

    /** Whether a map keeps most of a pair of tracks together. */
    private static boolean follows(Homography map, List<Match> pair) {
        long near = pair.stream()
                .filter(match -> map.map(match.other().at())
                        .filter(at -> at.distanceTo(match.own().at()) < MATCH_METRES)
                        .isPresent())
                .count();
        return 4 * near >= 3L * pair.size();
    }

    Fit refined(Homography start) {
        Fit best = fit(start, moments);
        for (int round = 0; round < REFINEMENTS && !best.matches().isEmpty(); round++) {
            Homography map = through(best.matches());
            Fit next = map == null ? best : fit(map, moments);
            if (next.score() <= best.score()) {
                break;
            }
            best = next;
        }
        return best;
    }

    private static @Nullable Homography through(List<Match> matches) {
        return PlaneFit.of(
                matches.stream().map(match -> match.other().at()).toList(),
                matches.stream().map(match -> match.own().at()).toList());
    }

    /** Matches the points that are each other's nearest. */
    private static Fit fit(Homography map, List<Moment> moments) {
        List<Match> matches = new ArrayList<>();
        for (Moment moment : moments) {
            Match[] nearest = new Match[moment.own().size()];
            for (Point point : moment.other()) {
                Vec2 at = map.map(point.at()).orElse(null);
                int best = -1;
                double most = 0;
                for (int i = 0; at != null && i < nearest.length; i++) {
                    double dx = moment.own().get(i).at().x() - at.x();
                    double dy = moment.own().get(i).at().y() - at.y();
                    double closeness = 1 - (dx * dx + dy * dy) / (MATCH_METRES * MATCH_METRES);
                    if (closeness > most) {
                        most = closeness;
                        best = i;
                    }
                }
                if (best >= 0 && (nearest[best] == null || nearest[best].closeness() < most)) {
                    nearest[best] = new Match(moment.own().get(best), point, most);
                }
            }
            Arrays.stream(nearest).filter(Objects::nonNull).forEach(matches::add);
        }
        return new Fit(
                map, matches, matches.stream().mapToDouble(Match::closeness).sum());
    }

    private List<Moment> someMoments() {
        int stride = 1 + moments.size() / RANKING_MOMENTS;
        return IntStream.range(0, moments.size())
                .filter(i -> i % stride == 0)
                .mapToObj(moments::get)
                .toList();
    }
}
