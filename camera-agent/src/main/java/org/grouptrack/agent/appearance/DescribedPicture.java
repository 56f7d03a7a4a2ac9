package org.grouptrack.agent.appearance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.detector.Foreground;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.groups.heads.HeadCrop;

/**
 * One frame with everyone in it, from which the costly descriptors are taken on request.
 *
 * @param embeddings those that were made for association, by box
 */
record DescribedPicture(
        Picture picture,
        Foreground foreground,
        List<Detection> everyone,
        Map<Box, float[]> embeddings,
        SiftDescriptors sift)
        implements SourceFrame.Pixels {

    /** Two boxes that overlap by more are one person found twice, and do not hide each other. */
    private static final double DUPLICATE_OVERLAP = 0.6;

    /** The head, with a little margin, as a share of the person's height. */
    private static final double HEAD_SHARE = 1 / 6.0;

    /** A smaller head shows no direction. */
    private static final int LEAST_HEAD_PIXELS = 10;

    boolean shows(Box box) {
        return box.width() > 0 && Double.isFinite(box.area()) && box.intersection(picture.bounds()) >= 1;
    }

    BodySamples samples(Detection person) {
        return new BodySamples(picture, foreground, person.box(), inFront(person));
    }

    @Override
    public Appearance describe(Detection person) {
        if (!shows(person.box())) {
            return Appearance.NONE;
        }
        List<Box> inFront = inFront(person);
        float[] embedding = embeddings.get(person.box());
        return new Appearance(
                person.appearance().hsv(),
                sift.describe(
                        picture,
                        person.box(),
                        (x, y) -> foreground.covers(x, y) && !BodySamples.isHidden(x, y, inFront)),
                embedding == null ? List.of() : List.of(embedding));
    }

    @Override
    public Optional<Picture> image() {
        return Optional.of(picture);
    }

    @Override
    public Optional<HeadCrop> head(Detection person) {
        Box box = person.box();
        double side = HEAD_SHARE * box.height();
        if (!shows(box) || side < LEAST_HEAD_PIXELS || side > picture.height()) {
            return Optional.empty();
        }
        Box head = Box.around(headColumn(box, side), box.top() + side / 2, side, side);
        if (head.intersection(picture.bounds()) < 0.8 * head.area()
                || BodySamples.isHidden(head.centreX(), head.centreY(), inFront(person))) {
            return Optional.empty();
        }
        return Optional.of(
                HeadCrop.of(picture.resample(head, HeadCrop.SIDE, HeadCrop.SIDE).luma()));
    }

    /** The middle of the foreground at the head's height; a stride or a bag moves the box's own middle off it. */
    private double headColumn(Box box, double side) {
        double sum = box.centreX();
        int count = 1;
        for (int y = (int) box.top(); y < box.top() + 0.7 * side; y++) {
            for (int x = (int) (box.centreX() - side); x < box.centreX() + side; x++) {
                if (foreground.covers(x, y)) {
                    sum += x + 0.5;
                    count++;
                }
            }
        }
        return sum / count;
    }

    /** The boxes that hide part of a person: those that stand lower in the picture and are at least as sure. */
    private List<Box> inFront(Detection person) {
        List<Box> nearer = new ArrayList<>();
        for (Detection other : everyone) {
            double overlap = other.box().overlap(person.box());
            if (overlap > 0
                    && overlap < DUPLICATE_OVERLAP
                    && other.box().bottom() > person.box().bottom()
                    && other.score() >= person.score()) {
                nearer.add(other.box());
            }
        }
        return nearer;
    }
}
