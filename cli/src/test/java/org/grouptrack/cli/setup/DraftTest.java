package org.grouptrack.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.grouptrack.agent.calibration.PointPair;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.AlertRule;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.tracking.ImageSize;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DraftTest {
    private static final ImageSize SIZE = new ImageSize(640, 480);
    private static final String ONE_CAMERA = "# ours\nsite: s\ncameras:\n  - id: gate\n    source: {video: gate.mp4}\n";

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void nameTheFile() {
        file = folder.resolve("site.yaml");
    }

    private Draft open(String text) throws IOException {
        return new Draft(Files.writeString(file, text));
    }

    private static void camera(Draft draft, String id, String name, String address, String user, String password) {
        draft.edit(new CameraForm(id, name, "main", address, user, password, "", "", "")
                .edit(draft.current(), draft.sideFiles()));
    }

    /** A camera that looks straight down, at 2 cm a pixel. */
    static List<PointPair> pairs() {
        return Stream.of(new Vec2(50, 50), new Vec2(600, 80), new Vec2(560, 430), new Vec2(80, 400), new Vec2(300, 150))
                .map(pixel -> new PointPair(pixel, new Vec2(pixel.x() / 50, 10 - pixel.y() / 50)))
                .toList();
    }

    private static Vec2 under(Camera camera, double u, double v) {
        return camera.calibration()
                .orElseThrow()
                .groundPlane()
                .locate(new Box(u, v, 0, 0))
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# to do\n", "site: campus\n", "site: campus\ncameras: []\n"})
    void aFileWithoutCamerasIsAStartButCannotBeSaved(String text) throws IOException {
        Draft draft = open(text);
        assertThatThrownBy(draft::save).hasMessageContaining("at least one camera");
        camera(draft, "", "Café Nord!", "a.mp4", "", "");
        camera(draft, "", "cafe nord", "b.mp4", "", "");
        camera(draft, "", "正门", "c.mp4", "", "");
        assertThat(file).hasContent(text);

        draft.save();
        assertThat(SiteFile.read(file).cameras())
                .extracting(Camera::id)
                .containsExactly("cafe-nord", "cafe-nord-2", "camera");
        assertThat(Files.readString(file)).startsWith(text.replace(" []\n", ""));
    }

    @Test
    void aFileThatIsNoSiteIsRefusedWithItsLine() {
        assertThatThrownBy(() -> open("site: s\ncamera: []\n"))
                .hasMessageContainingAll("line 2", "did you mean 'cameras'");
        assertThatThrownBy(() -> open("site: [\n")).hasMessageContaining("not valid YAML");
    }

    @Test
    void theFileThatInitWritesKeepsEveryLine() throws IOException {
        GroupTrack.commandLine().setErr(new PrintWriter(new StringWriter())).execute("init", file.toString());
        List<String> lines = Files.readAllLines(file);
        Draft draft = new Draft(file);
        camera(draft, "", "Hall", "hall.mp4", "", "");
        draft.edit(new CalibrationForm("gate", SIZE, pairs(), "none"));
        draft.edit(new SiteEdits.SetArea("", "Steps", "gate", List.of(Vec2.ZERO, new Vec2(3, 0), new Vec2(0, 3))));
        draft.save();

        assertThat(Files.readAllLines(file)).containsSubsequence(lines);
        assertThat(SiteFile.read(file).areas()).hasSize(1);
    }

    @Test
    void savingKeepsPermissionsLineEndingsAndALink() throws IOException {
        Path real = Files.writeString(folder.resolve("real.yaml"), ONE_CAMERA.replace("\n", "\r\n"));
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
        Draft draft = new Draft(Files.createSymbolicLink(file, real));
        draft.edit(new SiteEdits.Settings("t", ""));
        draft.save();

        assertThat(Files.readString(real))
                .isEqualTo(ONE_CAMERA.replace("site: s", "site: t").replace("\n", "\r\n"));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-r-----");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("real.yaml", "site.yaml");
    }

    @Test
    void whatAnEditorWritesMeanwhileIsKept() throws IOException {
        Draft draft = open(ONE_CAMERA);
        camera(draft, "gate", "Main gate", "gate.mp4", "", "");
        Files.writeString(file, ONE_CAMERA.replace("cameras:\n", "cameras:\n  - id: first # new\n"));
        draft.save();
        assertThat(SiteFile.read(file).cameras()).extracting(Camera::name).containsExactly("first", "Main gate");

        camera(draft, "gate", "Back gate", "gate.mp4", "", "");
        String other = "site: s\ncameras: [{id: first}]\n";
        Files.writeString(file, other);
        assertThatThrownBy(draft::save).hasMessageContainingAll("another program", "no camera 'gate'");
        assertThat(file).hasContent(other);
        draft.undo();
        assertThat(draft.followDisk()).isEmpty();
        assertThat(draft.current().text()).hasToString(other);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rtsp://cam/1                                | admin | p@ss/w:rd | rtsp://admin:REF@cam/1
            rtsp://admin:p@ss%2Fw:rd@cam/1              | ''    | ''        | rtsp://admin:REF@cam/1
            rtsp://a%40b:p%40ss%2Fw:rd@cam:554/1?x=y    | ''    | ''        | rtsp://a%40b:REF@cam:554/1?x=y
            rtsp://cam/1                                | a b@c | p@ss/w:rd | rtsp://a%20b%40c:REF@cam/1
            rtsp://cam/1?user=a&pwd=p%40ss/w:rd&ch=1    | ''    | ''        | rtsp://cam/1?user=a&pwd=REF&ch=1
            rtsp://cam/user=a_password=p%40ss/w:rd_channel=1 | '' | ''      | rtsp://cam/user=a_password=REF_channel=1
            """)
    void aPasswordGoesToAPrivateFileHoweverItIsGiven(String address, String user, String password, String stored)
            throws IOException {
        Draft draft = new Draft(file);
        camera(draft, "", "gate", address, user, password);
        draft.save();

        assertThat(draft.current().text().text("cameras", 0, "source", "video"))
                .isEqualTo(stored.replace("REF", "${file:secrets/gate.password}"));
        Path secret = folder.resolve("secrets/gate.password");
        assertThat(secret).hasContent("p@ss/w:rd");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
                .isEqualTo("rw-------");
        assertThat(SiteFile.read(file).camera("gate").source().orElseThrow().location())
                .contains(secret.toString());
    }

    @Test
    void anAddressWithoutItsSchemeIsRefusedBeforeItsPasswordIsKept() {
        Draft draft = new Draft(file);
        for (String address : List.of("admin:hunter2@cam/1", "rtsp:/admin:hunter2@cam/1", "cam/1?password=hunter2")) {
            assertThatThrownBy(() -> camera(draft, "", "gate", address, "", ""))
                    .hasMessageContaining("starts with rtsp://")
                    .hasMessageNotContaining("hunter2");
        }
    }

    @Test
    void anAddressThatCanBeReadInTwoWaysIsNeitherGuessedAtNorShown() throws IOException {
        String unclear = "rtsp://admin:hunter2@cam/door@1";
        Draft draft = open(ONE_CAMERA.replace("gate.mp4", '"' + unclear + '"'));
        assertThatThrownBy(() -> camera(draft, "", "hall", unclear, "", "")).hasMessageContaining("own fields");

        String shown = CameraAddress.parse(unclear).shownPlace();
        camera(draft, "gate", "Main gate", shown, "", "");
        assertThat(shown).doesNotContain("hunter2");
        assertThat(draft.current().text().text("cameras", 0, "source", "video")).isEqualTo(unclear);
    }

    @Test
    void aNewEncryptedAddressIsCheckedAndOneThatWasThereStaysAsItIs() throws IOException {
        Draft draft = open(ONE_CAMERA.replace("gate.mp4", "'rtsps://cam/1'"));
        camera(draft, "gate", "Main gate", "rtsps://cam/1", "", "");
        camera(draft, "", "hall", "rtsps://cam/2", "", "");
        assertThat(draft.current().text().get("cameras", 0, "source").has("certificate"))
                .isFalse();
        assertThat(draft.current().text().text("cameras", 1, "source", "certificate"))
                .isEqualTo("system");

        camera(draft, "hall", "hall", "rtsp://cam/2", "", "");
        assertThat(draft.current().text().toString()).doesNotContain("certificate");
    }

    @Test
    void theSavedPasswordStaysUntilTheNextSaveAndAnUnsavedOneGoes() throws IOException {
        try (Draft draft = new Draft(file)) {
            camera(draft, "", "gate", "rtsp://cam/1", "admin", "first");
            draft.save();
            camera(draft, "gate", "gate", "rtsp://cam/2", "admin", "");
            assertThat(draft.current().text().toString()).contains("admin:${file:secrets/gate.password}@cam/2");
            camera(draft, "gate", "gate", "rtsp://cam/2", "admin", "second");
            assertThat(folder.resolve("secrets/gate-2.password")).hasContent("second");
        }
        assertThat(folder.resolve("secrets").toFile().list()).containsExactly("gate.password");
        assertThat(folder.resolve("secrets/gate.password")).hasContent("first");
    }

    @Test
    void aSiteFileThatIsRenamedAfterASaveKeepsItsPassword() throws IOException {
        try (Draft draft = new Draft(file)) {
            camera(draft, "", "gate", "rtsp://cam/1", "admin", "first");
            draft.save();
            Files.move(file, folder.resolve("campus.yaml"));
        }
        assertThat(folder.resolve("secrets/gate.password")).hasContent("first");
    }

    @Test
    void aCopyOfASavedSiteKeepsItsPasswordThroughLaterSaves() throws IOException {
        try (Draft draft = new Draft(file)) {
            camera(draft, "", "gate", "rtsp://cam/1", "admin", "first");
            draft.save();
            Files.copy(file, folder.resolve("north.yaml"));
            camera(draft, "gate", "gate", "rtsp://cam/2", "admin", "mistyped");
            camera(draft, "gate", "gate", "rtsp://cam/2", "admin", "second");
            draft.save();
        }
        assertThat(folder.resolve("secrets").toFile().list())
                .containsExactlyInAnyOrder("gate.password", "gate-3.password");
    }

    @Test
    void aWholeLoginAsTheUserIsRefusedBeforeItsPasswordIsKept() {
        Draft draft = new Draft(file);
        assertThatThrownBy(() -> camera(draft, "", "gate", "rtsp://cam/1", "admin:hunter2", ""))
                .hasMessageContaining("its own field")
                .hasMessageNotContaining("hunter2");

        camera(draft, "", "gate", "rtsp://cam/1", "${env:GATE_USER}", "");
        assertThat(draft.current().text().toString()).contains("rtsp://${env:GATE_USER}@cam/1");
    }

    @Test
    void aCalibrationGivesAViewUnlessOneWasTypedAndCarriesTheRegionsToItsSize() throws IOException {
        Draft draft = open(ONE_CAMERA + """
                    ignore: [[[0, 0], [100, 50]]]
                    view: [[0, 0], [1, 0], [0, 1]]
                    calibration: {size: [320, 240], homography: [0.04, 0, 0, 0, 0.04, 0, 0, 0, 1]}
                  - id: hall
                    source: {video: hall.mp4}
                """);
        draft.edit(new CalibrationForm("gate", SIZE, pairs(), "none"));
        draft.edit(new CalibrationForm("hall", SIZE, pairs(), "none"));

        Site site = draft.current().site();
        assertThat(under(site.camera("gate"), 320, 240).distanceTo(new Vec2(6.4, 5.2)))
                .isLessThan(0.01);
        assertThat(site.camera("gate").ignore().get(0)).contains(new Vec2(200, 100));
        assertThat(site.camera("gate").view()).hasSize(3);
        assertThat(site.camera("hall").view()).contains(new Vec2(0, 10), new Vec2(12.8, 0.4));

        draft.edit(new CalibrationForm("hall", SIZE, List.of(), "none"));
        assertThat(draft.current().site().camera("hall").view()).isEmpty();
        assertThat(draft.current().site().camera("hall").calibration()).isEmpty();
    }

    @Test
    void aNewScaleCarriesWhatWasDrawnOnThePlan() throws IOException {
        Draft draft = open(ONE_CAMERA + """
                  - id: hall
                    calibration: {size: [320, 240], homography: [0.04, 0, 0, 0, 0.04, 0, 0, 0.001, 1]}
                plan: {picture: plan.png, scale: 0.1}
                """);
        draft.edit(new CalibrationForm("gate", SIZE, pairs(), "none"));
        draft.edit(new SiteEdits.SetArea("", "Steps", "", List.of(Vec2.ZERO, new Vec2(3, 0), new Vec2(0, 3))));
        Site before = draft.current().site();
        draft.edit(new PlanForm("plan.png", 200, 0.2, Optional.of(new Vec2(10, 200)), true));

        Site after = draft.current().site();
        assertThat(after.areas().get(0).polygon()).containsExactly(new Vec2(-2, 0), new Vec2(4, 0), new Vec2(-2, 6));
        for (String id : List.of("gate", "hall")) {
            Vec2 expected = under(before.camera(id), 100, 200).times(2).minus(new Vec2(2, 0));
            assertThat(under(after.camera(id), 100, 200).distanceTo(expected)).isLessThan(0.01);
        }
    }

    @Test
    void rulesFollowTheirAreaWhichOutlastsANewUncalibratedCamera() throws IOException {
        Draft draft = open(ONE_CAMERA);
        List<Vec2> corners = List.of(Vec2.ZERO, new Vec2(3, 0), new Vec2(0, 3));
        draft.edit(new CalibrationForm("gate", SIZE, pairs(), "none"));
        draft.edit(new SiteEdits.SetArea("", "Steps", "", corners));
        SiteEdits.Rule rule =
                new SiteEdits.Rule("Night", "Steps", "", "3", "", "5m", List.of("Mon-Fri 22:00-06:00", "Sun"));
        draft.edit(new SiteEdits.SetRule("", rule, "Europe/Paris"));
        draft.edit(new SiteEdits.SetArea("Steps", "Stairs: #1", "", corners));
        camera(draft, "", "hall", "hall.mp4", "", "");

        AlertRule read = draft.current().site().alerts().rules().get(0);
        assertThat(read.area().orElseThrow().name()).isEqualTo("Stairs: #1");
        assertThat(read.hours()).hasSize(2);
        assertThat(read.longerThan()).hasMinutes(5);
        assertThatThrownBy(() -> draft.edit(new SiteEdits.RemoveArea("Stairs: #1")))
                .hasMessageContaining("the rule 'Night' needs");
        assertThatThrownBy(() -> draft.edit(new SiteEdits.SetArea("", "Stairs: #1", "", corners)))
                .hasMessage("the area's name 'Stairs: #1' is used twice");
        assertThat(draft.unsavedEdits()).isEqualTo(5);
    }
}
