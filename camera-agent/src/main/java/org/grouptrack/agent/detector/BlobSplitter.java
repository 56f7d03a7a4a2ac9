package org.grouptrack.agent.detector;

import boofcv.alg.transform.ii.IntegralImageOps;
import boofcv.struct.image.GrayS32;
import boofcv.struct.image.GrayU8;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.geometry.HeightByRow;
import org.grouptrack.core.tracking.Detection;

/**
 * Splits a blob that is too large for one person. It places a figure of the expected height and width where it explains
 * most of what is still unexplained, and repeats until too little is left. A figure gains from a head with empty space
 * around it, which keeps it from settling between two people. Cost: the blob's area for each person, by integral images.
 */
final class BlobSplitter {
    /** The torso's width over the person's height. */
    private static final double BODY_WIDTH = 0.28;

    /** Arms, legs and a bag reach this far, and must not become another person. */
    private static final double REACH = 0.44;

    private static final double HEAD_SIZE = 0.13;
    private static final double LEAST_NEW_COVER = 0.33;
    private static final int MOST_PEOPLE = 30;

    private final Box region;
    private final HeightByRow line;
    private final GrayU8 unexplained;
    private final GrayS32 allSums;

    BlobSplitter(Foreground foreground, Set<Integer> labels, Box region, HeightByRow line) {
        this.region = region;
        this.line = line;
        unexplained = new GrayU8((int) region.width(), (int) region.height());
        for (int y = 0; y < unexplained.height; y++) {
            for (int x = 0; x < unexplained.width; x++) {
                int label = foreground.label(x + (int) region.left(), y + (int) region.top());
                unexplained.unsafe_set(x, y, label != 0 && labels.contains(label) ? 1 : 0);
            }
        }
        allSums = IntegralImageOps.transform(unexplained, null);
    }

    List<Detection> people() {
        List<Detection> people = new ArrayList<>();
        while (people.size() < MOST_PEOPLE) {
            Optional<Detection> next = bestFigure(IntegralImageOps.transform(unexplained, null));
            if (next.isEmpty()) {
                break;
            }
            people.add(next.get());
            explain(next.get().box());
        }
        return people;
    }

    private Optional<Detection> bestFigure(GrayS32 newSums) {
        Optional<Detection> best = Optional.empty();
        double bestFit = Double.NEGATIVE_INFINITY;
        double lowest = region.bottom() + 0.1 * line.at(region.bottom());
        int step = (int) Math.max(1, line.at(region.bottom()) / 40);
        for (int foot = (int) region.top(); foot <= lowest; foot += step) {
            double tall = line.at(foot);
            double top = foot - tall;
            if (tall < 6 || top < region.top() - 0.15 * tall) {
                continue;
            }
            double head = HEAD_SIZE * tall;
            for (int x = (int) region.left(); x <= region.right(); x += step) {
                double fresh = cover(newSums, x, BODY_WIDTH * tall, top, foot);
                if (fresh < LEAST_NEW_COVER) {
                    continue;
                }
                double onHead = cover(allSums, x, head, top, top + head);
                double aroundHead = cover(allSums, x, 3 * head, top - head, top + head);
                double underFeet = cover(allSums, x, BODY_WIDTH * tall, foot, foot + head);
                double fit = fresh + 0.3 * (onHead - aroundHead) - 0.15 * underFeet;
                if (fit > bestFit) {
                    bestFit = fit;
                    Box box = Box.around(x, foot - tall / 2, BlobDetector.BOX_WIDTH * tall, tall);
                    double score = BlobDetector.score(fresh * BODY_WIDTH / BlobDetector.PERSON_WIDTH);
                    best = Optional.of(Detection.of(box, score));
                }
            }
        }
        return best;
    }

    /** The share of a rectangle that is set. */
    private double cover(GrayS32 sums, double centreX, double width, double top, double bottom) {
        int x0 = (int) Math.round(centreX - width / 2 - region.left());
        int x1 = x0 + (int) Math.max(1, Math.round(width));
        int y0 = (int) Math.round(top - region.top());
        int y1 = y0 + (int) Math.max(1, Math.round(bottom - top));
        return IntegralImageOps.block_zero(sums, x0 - 1, y0 - 1, x1 - 1, y1 - 1) / ((double) (x1 - x0) * (y1 - y0));
    }

    private void explain(Box person) {
        double tall = person.height();
        for (int y = 0; y < unexplained.height; y++) {
            double row = y + 0.5 + region.top();
            double reach = (row > person.centreY() + 0.15 * tall ? REACH : BlobDetector.PERSON_WIDTH) * tall / 2;
            for (int x = 0; x < unexplained.width && Math.abs(row - person.centreY()) <= 0.55 * tall; x++) {
                if (Math.abs(x + 0.5 + region.left() - person.centreX()) <= reach) {
                    unexplained.unsafe_set(x, y, 0);
                }
            }
        }
    }
}
