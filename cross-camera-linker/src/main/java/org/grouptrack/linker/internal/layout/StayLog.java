package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.StaysRecord;

/** The ends of one camera's latest stays. It is saved in pages, so that a new stay rewrites little. */
final class StayLog {
    static final String PREFIX = "l/s/";

    private static final int PAGE = 32;
    private static final int MOST_PAGES = 16;

    private final String camera;
    private final Changes changes;
    private final List<Page> pages = new ArrayList<>();

    private final class Page {
        final long first;
        final List<Stay> stays = new ArrayList<>();
        final Saved saved;
        double end = Double.NEGATIVE_INFINITY;

        Page(long first) {
            this.first = first;
            saved = new Saved(
                    PREFIX + first + "/" + camera,
                    () -> StaysRecord.newBuilder()
                            .setCamera(camera)
                            .setFirst(first)
                            .addAllStays(
                                    stays.stream().map(StateMessages::toMessage).toList())
                            .build());
        }

        void put(int place, Stay stay) {
            if (place == stays.size()) {
                stays.add(stay);
            } else {
                stays.set(place, stay);
            }
            end = Math.max(end, stay.end());
        }
    }

    StayLog(String camera, Changes changes) {
        this.camera = camera;
        this.changes = changes;
    }

    void restore(StaysRecord record) {
        Page page = new Page(record.getFirst());
        record.getStaysList().forEach(stay -> page.put(page.stays.size(), StateMessages.fromMessage(stay)));
        pages.add(page);
        pages.sort(Comparator.comparingLong(one -> one.first));
    }

    void add(Stay stay) {
        if (pages.isEmpty() || pages.get(pages.size() - 1).stays.size() == PAGE) {
            pages.add(new Page(count()));
        }
        Page last = pages.get(pages.size() - 1);
        last.put(last.stays.size(), endsOf(stay));
        changes.changed(last.saved);
        if (pages.size() > MOST_PAGES) {
            changes.deleted(pages.remove(0).saved);
        }
    }

    /** Replaces the stay that began as this one did, and tells whether there was one. */
    boolean extend(Stay stay) {
        for (int number = pages.size() - 1; number >= 0; number--) {
            Page page = pages.get(number);
            for (int place = page.stays.size() - 1; place >= 0; place--) {
                Stay known = page.stays.get(place);
                if (known.start() == stay.start() && known.entry().equals(stay.entry())) {
                    page.put(place, endsOf(stay));
                    changes.changed(page.saved);
                    return true;
                }
            }
        }
        return false;
    }

    /** How many stays it has been given since it was last empty. */
    long count() {
        return pages.isEmpty()
                ? 0
                : pages.get(pages.size() - 1).first
                        + pages.get(pages.size() - 1).stays.size();
    }

    /** The time from which no stay is missing. */
    double completeFrom() {
        return pages.isEmpty() || pages.get(0).first == 0
                ? Double.NEGATIVE_INFINITY
                : pages.get(0).stays.get(0).start();
    }

    Stream<Stay> stays() {
        return pages.stream().flatMap(page -> page.stays.stream());
    }

    void forgetBefore(double time) {
        while (!pages.isEmpty() && pages.get(0).end < time) {
            changes.deleted(pages.remove(0).saved);
        }
    }

    private static Stay endsOf(Stay stay) {
        return Stay.restored(
                stay.camera(),
                point(stay.start(), stay.entry()),
                point(stay.end(), stay.exit()),
                Appearance.NONE,
                stay.seconds(),
                stay.metres(),
                stay.size(),
                0);
    }

    private static Trajectory point(double time, Vec2 at) {
        return Trajectory.ofColumns(new double[] {time, at.x(), at.y()});
    }
}
