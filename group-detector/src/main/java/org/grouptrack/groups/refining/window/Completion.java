package org.grouptrack.groups.refining.window;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.TrackedBox;

/**
 * Turns one person of a solved window into boxes: smoothed where seen, and inferred where hidden. A gap is filled when
 * it is short, when other people explain it, or when the person's group walks on through it. After the last sighting a
 * member lives on as a virtual node at its place in the group, for as long as that place is behind someone.
 */
final class Completion {
    /** Seconds of certain detection that a new track needs; a detection at the level of doubt adds nothing. */
    private static final double LEAST_EVIDENCE_SECONDS = 0.5;

    private static final double DOUBT = 0.45;

    /** The ends of a track go while their confidence is below this on average, up to the first sure detection. */
    private static final double WEAK = 0.4;

    private static final double SURE = 0.7;

    /** A detector that blinks for no longer than this needs no explanation. */
    private static final double BLINK_SECONDS = 2;

    private static final double LEAST_HIDDEN_SHARE = 0.5;
    private static final double LEAST_SHARE_INSIDE = 0.5;
    private static final double COMPANY_METRES = 2;

    /** How much of the group's swerve a hidden member is taken to follow. */
    private static final double GROUP_SHARE = 0.5;

    private static final double VIRTUAL_COVER = 0.6;
    private static final double VIRTUAL_SHARE_INSIDE = 0.75;
    private static final double TAKEN_OVERLAP = 0.3;

    /** A detector loses a person before they are covered, so a virtual node may take this long to appear. */
    private static final double VIRTUAL_GRACE_SECONDS = 0.4;

    /** Only someone who was detected surely for this long is missed by the group. */
    private static final double VIRTUAL_AFTER_SECONDS = 1.5;

    private final Window window;
    private final Person person;
    private final List<Sighting> sightings;

    Completion(Window window, Person person) {
        this.window = window;
        this.person = person;
        sightings = withoutWeakEnds(person.chain().sightings());
    }

    /** A track lingers on junk before and after its person. Each end goes as far as its confidence is weak on average. */
    private static List<Sighting> withoutWeakEnds(List<Sighting> all) {
        int from = weakCount(all, 0, 1);
        int to = all.size() - weakCount(all, all.size() - 1, -1);
        return from < to ? all.subList(from, to) : List.of();
    }

    /** How many sightings from one end, short of the first sure one, fall furthest below the weak level in sum. */
    private static int weakCount(List<Sighting> all, int end, int step) {
        int count = 0;
        double sum = 0;
        double least = 0;
        for (int i = 0; i < all.size() && all.get(end + i * step).tracked.confidence() < SURE; i++) {
            sum += all.get(end + i * step).tracked.confidence() - WEAK;
            if (sum < least) {
                least = sum;
                count = i + 1;
            }
        }
        return count;
    }

    /** Whether the chain is a person rather than a false alarm. One that is still going has the benefit of the doubt. */
    boolean isCredible() {
        if (sightings.isEmpty()) {
            return false;
        }
        double evidence = 0;
        for (Sighting sighting : sightings) {
            evidence +=
                    Math.max(0, sighting.tracked.confidence() - DOUBT) / (1 - DOUBT) * sighting.moment.intervalSeconds;
        }
        Sighting last = Sightings.last(sightings);
        // A recording of a few frames cannot hold the usual evidence.
        double recorded =
                window.timeline.last().seconds - window.timeline.moments().get(0).seconds;
        return evidence >= Math.min(LEAST_EVIDENCE_SECONDS, recorded / 4)
                || (last.confirmed && last.moment.index == window.timeline.last().index);
    }

    /** Gives out the person's boxes in the open frames before index {@code end}. */
    void emit(long track, long end, BiConsumer<Moment, TrackedBox> out) {
        SmoothPath path = person.chain().path();
        for (int i = 0; i < sightings.size() && sightings.get(i).moment.index < end; i++) {
            Sighting sighting = sightings.get(i);
            Moment moment = sighting.moment;
            if (moment.index >= window.firstOpen) {
                Box box = moment.inImage(path.boxAt(moment.seconds));
                out.accept(moment, new TrackedBox(track, box, sighting.tracked.confidence(), sighting.detection));
            }
            if (i + 1 == sightings.size()) {
                keepVirtualNode(track, sighting, end, out);
            } else if (sightings.get(i + 1).moment.index > Math.max(moment.index + 1, window.firstOpen)) {
                fill(track, sighting, sightings.get(i + 1), end, out);
            }
        }
    }

    private void fill(long track, Sighting last, Sighting next, long end, BiConsumer<Moment, TrackedBox> out) {
        SmoothPath path = person.chain().path();
        List<Chain> company = companyAt(last).stream()
                .filter(other -> Sightings.last(other.sightings()).seconds() >= next.seconds())
                .toList();
        if (next.seconds() - last.seconds() > BLINK_SECONDS
                && company.isEmpty()
                && window.timeline.hiddenShare(last.moment, next.moment, path::boxAt) < LEAST_HIDDEN_SHARE) {
            return;
        }
        double confidence = Math.min(last.tracked.confidence(), next.tracked.confidence()) / 2;
        long after = Math.max(last.moment.index, window.firstOpen - 1);
        for (Moment moment : window.timeline.between(after, Math.min(next.moment.index, end))) {
            Box box = path.boxAt(moment.seconds);
            if (!company.isEmpty()) {
                double share = (moment.seconds - last.seconds()) / (next.seconds() - last.seconds());
                Vec2 own = swerve(
                        path.centreAt(last.seconds()),
                        path.centreAt(moment.seconds),
                        path.centreAt(next.seconds()),
                        share);
                Vec2 group = swerve(
                        guide(company, last.seconds()),
                        guide(company, moment.seconds),
                        guide(company, next.seconds()),
                        share);
                box = moved(box, group.minus(own).times(GROUP_SHARE));
            }
            box = moment.inImage(box);
            if (moment.shareInside(box) >= LEAST_SHARE_INSIDE) {
                out.accept(moment, TrackedBox.inferred(track, box, confidence));
            }
        }
    }

    private void keepVirtualNode(long track, Sighting last, long end, BiConsumer<Moment, TrackedBox> out) {
        if (last.moment.index + 1 < end && isEstablished()) {
            hidingPlaces(last).forEach((moment, box) -> {
                if (moment.index >= window.firstOpen && moment.index < end) {
                    out.accept(moment, TrackedBox.inferred(track, box, last.tracked.confidence() / 2));
                }
            });
        }
    }

    /** A second box on a companion also ends behind that companion, but it was never detected surely for long. */
    private boolean isEstablished() {
        double sureSeconds = sightings.stream()
                .filter(sighting -> sighting.tracked.confidence() >= SURE)
                .mapToDouble(sighting -> sighting.moment.intervalSeconds)
                .sum();
        return sureSeconds >= VIRTUAL_AFTER_SECONDS;
    }

    /** Where a lost member is hidden, until that place comes into the open or a newcomer takes it. */
    private Map<Moment, Box> hidingPlaces(Sighting last) {
        Map<Moment, Box> places = new LinkedHashMap<>();
        List<Chain> company = companyAt(last);
        Box place = person.chain().path().boxAt(last.seconds());
        for (Moment moment : window.timeline.between(last.moment.index, window.timeline.last().index + 1)) {
            company = company.stream()
                    .filter(other ->
                            Sightings.last(other.sightings()).seconds() >= moment.seconds - VIRTUAL_GRACE_SECONDS)
                    .toList();
            double hiddenSeconds = moment.seconds - last.seconds();
            if (company.isEmpty() || hiddenSeconds > LinkAffinity.MAX_GAP_SECONDS) {
                break;
            }
            Box box = moment.inImage(
                    moved(place, centre(company, moment.seconds).minus(centre(company, last.seconds()))));
            if (moment.shareInside(box) < VIRTUAL_SHARE_INSIDE || isTaken(moment, box, last)) {
                break;
            }
            if (moment.cover(box, null) >= VIRTUAL_COVER) {
                places.put(moment, box);
            } else if (hiddenSeconds > VIRTUAL_GRACE_SECONDS) {
                break;
            }
        }
        return places;
    }

    /** Whether a track that began after a sighting is at a place; it may be the same person, unlinked. */
    private boolean isTaken(Moment moment, Box place, Sighting since) {
        for (BoxTracklet other : window.inViewAt(Walk.tickAt(moment.seconds))) {
            if (other.start() > since.seconds() - Walk.TICK_SECONDS && other.start() <= moment.seconds) {
                List<Sighting> now = Sightings.between(other.sightings, moment.seconds, moment.seconds);
                if (!now.isEmpty() && now.get(0).detection.box().overlap(place) > TAKEN_OVERLAP) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The companions who are near at a sighting. */
    private List<Chain> companyAt(Sighting sighting) {
        long tick = Walk.tickAt(sighting.seconds());
        return person.companions().stream()
                .filter(other -> other.walk().covers(tick)
                        && other.walk().at(tick).metresTo(person.chain().walk().at(tick)) < COMPANY_METRES)
                .toList();
    }

    private Vec2 guide(List<Chain> company, double seconds) {
        Walk route = person.route();
        return route == null ? centre(company, seconds) : route.imageFeetAt(seconds);
    }

    private static Vec2 centre(List<Chain> company, double seconds) {
        Vec2 sum = Vec2.ZERO;
        for (Chain other : company) {
            sum = sum.plus(other.path().centreAt(seconds));
        }
        return sum.times(1.0 / company.size());
    }

    /** How far a point is from where a straight walk between two others would be, a share of the way along. */
    private static Vec2 swerve(Vec2 from, Vec2 at, Vec2 to, double share) {
        return at.minus(from).minus(to.minus(from).times(share));
    }

    private static Box moved(Box box, Vec2 by) {
        return new Box(box.left() + by.x(), box.top() + by.y(), box.width(), box.height());
    }
}
