package org.grouptrack.agent.render;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;

/** Draws consecutive frames: a numbered box and a trail for each person, dashed when hidden, and a frame round each group. */
final class TrackPainter {
    private static final double TRAIL_SECONDS = 2;

    private final Map<Long, List<Set<String>>> groupsByWindow;
    private final Deque<TrackedFrame> recent = new ArrayDeque<>();

    TrackPainter(List<Observation> observations) {
        groupsByWindow = observations.stream()
                .filter(observation -> observation.members().size() > 1)
                .collect(Collectors.groupingBy(
                        observation -> window(observation.start()),
                        Collectors.mapping(TrackPainter::tracks, Collectors.toList())));
    }

    private static long window(double seconds) {
        return (long) Math.floor(seconds / Observation.WINDOW_SECONDS);
    }

    private static Set<String> tracks(Observation group) {
        return group.members().stream().map(Tracklet::track).collect(Collectors.toSet());
    }

    void paint(BufferedImage image, TrackedFrame frame) {
        recent.add(frame);
        recent.removeIf(old -> old.seconds() < frame.seconds() - TRAIL_SECONDS);
        try (Pen pen = new Pen(image)) {
            for (Set<String> group : groupsByWindow.getOrDefault(window(frame.seconds()), List.of())) {
                paintGroup(
                        pen,
                        frame.boxes().stream()
                                .filter(person -> group.contains(Long.toString(person.track())))
                                .toList());
            }
            paintTrails(pen);
            frame.boxes().forEach(person -> paintPerson(pen, person));
            pen.label(
                    String.format(Locale.ROOT, "frame %d   %.1f s", frame.number(), frame.seconds()),
                    0,
                    0,
                    Color.WHITE);
        }
    }

    private static void paintGroup(Pen pen, List<TrackedBox> members) {
        if (members.size() < 2) {
            return;
        }
        Rectangle2D all = rectangle(members.get(0).box());
        members.forEach(member -> all.add(rectangle(member.box())));
        double margin = pen.labelHeight() / 2;
        RoundRectangle2D outline = new RoundRectangle2D.Double(
                all.getX() - margin,
                all.getY() - 3 * margin,
                all.getWidth() + 2 * margin,
                all.getHeight() + 4 * margin,
                3 * margin,
                3 * margin);
        pen.fill(outline, Pen.translucent(Color.WHITE, 40));
        pen.line(outline, Color.WHITE, 1.5f);
        pen.label("group of " + members.size(), outline.getX(), outline.getMaxY() + 2 * margin, Color.WHITE);
    }

    private void paintTrails(Pen pen) {
        Map<Long, Box> last = new HashMap<>();
        for (TrackedFrame frame : recent) {
            for (TrackedBox person : frame.boxes()) {
                Box to = person.box();
                Box from = last.put(person.track(), to);
                if (from != null) {
                    Line2D step = new Line2D.Double(from.centreX(), from.bottom(), to.centreX(), to.bottom());
                    pen.line(step, Pen.colourOf(person.track()), 1.5f);
                }
            }
        }
    }

    private static void paintPerson(Pen pen, TrackedBox person) {
        Color colour = Pen.colourOf(person.track());
        if (person.isInferred()) {
            pen.dashes(rectangle(person.box()), colour);
        } else {
            pen.line(rectangle(person.box()), colour, 2);
        }
        pen.label(
                Long.toString(person.track()),
                person.box().left() - 1,
                person.box().top(),
                colour);
    }

    private static Rectangle2D rectangle(Box box) {
        return new Rectangle2D.Double(box.left(), box.top(), box.width(), box.height());
    }
}
