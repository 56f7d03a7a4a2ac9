package org.grouptrack.service.view;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Area;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.GroundPath;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.service.internal.ReadPositions;
import org.grouptrack.v1.service.internal.ViewState;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The writing side of the view, for one thread. Records of different topics may arrive in any order, and give the same
 * view. A null record is a tombstone; a foreign one throws {@link IllegalArgumentException} and changes nothing. A
 * failure of the disk is an {@link UncheckedIOException}.
 *
 * <p>The view enforces erasure and retention itself, so both hold while the linker, whose tombstones do the same for
 * the topics, is down.
 */
public final class View implements AutoCloseable {
    static final int FORMAT = 4;

    /** A purge rewrites every file, so it waits for more erasures to come. */
    static final Duration PURGE_AFTER_ERASURE = Duration.ofMinutes(15);

    /** Records expire all the time, so this sets how often a full view is rewritten. */
    static final Duration PURGE_AFTER_REMOVAL = Duration.ofHours(6);

    private static final Logger LOG = LoggerFactory.getLogger(View.class);
    private static final Cleaner CLEANER = Cleaner.create();
    private static final Key STATE = Table.STATE.key().build();
    private static final int EXPIRED_IN_A_STEP = 2_000;

    final Database database;
    final Map<String, CameraStatus> statuses = new ConcurrentHashMap<>();
    final Map<String, Footprint> footprints = new ConcurrentHashMap<>();

    private final List<Area> areas;
    private final ViewState empty;
    private final long retentionMillis;
    private final InstantSource clock;
    private final Cleaner.Cleanable closer;

    private volatile ViewState state;
    private RecentRecords recent = new RecentRecords();
    private @Nullable Step step;
    private @Nullable CompletableFuture<Void> purge;
    private long nextSweepMillis;

    /** The age index has no earlier time, so a sweep need not pass the deleted keys of earlier ones. */
    private long sweptMillis = Long.MIN_VALUE;

    /** An empty view that is held in memory. */
    public View(Duration retention, InstantSource clock) {
        this(new Database(null), null, retention, List.of(), clock);
    }

    private View(
            Database database, @Nullable Path temporary, Duration retention, List<Area> areas, InstantSource clock) {
        this.areas = List.copyOf(areas);
        this.empty = ViewState.newBuilder()
                .setFormat(FORMAT)
                .setAreasDigest(digest(areas))
                .build();
        this.state = empty;
        this.database = database;
        this.retentionMillis = retention.toMillis();
        this.clock = clock;
        this.closer = CLEANER.register(this, () -> release(database, temporary));
        if (!load()) {
            LOG.warn(
                    "Reading the topics anew, as the stored view is damaged, foreign, or of another version or other areas");
            clear();
        }
    }

    /**
     * Opens the view that a folder holds. It starts empty if the folder is new, damaged or of another format.
     *
     * @param folder null for a temporary one, which closing deletes
     */
    public static View open(@Nullable Path folder, Duration retention, InstantSource clock) {
        return open(folder, retention, List.of(), clock);
    }

    /** The same for a site with areas. A view that was counted for other areas starts empty too. */
    public static View open(@Nullable Path folder, Duration retention, List<Area> areas, InstantSource clock) {
        try {
            Path temporary = folder == null ? Files.createTempDirectory("grouptrack-view-") : null;
            return new View(new Database(folder == null ? temporary : folder), temporary, retention, areas, clock);
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("cannot keep the view in " + (folder == null ? "a temporary folder" : folder)
                    + " (" + e.getMessage() + "); name another with --data");
        }
    }

    private static String digest(List<Area> areas) {
        return Hashing.sha256().hashUnencodedChars(areas.toString()).toString();
    }

    private boolean load() {
        try {
            return database.read(snapshot -> {
                ViewState stored = snapshot.get(STATE, empty);
                if (stored == empty
                        || stored.getFormat() != FORMAT
                        || !stored.getAreasDigest().equals(empty.getAreasDigest())) {
                    return snapshot.isEmpty();
                }
                state = stored;
                snapshot.forEach(
                        Table.STATUSES,
                        CameraStatus.getDefaultInstance(),
                        (key, status) -> statuses.put(status.getCamera(), status));
                snapshot.forEach(
                        Table.FOOTPRINTS,
                        GroundPath.getDefaultInstance(),
                        (key, corners) -> footprintOf(key.parts().last()).add(corners));
                return true;
            });
        } catch (UncheckedIOException e) {
            LOG.warn(e.getMessage());
            return false;
        }
    }

    /** Forgets everything, how far the topics have been read included. */
    public void clear() {
        database.clear();
        state = empty;
        recent = new RecentRecords();
        statuses.clear();
        footprints.clear();
        purge = null;
    }

    /** Whether its files have turned out to be corrupt or gone. Only {@link #clear} mends that. */
    public boolean isDamaged() {
        return database.isDamaged();
    }

    /** The size of its files, without the log of the latest writes. */
    public long diskBytes() {
        return database.fileBytes();
    }

    ViewState state() {
        return state;
    }

    /** What {@link #applyAll} was last given. */
    public ReadPositions positions() {
        return state.getPositions();
    }

    /** Stores the records that {@code records} applies together with how far they were read: all of it, or nothing. */
    public void applyAll(Runnable records, ReadPositions positions) {
        inStep(open -> {
            records.run();
            open.state.setPositions(positions);
        });
    }

    public void applyIdentity(String id, @Nullable Identity identity, long writtenMillis) {
        if (identity != null) {
            RecordChecks.check(id, identity);
        }
        inStep(open -> {
            if (identity != null && admit(writtenMillis) && !open.isErased(Table.IDENTITIES, id)) {
                open.setIdentity(id, identity, writtenMillis);
            } else if (open.setIdentity(id, null, 0)) {
                schedulePurge(open, PURGE_AFTER_REMOVAL);
            }
        });
    }

    public void applyVisit(String id, @Nullable Visit visit, long writtenMillis) {
        if (visit != null) {
            RecordChecks.check(id, visit);
        }
        inStep(open -> {
            boolean erased = visit != null
                    && (open.isErased(Table.VISITS, id) || open.isErased(Table.IDENTITIES, visit.getIdentityId()));
            if (visit != null && !erased && admit(writtenMillis)) {
                open.setVisit(id, visit, writtenMillis);
                Footprint footprint = footprintOf(visit.getCamera());
                if (footprint.add(visit.getPath())) {
                    open.writes.put(Table.FOOTPRINTS.key().last(visit.getCamera()), footprint.corners());
                }
            } else if (open.setVisit(id, null, 0)) {
                schedulePurge(open, erased ? PURGE_AFTER_ERASURE : PURGE_AFTER_REMOVAL);
            }
        });
    }

    public void applyStatus(String camera, @Nullable CameraStatus status) {
        Key key = Table.STATUSES.key().last(camera);
        if (status == null) {
            inStep(open -> open.writes.delete(key));
            statuses.remove(camera);
        } else {
            RecordChecks.check(camera, status);
            inStep(open -> open.writes.put(key, status));
            statuses.put(camera, status);
        }
    }

    public void applyAlert(String id, @Nullable Alert alert, long writtenMillis) {
        if (alert != null) {
            RecordChecks.check(id, alert);
        }
        inStep(open -> {
            if (alert == null || alert.getState() == Alert.State.ERASED) {
                if (open.alerts.remove(id)) {
                    schedulePurge(open, alert == null ? PURGE_AFTER_REMOVAL : PURGE_AFTER_ERASURE);
                }
            } else if (open.isErased(Table.IDENTITIES, alert.getIdentityId())) {
                open.alerts.drop(id, true);
            } else if (admit(writtenMillis)) {
                open.alerts.put(alert, writtenMillis);
            } else {
                open.alerts.drop(id, false);
            }
        });
    }

    /** Its ids are refused until the erasure is as old as the retention, when all that it hid has expired. */
    public void applyErasure(Erasure erasure, long writtenMillis) {
        RecordChecks.require(!erasure.getIdentityId().isEmpty() && erasure.hasRequestTime(), "it is no erasure");
        List<String> ids = new ArrayList<>(List.of(erasure.getIdentityId()));
        ids.addAll(erasure.getRetiredIdsList());
        sweptMillis = Math.min(sweptMillis, writtenMillis);
        inStep(open -> {
            for (String id : ids) {
                open.markErased(Table.IDENTITIES, id, writtenMillis);
                open.setIdentity(id, null, 0);
                open.alerts.erase(id);
                open.visitsNaming(id).forEach(visit -> open.setVisit(visit, null, 0));
            }
            for (String id : erasure.getVisitIdsList()) {
                open.markErased(Table.VISITS, id, writtenMillis);
                open.setVisit(id, null, 0);
            }
            schedulePurge(open, PURGE_AFTER_ERASURE);
        });
    }

    /**
     * Drops what has outlived the retention, and starts to rewrite the files when that is due. Call it often: it looks
     * once in a hundredth of the retention, or in a second.
     */
    public void expire() {
        if (clock.millis() < nextSweepMillis) {
            return;
        }
        nextSweepMillis = clock.millis() + Math.min(retentionMillis / 100, 1_000);
        long limit = oldestKept();
        for (List<Key> due = writtenBy(limit);
                !due.isEmpty() && !Thread.currentThread().isInterrupted();
                due = writtenBy(limit)) {
            expire(due, limit);
        }
        tendPurge();
    }

    /** The first keys of the age index, up to and including a time. */
    private List<Key> writtenBy(long limitMillis) {
        List<Key> due = new ArrayList<>();
        return database.read(snapshot -> {
            snapshot.scan(
                    Table.BY_AGE.key().build(),
                    Table.BY_AGE.key().number(sweptMillis).build(),
                    key -> key.parts().number() <= limitMillis && due.add(key) && due.size() < EXPIRED_IN_A_STEP);
            if (due.isEmpty()) {
                sweptMillis = limitMillis;
            }
            return due;
        });
    }

    private void expire(List<Key> ageKeys, long limitMillis) {
        inStep(open -> {
            for (Key key : ageKeys) {
                sweptMillis = key.parts().number();
                if (open.expire(IndexKeys.recordOfAge(key), limitMillis)) {
                    schedulePurge(open, PURGE_AFTER_REMOVAL);
                }
            }
        });
    }

    /** A short retention shortens the delay too, as it does Kafka's segments. */
    private void schedulePurge(Step open, Duration delay) {
        long due = clock.millis() + Math.min(delay.toMillis(), Math.max(1_000, retentionMillis / 4));
        if (!open.state.hasPurgeDueMs() || due < open.state.getPurgeDueMs()) {
            open.state.setPurgeDueMs(due);
        }
    }

    /** The stored state says that a purge is running until one has ended, so a restart begins it again. */
    private void tendPurge() {
        CompletableFuture<Void> running = purge;
        if (running != null && running.isDone()) {
            purge = null;
            inStep(open -> {
                open.state.setPurging(false);
                running.exceptionally(failure -> {
                    LOG.error("Deleted records could not be cleared from the disk; trying again later", failure);
                    schedulePurge(open, PURGE_AFTER_ERASURE);
                    return null;
                });
            });
        } else if (running == null
                && (state.getPurging() || (state.hasPurgeDueMs() && clock.millis() >= state.getPurgeDueMs()))) {
            inStep(open -> open.state.clearPurgeDueMs().setPurging(true));
            purge = CompletableFuture.runAsync(database::purge, work -> {
                Thread thread = new Thread(work, "view-purge");
                thread.setDaemon(true);
                thread.start();
            });
        }
    }

    /** Makes a change in the step that is open, or else in one of its own. */
    private void inStep(Consumer<Step> change) {
        if (step != null) {
            change.accept(step);
            return;
        }
        state = database.read(snapshot -> {
            Step open = new Step(snapshot, recent, state, areas);
            step = open;
            try {
                change.accept(open);
            } finally {
                step = null;
            }
            open.finish();
            ViewState next = open.state.build();
            open.writes.put(STATE, next);
            database.write(open.writes);
            open.writes.copyTo(recent);
            return next;
        });
    }

    /** Says whether a record is young enough to be kept, and if so sees to it that a later sweep finds it. */
    private boolean admit(long writtenMillis) {
        if (writtenMillis <= oldestKept()) {
            return false;
        }
        sweptMillis = Math.min(sweptMillis, writtenMillis);
        return true;
    }

    private long oldestKept() {
        return clock.millis() - retentionMillis;
    }

    private Footprint footprintOf(String camera) {
        return footprints.computeIfAbsent(camera, absent -> new Footprint());
    }

    private static void release(Database database, @Nullable Path temporary) {
        database.close();
        try {
            if (temporary != null) {
                MoreFiles.deleteRecursively(temporary, RecursiveDeleteOption.ALLOW_INSECURE);
            }
        } catch (IOException e) {
            LOG.warn("The temporary folder {} could not be deleted: {}", temporary, e.toString());
        }
    }

    /** Waits for the reads in progress; later ones fail. A view that is not closed is released once it is unreachable. */
    @Override
    public void close() {
        closer.clean();
    }
}
