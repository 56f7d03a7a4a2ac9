package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.grouptrack.evaluation.views.TruePeople;
import org.grouptrack.evaluation.views.TwoViews;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first 20 seconds of PETS09-S2L1 as two cameras, of which one is live, through the whole system. */
class RealPixelsIT {
    private static final String PASSWORD = "hunter2";
    private static final String RIGHT_FRAMES = "grouptrack_tracking_frames_total{camera=\"right\"}";

    @TempDir
    Path folder;

    @Test
    void identitiesCrossFromAFileToALiveCameraWhichResumesAfterARestart() throws Exception {
        String data = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(data != null, "GROUPTRACK_DATASETS is not set");
        RtspServer.assumeInstalled();
        TruePeople truth = TruePeople.read(Path.of(data, "mot/mot15/PETS09-S2L1/gt/gt.txt"), 7);
        Path site = TwoViews.write(Path.of(data, "video/pets09-s2l1.avi"), 7, 140, truth, List.of(), folder);
        int cameraPort = Role.freePort();
        String address = "rtsp://viewer:" + PASSWORD + "@127.0.0.1:" + cameraPort + "/camera";
        String lockedOut =
                "  - {id: locked, zone: other, source: {video: '" + address.replace(PASSWORD, PASSWORD + "x") + "'}}\n";
        Files.writeString(site, Files.readString(site).replace("right.mp4", address) + lockedOut);
        Path right = folder.resolve("right.mp4");
        int port = Role.freePort();

        try (RtspServer camera = new RtspServer(right, cameraPort, "viewer:" + PASSWORD);
                Role run = Role.start(folder, "run", site, "--port", port)) {
            run.await(
                    "an identity in both views",
                    () -> new JsonMapper()
                            .readTree(Role.get(port, "/v1/identities")).findValues("cameras").stream()
                                    .anyMatch(cameras -> cameras.size() == 2));

            run.await("the refused password to show", () -> isDown(port, "locked", "other", "password_refused"));
            assertThat(status(port, "right").path("state").asText()).isEqualTo("LIVE");

            camera.close();
            run.await("the loss to be noticed", () -> run.log().contains("Connection refused; reconnecting"));
            run.await("the loss to show", () -> isDown(port, "right", "main", "no_pictures"));
            assertThat(status(port, "right").path("warning").asText())
                    .contains("no pictures for", "Connection refused");
            double before = Role.metric(port, RIGHT_FRAMES);
            try (RtspServer restarted = new RtspServer(right, cameraPort, "viewer:" + PASSWORD)) {
                run.await("frames to be tracked again", () -> Role.metric(port, RIGHT_FRAMES) > before + 20);
                run.await(
                        "the camera to be live again",
                        () -> status(port, "right").path("state").asText().equals("LIVE"));
                assertThat(Role.get(port, "/metrics")).doesNotContain("camera=\"right\",kind=\"no_pictures\"");
                String served = Role.get(port, "/v1/cameras") + Role.get(port, "/v1/site") + Role.get(port, "/metrics");

                assertThat(run.stop()).as(run::log).isZero();
                assertThat(served).contains("right").doesNotContain(PASSWORD);
                assertThat(run.log()).contains("rtsp://***@127.0.0.1").doesNotContain(PASSWORD, "ERROR");
            }
        }
    }

    private static JsonNode status(int port, String camera) throws Exception {
        return new JsonMapper()
                .readTree(Role.get(port, "/v1/cameras")).findValues("status").stream()
                        .filter(status -> status.path("camera").asText().equals(camera))
                        .findFirst()
                        .orElseThrow();
    }

    /** Whether the metrics that the shipped alerts read show a camera as idle, with a problem of one kind. */
    private static boolean isDown(int port, String camera, String zone, String kind) throws InterruptedException {
        String metrics = Role.get(port, "/metrics");
        return metrics.contains("grouptrack_camera_idle{camera=\"%s\",zone=\"%s\"} 1".formatted(camera, zone))
                && metrics.contains("grouptrack_camera_problem{camera=\"%s\",kind=\"%s\"".formatted(camera, kind));
    }
}
