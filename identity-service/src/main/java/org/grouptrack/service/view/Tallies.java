package org.grouptrack.service.view;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.v1.Counts;
import org.grouptrack.v1.service.internal.TallyBlock;
import org.grouptrack.v1.service.internal.VisitSummary;

/**
 * The sums behind the counts over time, for each place in steps of ten seconds and again of ten minutes. Twenty steps share
 * a record, so a week of one place takes 51 reads however many people came. The sums are whole numbers, so that taking a
 * visit out again leaves nothing. An instance holds changes to them.
 */
final class Tallies {

    static final int FINE_SECONDS = 10;
    static final int COARSE_SECONDS = 600;

    private static final int BLOCK_STEPS = 20;
    private static final int SIZES = 8;
    private static final int PERSON_MILLIS = 0;
    private static final int GROUP_MILLIS = 1;
    private static final int FIRST_SIZE = 2;
    private static final int MEASURES = FIRST_SIZE + SIZES;

    private record Block(int stepSeconds, String place, long number) {
        Key key() {
            return prefix(stepSeconds, place).then().number(number).build();
        }
    }

    private final Map<Block, long[]> changes = new HashMap<>();

    private static Key prefix(int stepSeconds, String place) {
        return Table.TALLIES.key().integer(stepSeconds).text(place).build();
    }

    /** What the groups in view add beyond the stored sums, which have only their closed visits. */
    static Tallies ofOpenVisits(Database.Snapshot snapshot) {
        Records records = Records.of(snapshot);
        Tallies open = new Tallies();
        for (GroupInView group : GroupInView.all(snapshot)) {
            int size = records.identity(group.id()).getIdentity().getSize();
            open.replace(
                    Occupancy.of(size, Occupancy.closedVisits(records, group.id())),
                    Occupancy.of(size, records.journey(group.id())));
        }
        return open;
    }

    /** Takes in what has changed of one identity. */
    void update(String id, Records before, Records after) {
        List<VisitSummary> was = Occupancy.closedVisits(before, id);
        List<VisitSummary> is = Occupancy.closedVisits(after, id);
        int sizeBefore = before.identity(id).getIdentity().getSize();
        int size = after.identity(id).getIdentity().getSize();
        if (sizeBefore != size || !was.equals(is)) {
            replace(Occupancy.of(sizeBefore, was), Occupancy.of(size, is));
        }
    }

    private void replace(Occupancy before, Occupancy after) {
        for (int stepSeconds : new int[] {FINE_SECONDS, COARSE_SECONDS}) {
            addDifference(before, after, stepSeconds, -1);
            addDifference(after, before, stepSeconds, 1);
        }
    }

    private void addDifference(Occupancy all, Occupancy less, int stepSeconds, int sign) {
        long stepMillis = 1_000L * stepSeconds;
        for (Occupancy.Span span : Sets.difference(all.spans(), less.spans())) {
            for (long step = Math.floorDiv(span.startMillis(), stepMillis);
                    step * stepMillis < span.endMillis();
                    step++) {
                long millis = Math.min(span.endMillis(), (step + 1) * stepMillis)
                        - Math.max(span.startMillis(), step * stepMillis);
                long[] sums = block(stepSeconds, span.place(), step);
                sums[index(step, PERSON_MILLIS)] += sign * millis * span.people();
                sums[index(step, GROUP_MILLIS)] += span.people() > 1 ? sign * millis : 0;
            }
        }
        for (Occupancy.Arrival arrival : Sets.difference(all.arrivals(), less.arrivals())) {
            long step = Math.floorDiv(arrival.millis(), stepMillis);
            int measure = FIRST_SIZE + Math.max(1, Math.min(SIZES, arrival.size())) - 1;
            block(stepSeconds, arrival.place(), step)[index(step, measure)] += sign;
        }
    }

    private long[] block(int stepSeconds, String place, long step) {
        return changes.computeIfAbsent(
                new Block(stepSeconds, place, Math.floorDiv(step, BLOCK_STEPS)),
                absent -> new long[BLOCK_STEPS * MEASURES]);
    }

    private static int index(long step, int measure) {
        return Math.floorMod(step, BLOCK_STEPS) * MEASURES + measure;
    }

    /** A block's stored sums with the changes added. */
    private long[] sums(Database.Snapshot snapshot, Block block) {
        long[] change = changes.get(block);
        long[] sums = change == null ? new long[BLOCK_STEPS * MEASURES] : change.clone();
        TallyBlock stored = snapshot.get(block.key(), TallyBlock.getDefaultInstance());
        for (int i = 0; i < stored.getSumsCount(); i++) {
            sums[i] += stored.getSums(i);
        }
        return sums;
    }

    void finish(Database.Snapshot snapshot, Writes writes) {
        for (Block block : changes.keySet()) {
            long[] sums = sums(snapshot, block);
            int length = sums.length;
            while (length > 0 && sums[length - 1] == 0) {
                length--;
            }
            TallyBlock.Builder stored = TallyBlock.newBuilder();
            for (int i = 0; i < length; i++) {
                stored.addSums(sums[i]);
            }
            writes.putUnlessEmpty(block.key(), stored.build());
        }
    }

    /** One place's counts, from the stored sums and these changes. */
    Counts counts(Database.Snapshot snapshot, String camera, String area, TimeSteps steps) {
        int unit = steps.seconds() % COARSE_SECONDS == 0 ? COARSE_SECONDS : FINE_SECONDS;
        int units = steps.seconds() / unit;
        long first = steps.first() * units;
        long end = first + (long) steps.count() * units;
        long[][] totals = new long[steps.count()][MEASURES];
        for (long number = Math.floorDiv(first, BLOCK_STEPS); number * BLOCK_STEPS < end; number++) {
            long[] sums = sums(snapshot, new Block(unit, Occupancy.place(camera, area), number));
            for (long step = Math.max(first, number * BLOCK_STEPS);
                    step < Math.min(end, (number + 1) * BLOCK_STEPS);
                    step++) {
                for (int measure = 0; measure < MEASURES; measure++) {
                    totals[(int) ((step - first) / units)][measure] += sums[index(step, measure)];
                }
            }
        }
        Counts.Builder counts =
                Counts.newBuilder().setCamera(camera).setArea(area).setStepSeconds(steps.seconds());
        for (int i = 0; i < steps.count(); i++) {
            counts.addStepsBuilder()
                    .setStartSeconds(steps.start(i))
                    .setMeanPeople(mean(totals[i][PERSON_MILLIS], steps.elapsed(i)))
                    .setMeanGroups(mean(totals[i][GROUP_MILLIS], steps.elapsed(i)));
        }
        IntStream.range(FIRST_SIZE, MEASURES)
                .forEach(measure -> counts.addSizeCounts(
                        Stream.of(totals).mapToLong(step -> step[measure]).sum()));
        return counts.build();
    }

    private static double mean(long millis, double seconds) {
        return seconds > 0 ? Math.round(millis / seconds) / 1e3 : 0;
    }
}
