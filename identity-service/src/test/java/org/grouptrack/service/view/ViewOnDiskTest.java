package org.grouptrack.service.view;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.grouptrack.service.view.ViewTest.identity;
import static org.grouptrack.service.view.ViewTest.retired;
import static org.grouptrack.service.view.ViewTest.visit;

import com.google.protobuf.Timestamp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.service.internal.ReadPositions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

class ViewOnDiskTest {
    private static final Duration RETENTION = Duration.ofDays(7);
    private static final ReadPositions READ =
            ReadPositions.newBuilder().setCompleteMs(42).build();

    /** These repeat nothing, so compression leaves the first of each in a block as it is. One sorts last. */
    private static final String DOOMED = "zQ7xK2vB9mW4";

    private static final String KEPT = "hT5nR8cY3pL6";

    @TempDir
    Path root;

    private Path folder;
    private volatile long nowMillis = 1;
    private View view;

    @BeforeEach
    void open() {
        folder = root.resolve("view");
        view = open(folder);
    }

    private View open(Path where) {
        return View.open(where, RETENTION, () -> Instant.ofEpochMilli(nowMillis));
    }

    @AfterEach
    void close() {
        view.close();
    }

    private void reopen() {
        view.close();
        view = open(folder);
    }

    /** A group that walks from the gate to the quad. Its name is in the id of all that belongs to it. */
    private void publish(String name) {
        List<Visit.Builder> visits = List.of(
                visit(name + "1", name + "old", "gate", 0, 10),
                visit(name + "2", name, "quad", 20, 30).setOpen(true));
        visits.get(1).getHandoverBuilder().setFromVisitId(name + "1").setFromCamera("gate");
        view.applyAll(
                () -> {
                    for (Identity.Builder identity : List.of(identity(name, 0, 30), retired(name + "old", name))) {
                        view.applyIdentity(identity.getId(), identity.build(), nowMillis);
                    }
                    for (Visit.Builder visit : visits) {
                        visit.getMembersBuilder(0).setTrack(name + "track").setPersonId(name + "person");
                        visit.getPathBuilder().addTimeSeconds(0).addXMetres(3).addYMetres(4);
                        view.applyVisit(visit.getId(), visit.build(), nowMillis);
                    }
                    view.applyStatus(
                            "gate", CameraStatus.newBuilder().setCamera("gate").build());
                },
                READ);
    }

    private void erase(String name) {
        view.applyErasure(
                new Queries(view)
                        .erasureOf(name).orElseThrow().toBuilder()
                                .setRequestTime(Timestamp.getDefaultInstance())
                                .build(),
                nowMillis);
    }

    private static List<Object> answers(View view) {
        Queries queries = new Queries(view);
        return List.of(
                view.positions(),
                queries.identity(KEPT + "old"),
                queries.identityCount(),
                queries.latestSeconds(),
                queries.visits("", VisitFilter.ANY, Position.TOP).toList(),
                queries.flows(0, 100),
                new Cameras(view, ViewTest.site("gate", "quad")).all());
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private List<Path> filesWith(String text) throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path file : files()) {
            if (Files.readString(file, ISO_8859_1).contains(text)) {
                found.add(file.getFileName());
            }
        }
        return found;
    }

    private void passAndAwaitPurge(Duration time) {
        nowMillis += time.toMillis();
        view.expire();
        assertThat(view.state().getPurging()).isTrue();
        await().pollInSameThread().atMost(Duration.ofMinutes(1)).until(() -> {
            nowMillis += 1_000;
            view.expire();
            return !view.state().getPurging();
        });
    }

    @Test
    void aCopyTakenWhileItRunsAndAReopenedFolderGiveTheSameAnswers() throws IOException {
        publish(KEPT);
        List<Object> before = answers(view);
        assertThat(before.get(0)).isEqualTo(READ);
        Path copy = Files.createDirectory(root.resolve("copy"));
        for (Path file : files()) {
            Files.copy(file, copy.resolve(file.getFileName()));
        }
        try (View killed = open(copy)) {
            assertThat(answers(killed)).isEqualTo(before);
        }
        reopen();
        assertThat(answers(view)).isEqualTo(before);
    }

    @Test
    void aStepThatFailsStoresNeitherItsRecordsNorItsPositions() {
        assertThatThrownBy(() -> view.applyAll(
                        () -> {
                            publish(KEPT);
                            throw new IllegalStateException("cut short");
                        },
                        READ))
                .hasMessage("cut short");
        reopen();
        assertThat(ViewTest.keys(view)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anErasedGroupsBytesLeaveEveryFile(boolean withRestarts) throws IOException {
        publish(DOOMED);
        publish(KEPT);
        if (withRestarts) {
            reopen();
            assertThat(filesWith(DOOMED)).anyMatch(file -> file.toString().endsWith(".sst"));
        }
        erase(DOOMED);
        if (withRestarts) {
            reopen();
        }
        assertThat(filesWith(DOOMED)).isNotEmpty();
        passAndAwaitPurge(View.PURGE_AFTER_ERASURE);
        assertThat(filesWith(DOOMED)).isEmpty();
        assertThat(filesWith(KEPT)).isNotEmpty();

        reopen();
        publish(DOOMED);
        assertThat(new Queries(view).identity(DOOMED)).isEmpty();
        assertThat(filesWith(DOOMED)).isEmpty();
    }

    @Test
    void anExpiredGroupsBytesLeaveEveryFile() throws IOException {
        publish(DOOMED);
        nowMillis += Duration.ofDays(1).toMillis();
        publish(KEPT);
        nowMillis += Duration.ofDays(6).toMillis();
        reopen();
        view.expire();
        assertThat(new Queries(view).identity(DOOMED)).isEmpty();
        assertThat(filesWith(DOOMED)).isNotEmpty();
        passAndAwaitPurge(View.PURGE_AFTER_REMOVAL);
        assertThat(filesWith(DOOMED)).isEmpty();
        assertThat(new Queries(view).identity(KEPT)).isPresent();
    }

    @Test
    void aPurgeThatAStopCutShortIsBegunAgain() throws IOException {
        publish(DOOMED);
        erase(DOOMED);
        nowMillis += View.PURGE_AFTER_ERASURE.toMillis();
        view.expire();
        reopen();
        passAndAwaitPurge(Duration.ZERO);
        assertThat(filesWith(DOOMED)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "delete CURRENT",
                "delete .sst",
                "delete MANIFEST",
                "spoil CURRENT",
                "spoil .sst",
                "spoil MANIFEST"
            })
    void aDamagedFolderStartsEmptyAndKeepsNoOldBytes(String harm) throws IOException {
        publish(DOOMED);
        reopen();
        view.close();
        Files.writeString(folder.resolve("notes.txt"), "not the view's");
        for (Path file : files()) {
            if (file.getFileName().toString().contains(harm.split(" ")[1])) {
                byte[] bytes = Files.readAllBytes(file);
                Files.delete(file);
                if (harm.startsWith("spoil")) {
                    bytes[10] ^= 0x55;
                    Files.write(file, bytes);
                }
            }
        }
        view = open(folder);
        assertThat(view.positions()).isEqualTo(ReadPositions.getDefaultInstance());
        assertThat(ViewTest.keys(view)).isEmpty();
        assertThat(filesWith(DOOMED)).isEmpty();
        assertThat(folder.resolve("notes.txt")).exists();
        publish(KEPT);
        assertThat(new Queries(view).identity(KEPT)).isPresent();
    }

    @Test
    void damageThatComesLaterIsNoticedByTheReadThatMeetsIt() throws IOException {
        publish(KEPT);
        reopen();
        for (Path file : files()) {
            if (file.toString().endsWith(".sst")) {
                Files.write(file, new byte[(int) Files.size(file)]);
            }
        }
        assertThatThrownBy(() -> answers(view)).isInstanceOf(UncheckedIOException.class);
        assertThat(view.isDamaged()).isTrue();
        view.clear();
        publish(KEPT);
        assertThat(view.isDamaged()).isFalse();
        assertThat(new Queries(view).identity(KEPT)).isPresent();
    }

    @Test
    void anotherProgramsDatabaseOrAnotherFormatStartsEmpty() throws IOException, RocksDBException {
        Writes newer = new Writes();
        publish(DOOMED);
        newer.put(
                Table.STATE.key().build(),
                view.state().toBuilder().setFormat(View.FORMAT + 1).build());
        view.database.write(newer);
        reopen();
        assertThat(ViewTest.keys(view)).isEmpty();

        folder = root.resolve("other");
        try (Options options = new Options().setCreateIfMissing(true);
                RocksDB other = RocksDB.open(options, folder.toString())) {
            other.put(DOOMED.getBytes(ISO_8859_1), new byte[1]);
        }
        reopen();
        assertThat(filesWith(DOOMED)).isEmpty();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aClearedFolderIsStillForItsOwnerOnly() throws IOException {
        view.clear();
        assertThat(Files.getPosixFilePermissions(folder)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    void aFolderInUseIsRefusedAndLeftWhole() {
        publish(KEPT);
        assertThatThrownBy(() -> open(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(folder.toString());
        reopen();
        assertThat(new Queries(view).identity(KEPT)).isPresent();
    }

    @Test
    void aReadAfterClosingFailsCleanly() {
        view.close();
        assertThatThrownBy(() -> answers(view)).hasMessageContaining("is closed");
        assertThatThrownBy(view::clear).hasMessageContaining("is closed");
    }
}
