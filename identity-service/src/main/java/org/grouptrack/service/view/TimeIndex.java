package org.grouptrack.service.view;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists of records in the order of their {@link Position}s. A key is a scope (the site, a zone or a camera), a
 * {@link Category} and a position. A search merges the categories that its filter allows, at a seek or two for each, so
 * it does not pass over records that fail the filter, however many those are.
 */
final class TimeIndex {
    static final TimeIndex IDENTITIES = new TimeIndex(Table.IDENTITIES_BY_TIME);
    static final TimeIndex VISITS = new TimeIndex(Table.VISITS_BY_TIME);
    static final TimeIndex ALERTS = new TimeIndex(Table.ALERTS_BY_TIME);

    private static final double SHORTEST_CLASS_SECONDS = 16;
    private static final int UNBOUNDED_CLASS = 20;
    private static final int MOST_KEYS_AT_ONCE = 256;

    /**
     * What filters ask of a record, apart from its camera and its times. What does not apply is zero.
     *
     * @param durationClass bounds how long the record lasts, and so how far before an interval it can start. With one
     *     bound for all, a single long stay would make every search by time read that far back
     */
    record Category(int zoneHash, int size, int cameras, boolean open, int durationClass) {
        static Category of(String zone, int size, int cameras, boolean open, double seconds) {
            return new Category(zone.hashCode(), size, cameras, open, durationClassOf(seconds));
        }

        private static Category read(Key.Reader parts) {
            return new Category(parts.integer(), parts.integer(), parts.integer(), parts.octet() != 0, parts.octet());
        }

        private Key.Builder appendTo(Key.Builder key) {
            return key.integer(zoneHash)
                    .integer(size)
                    .integer(cameras)
                    .octet(open ? 1 : 0)
                    .octet(durationClass);
        }

        /** Sorts after every key of this category, and before those of the next. */
        private Category successor() {
            return new Category(zoneHash, size, cameras, open, durationClass + 1);
        }
    }

    private final Table table;

    private TimeIndex(Table table) {
        this.table = table;
    }

    static int durationClassOf(double seconds) {
        int durationClass = 0;
        while (seconds > longestSeconds(durationClass)) {
            durationClass++;
        }
        return durationClass;
    }

    /** Each class is four times as long as the one before. */
    private static double longestSeconds(int durationClass) {
        return durationClass == UNBOUNDED_CLASS
                ? Double.POSITIVE_INFINITY
                : Math.scalb(SHORTEST_CLASS_SECONDS, 2 * durationClass);
    }

    /** The narrowest scope for a camera and a zone, either of which may be empty for any. */
    static String scope(String camera, String zone) {
        return camera.isEmpty() ? "z" + zone : "c" + camera;
    }

    Key key(String scope, Category category, Position position) {
        return at(category.appendTo(table.key().text(scope)), position);
    }

    private static Key at(Key.Builder category, Position position) {
        return category.descending(position.seconds()).last(position.id());
    }

    /** The records of the wanted categories that may reach into a filter's interval, from just after a position. */
    Stream<Position> search(
            Database.Snapshot snapshot, String scope, Predicate<Category> wanted, VisitFilter filter, Position after) {
        Key prefix = table.key().text(scope).build();
        Position top = after.atOrBelow(filter.end());
        List<Iterator<Position>> lists = new ArrayList<>();
        List<Key> found = snapshot.keys(prefix, prefix, 1);
        while (!found.isEmpty()) {
            Category category = Category.read(found.get(0).partsAfter(prefix));
            if (wanted.test(category)) {
                // The extra second covers rounding.
                double earliest = filter.start() - longestSeconds(category.durationClass()) - 1;
                lists.add(new Cursor(snapshot, category.appendTo(prefix.then()).build(), top, earliest));
            }
            found = snapshot.keys(
                    prefix, category.successor().appendTo(prefix.then()).build(), 1);
        }
        return Streams.stream(Iterators.mergeSorted(lists, Comparator.naturalOrder()));
    }

    /** Reads one category, in growing portions, since most give a page few records or none. */
    private static final class Cursor extends AbstractIterator<Position> {
        private final Database.Snapshot snapshot;
        private final Key category;
        private final double earliestSeconds;
        private Key last;
        private Iterator<Key> portion = Collections.emptyIterator();
        private int portionSize = 1;

        Cursor(Database.Snapshot snapshot, Key category, Position after, double earliestSeconds) {
            this.snapshot = snapshot;
            this.category = category;
            this.earliestSeconds = earliestSeconds;
            this.last = at(category.then(), after);
        }

        @Override
        protected @Nullable Position computeNext() {
            if (!portion.hasNext()) {
                portion = snapshot.keys(category, last.next(), portionSize).iterator();
                portionSize = Math.min(MOST_KEYS_AT_ONCE, 8 * portionSize);
                if (!portion.hasNext()) {
                    return endOfData();
                }
            }
            last = portion.next();
            Key.Reader parts = last.partsAfter(category);
            Position position = new Position(parts.descending(), parts.last());
            return position.seconds() >= earliestSeconds ? position : endOfData();
        }
    }
}
