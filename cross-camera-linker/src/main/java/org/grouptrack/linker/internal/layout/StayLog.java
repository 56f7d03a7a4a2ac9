package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.v1.linker.StaysRecord;

/** The ends of one camera's latest stays. It is saved in pages, so that a new stay rewrites little. */
final class StayLog {
    static final String PREFIX = "l/s/";

    private static final int PAGE = 16;

    private final String camera;
    private final int mostPages;
    private final Changes changes;
    private final List<Page> pages = new ArrayList<>();

    /** Some consecutive stays. */
    final class Page {
        private final long first;
        private final List<Ends> stays = new ArrayList<>(PAGE);
        private final Saved saved;
        private double end = Double.NEGATIVE_INFINITY;
        private boolean dropped;

        private Page(long first) {
            this.first = first;
            saved = new Saved(PREFIX + first + "/" + camera, () -> {
                StaysRecord.Builder record = StaysRecord.newBuilder()
                        .setCamera(camera)
                        .setFirst(first)
                        .setEndSeconds(end);
                stays.forEach(stay -> record.addStays(stay.toMessage()));
                return record.build();
            });
        }

        /** Notes that one of its stays has changed. */
        void changed(Ends stay) {
            if (!dropped) {
                end = stay.isErased() ? end : Math.max(end, stay.end());
                changes.changed(saved);
            }
        }
    }

    StayLog(String camera, int mostStays, Changes changes) {
        this.camera = camera;
        this.changes = changes;
        mostPages = mostStays / PAGE;
    }

    void restore(StaysRecord record) {
        Page page = new Page(record.getFirst());
        page.end = record.getEndSeconds();
        record.getStaysList().forEach(stay -> page.stays.add(new Ends(page, stay)));
        pages.add(page);
        pages.sort(Comparator.comparingLong(one -> one.first));
    }

    /** Adds a stay that is still to be filled in. */
    Ends add(double key) {
        if (pages.isEmpty() || last().stays.size() == PAGE) {
            pages.add(new Page(count()));
            changes.created(last().saved);
        }
        Ends stay = new Ends(last(), key);
        last().stays.add(stay);
        while (pages.size() > mostPages) {
            dropFirst();
        }
        return stay;
    }

    /** The logged stay that began as this one did, or {@link Ends#NONE}. */
    Ends find(Stay stay) {
        for (int number = pages.size() - 1; number >= 0; number--) {
            for (Ends logged : pages.get(number).stays) {
                if (logged.isOf(stay)) {
                    return logged;
                }
            }
        }
        return Ends.NONE;
    }

    /** How many stays it has been given since it was last empty. */
    long count() {
        return pages.isEmpty() ? 0 : last().first + last().stays.size();
    }

    /** The time from which no stay is missing. */
    double completeFrom() {
        return pages.isEmpty() || pages.get(0).first == 0
                ? Double.NEGATIVE_INFINITY
                : latest(Integer.MAX_VALUE).stream()
                        .mapToDouble(Ends::start)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
    }

    /** The latest stays, about so many at most, in the order in which they were logged. */
    List<Ends> latest(int most) {
        List<Ends> stays = new ArrayList<>();
        for (Page page : pages.subList(Math.max(0, pages.size() - 1 - most / PAGE), pages.size())) {
            for (Ends stay : page.stays) {
                if (!stay.isErased()) {
                    stays.add(stay);
                }
            }
        }
        return stays;
    }

    void forgetBefore(double time) {
        while (!pages.isEmpty() && pages.get(0).end < time) {
            dropFirst();
        }
    }

    private Page last() {
        return pages.get(pages.size() - 1);
    }

    private void dropFirst() {
        Page page = pages.remove(0);
        page.dropped = true;
        changes.deleted(page.saved);
    }
}
