package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.Homography;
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

    private final NavigableMap<Double, List<Point>> own;
    private final NavigableMap<Double, List<Point>> other;
    private final List<Moment> moments = new ArrayList<>();

    /** Part of a track, at whole seconds. All parts of a track have one mark. */
    record Piece(int mark, Trajectory path) {}

    private record Point(int mark, Vec2 at) {}

    private record Moment(List<Point> own, List<Point> other) {}

    private record Match(Point own, Point other, double closeness) {
        long tracks() {
            return ((long) own.mark() << Integer.SIZE) + other.mark();
        }
    }

    private record Fit(Homography map, List<Match> matches, double score) {}

    OverlapSearch(List<Piece> ownPieces, List<Piece> otherPieces) {
        own = byMoment(ownPieces);
        other = byMoment(otherPieces);
        own.forEach((time, points) -> {
            List<Point> others = other.get(time);
            if (others != null) {
                moments.add(new Moment(points, others));
            }
        });
    }

    /** The map from the other camera's ground to the own, or null. A known one stands until the paths speak against it. */
    @Nullable
    Homography best(@Nullable Homography known) {
        List<Fit> fits = new ArrayList<>();
        if (known != null) {
            fits.add(refined(known));
        }
        if (fits.isEmpty() || !isProven(fits.get(0))) {
            seeds().forEach(seed -> fits.add(refined(seed)));
        }
        fits.sort(Comparator.comparingDouble(Fit::score).reversed());
        if (!fits.isEmpty() && isProven(fits.get(0))) {
            return fits.get(0).map();
        }
        boolean stands = known != null && (expected(known) < LEAST_MATCHES || share(fit(known, moments)) >= KEPT_SHARE);
        return stands ? known : null;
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

    private static long inView(Map<Double, List<Point>> points, Homography map, Map<Double, List<Point>> view) {
        Set<Long> cells = new HashSet<>();
        view.values().forEach(seen -> seen.forEach(point -> cells.add(cell(point.at()))));
        return points.values().stream()
                .flatMap(List::stream)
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
        int stride = 1 + moments.size() / RANKING_MOMENTS;
        List<Moment> some = IntStream.range(0, moments.size())
                .filter(i -> i % stride == 0)
                .mapToObj(moments::get)
                .toList();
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

    private Fit refined(Homography start) {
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

    private static NavigableMap<Double, List<Point>> byMoment(List<Piece> pieces) {
        NavigableMap<Double, List<Point>> points = new TreeMap<>();
        for (Piece piece : pieces) {
            for (int i = 0; i < piece.path().size(); i++) {
                points.computeIfAbsent(piece.path().time(i), time -> new ArrayList<>())
                        .add(new Point(piece.mark(), piece.path().point(i)));
            }
        }
        return points;
    }
}
