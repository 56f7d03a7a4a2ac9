package org.grouptrack.agent.detector;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.grouptrack.agent.detector.Foreground.Blob;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.geometry.HeightByRow;
import org.grouptrack.core.tracking.Detection;
import org.jspecify.annotations.Nullable;

/**
 * People from the foreground alone. Blobs with a lone person's proportions teach it how tall people look on each row.
 * With that it joins the pieces of one person, drops what is too small, and hands what is too large to {@link
 * BlobSplitter}. Until it has learned, only lone people are found. All sizes here are in the mask's cells.
 */
final class BlobDetector implements PersonDetector {
    /** A standing person's width over height, arms included. */
    static final double PERSON_WIDTH = 0.35;

    /** The usual width over height of a box drawn round a pedestrian, with room for a stride. */
    static final double BOX_WIDTH = 0.41;

    private static final int LEAST_AREA = 8;
    private static final int LEAST_HEIGHT = 12;

    /** Bounds the quadratic joining of pieces in rain or snow; the largest blobs are kept. */
    private static final int MOST_BLOBS = 400;

    private static final int LEAST_SAMPLES = 5;
    private static final int MOST_SAMPLES = 600;
    private static final double SAMPLE_SECONDS = 0.25;

    /** Heights, as shares of the expected one, between a half-hidden person and a tall one. */
    private static final double SHORTEST = 0.55;

    private static final double TALLEST = 1.25;

    /** A stride is this wide, as a share of the height. */
    private static final double WIDEST = 0.55;

    /** A person covers this share of the expected box when well segmented. */
    private static final double FULL_COVER = 0.55;

    private static final double LEAST_COVER = 0.2;

    private final Deque<Box> lonePeople = new ArrayDeque<>();
    private double sampledSeconds = Double.NEGATIVE_INFINITY;
    private @Nullable HeightByRow heights;

    /** Blobs that are taken as one thing. */
    private record Region(Set<Integer> labels, Box box, int area) {
        Region plus(Blob blob) {
            Set<Integer> all = new HashSet<>(labels);
            all.add(blob.label());
            return new Region(all, Mosaic.union(box, blob.box()), area + blob.area());
        }
    }

    @Override
    public List<Detection> detect(VideoFrame frame, Foreground foreground) {
        if (foreground.isOfNewView()) {
            lonePeople.clear();
            heights = null;
        }
        List<Blob> blobs = foreground.blobs().stream()
                .filter(blob -> blob.area() >= LEAST_AREA)
                .sorted(Comparator.comparingInt(Blob::area).reversed())
                .limit(MOST_BLOBS)
                .toList();
        List<Blob> lone = blobs.stream().filter(BlobDetector::isLonePerson).toList();
        learn(lone, foreground, frame.seconds());
        HeightByRow line = heights;
        List<Detection> found = new ArrayList<>();
        if (line == null) {
            lone.forEach(
                    blob -> found.add(person(blob.box(), blob.area(), blob.box().height())));
        } else {
            join(blobs, line).forEach(region -> found.addAll(people(region, line, foreground)));
        }
        return found.stream()
                .map(cells -> Detection.of(foreground.toPixels(cells.box()), cells.score()))
                .toList();
    }

    private static boolean isLonePerson(Blob blob) {
        double shape = blob.box().width() / blob.box().height();
        return blob.box().height() >= LEAST_HEIGHT
                && shape >= 0.22
                && shape <= WIDEST
                && blob.area() >= 0.4 * blob.box().area();
    }

    private void learn(List<Blob> lone, Foreground foreground, double seconds) {
        if (lone.isEmpty() || seconds - sampledSeconds < SAMPLE_SECONDS) {
            return;
        }
        sampledSeconds = seconds;
        lone.stream()
                .map(Blob::box)
                .filter(box -> !foreground.touchesBorder(box))
                .forEach(lonePeople::add);
        while (lonePeople.size() > MOST_SAMPLES) {
            lonePeople.remove();
        }
        if (lonePeople.size() >= LEAST_SAMPLES) {
            heights = HeightByRow.fit(List.copyOf(lonePeople));
        }
    }

    /** Joins each blob, largest first, to a region with which it fits into one person's outline. */
    private static List<Region> join(List<Blob> blobs, HeightByRow line) {
        List<Region> regions = new ArrayList<>();
        for (Blob blob : blobs) {
            int at = 0;
            while (at < regions.size() && !arePieces(regions.get(at).box(), blob.box(), line)) {
                at++;
            }
            if (at < regions.size()) {
                regions.set(at, regions.get(at).plus(blob));
            } else {
                regions.add(new Region(Set.of(blob.label()), blob.box(), blob.area()));
            }
        }
        return regions;
    }

    private static boolean arePieces(Box larger, Box smaller, HeightByRow line) {
        Box both = Mosaic.union(larger, smaller);
        double tall = line.at(both.bottom());
        return both.height() <= 1.15 * tall && both.width() <= Math.max(larger.width() + 1, 0.45 * tall);
    }

    private static List<Detection> people(Region region, HeightByRow line, Foreground foreground) {
        Box box = region.box();
        double tall = line.at(box.bottom());
        if (tall < LEAST_HEIGHT / 2.0
                || box.height() < SHORTEST * tall
                || region.area() < LEAST_COVER * PERSON_WIDTH * tall * tall) {
            return List.of();
        }
        if (box.height() > TALLEST * tall || box.width() > WIDEST * tall) {
            return new BlobSplitter(foreground, region.labels(), box, line).people();
        }
        boolean legsHidden = box.height() < 0.8 * tall && !foreground.touchesBorder(box) && line.slope() < 0.7;
        // The feet are on the row whose expected height reaches up to the blob's top.
        double height = legsHidden ? line.at(box.top()) / (1 - line.slope()) : box.height();
        return List.of(person(new Box(box.left(), box.top(), box.width(), height), region.area(), tall));
    }

    private static Detection person(Box blob, int area, double tall) {
        double width = Math.max(blob.width(), BOX_WIDTH * blob.height());
        return Detection.of(
                Box.around(blob.centreX(), blob.centreY(), width, blob.height()),
                score(area / (PERSON_WIDTH * tall * tall)));
    }

    /** The score of a person who covers a share of the expected box. */
    static double score(double cover) {
        return 0.95 * Math.min(1, cover / FULL_COVER);
    }
}
