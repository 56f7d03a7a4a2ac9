package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.common.hash.Hashing;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.grouptrack.agent.models.internal.ModelCache;
import org.grouptrack.agent.models.internal.ModelOrigin;
import org.grouptrack.cli.query.Browser;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.evaluation.views.TruePeople;
import org.grouptrack.evaluation.views.TwoViews;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

/**
 * From an empty folder and two live cameras, cut from the first 20 seconds of PETS09-S2L1, to an identity that crosses
 * and an alert at a webhook. The site is made by clicking and typing in Chromium alone.
 */
class SetupIT {
    private static final String PASSWORD = "hunter2 &@:#";
    private static final String SECRET = "opensesame";
    private static final String AREA = "<img src=x onerror=alert(1)> Square: #1";
    private static final String RULE = "<b>Busy</b> & \"loud\"";

    private static final ImageSize PLAN = new ImageSize(1000, 750);
    private static final double PLAN_SCALE = 0.04;

    /** The plan's bottom left corner, in the metres of the video's truth. */
    private static final Vec2 PLAN_CORNER = new Vec2(-25, -20);

    private static final Vec2[] SCALE_BAR = {new Vec2(100, 700), new Vec2(900, 700)};
    private static final List<Vec2> MARKS = List.of(
            new Vec2(30, 230),
            new Vec2(300, 220),
            new Vec2(310, 540),
            new Vec2(25, 520),
            new Vec2(130, 330),
            new Vec2(240, 410));

    @TempDir
    Path folder;

    @TempDir
    Path scratch;

    private final List<String> alerts = new CopyOnWriteArrayList<>();
    private Path data;
    private Site truth;
    private SetupPage page;
    private Browser browser;

    @Test
    void anOperatorGetsFromAnEmptyFolderToAnAlertWithoutEditingAFile() throws Exception {
        assumeTrue(System.getenv("GROUPTRACK_DATASETS") != null, "GROUPTRACK_DATASETS is not set");
        RtspServer.assumeInstalled();
        data = Path.of(System.getenv("GROUPTRACK_DATASETS"));
        Path site = folder.resolve("site.yaml");
        HttpServer others = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        others.createContext("/models/", this::mirror);
        others.createContext("/alerts", this::webhook);
        others.start();
        String base = "http://127.0.0.1:" + others.getAddress().getPort();
        Map<String, String> environment = Map.of(
                ModelOrigin.VARIABLE,
                base + "/models",
                ModelCache.VARIABLE,
                scratch.resolve("cache").toString());
        try (Role setup = Role.start(scratch, environment, "setup", site, "--port", 0)) {
            TruePeople people = TruePeople.read(data.resolve("mot/mot15/PETS09-S2L1/gt/gt.txt"), 7);
            truth = SiteFile.read(
                    TwoViews.write(data.resolve("video/pets09-s2l1.avi"), 7, 140, people, List.of(), scratch));
            Map<String, Integer> ports = new HashMap<>();
            String origin = Long.toString(Instant.now().getEpochSecond());
            try (RtspServer left = camera("left", ports, origin);
                    RtspServer right = camera("right", ports, origin)) {
                setUp(setup, ports, base + "/alerts");
                int port = Role.freePort();
                try (Role run = Role.start(scratch, environment, "run", site, "--port", port)) {
                    assertSiteIsRight(site);
                    run.await(
                            "an identity in both views",
                            () -> new JsonMapper()
                                    .readTree(Role.get(port, "/v1/identities")).findValues("cameras").stream()
                                            .anyMatch(cameras -> cameras.size() == 2));
                    run.await("a rightly signed alert at the webhook", () -> !alerts.isEmpty());
                    JsonNode alert = new JsonMapper().readTree(alerts.get(0));
                    assertThat(alert.findValuesAsText("rule")).containsExactly(RULE);
                    assertThat(alert.findValuesAsText("area")).containsExactly(AREA);
                    browser.awaitText("#check", "the check has passed", "Left:", "Right:");
                    page.screenshots("save");
                    assertThat(browser.faults()).allMatch(fault -> fault.contains("/api/") && fault.contains("400"));
                    assertThat(setup.stop()).as(setup::log).isZero();
                    assertThat(setup.log() + run.log() + Files.readString(site))
                            .doesNotContain("hunter", SECRET, "ERROR");
                }
            }
        } finally {
            Optional.ofNullable(browser).ifPresent(Browser::close);
            others.stop(0);
        }
    }

    private RtspServer camera(String id, Map<String, Integer> ports, String origin) throws IOException {
        ports.put(id, Role.freePort());
        return new RtspServer(scratch.resolve(id + ".mp4"), ports.get(id), "viewer:" + PASSWORD, "--origin", origin);
    }

    private void mirror(HttpExchange exchange) throws IOException {
        try (exchange) {
            Path model = data.resolve("models")
                    .resolve(Path.of(exchange.getRequestURI().getPath()).getFileName());
            exchange.sendResponseHeaders(200, Files.size(model));
            Files.copy(model, exchange.getResponseBody());
        }
    }

    private void webhook(HttpExchange exchange) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            Headers headers = exchange.getRequestHeaders();
            String signed = headers.getFirst("webhook-id") + "." + headers.getFirst("webhook-timestamp") + "." + body;
            byte[] mac = Hashing.hmacSha256(SECRET.getBytes(StandardCharsets.UTF_8))
                    .hashString(signed, StandardCharsets.UTF_8)
                    .asBytes();
            if (("v1," + Base64.getEncoder().encodeToString(mac)).equals(headers.getFirst("webhook-signature"))) {
                alerts.add(body);
            }
            exchange.sendResponseHeaders(204, -1);
        }
    }

    private void setUp(Role setup, Map<String, Integer> ports, String webhook) throws IOException {
        browser = new Browser();
        page = new SetupPage(browser);
        page.open(setup);
        addCameras(ports);
        loadPlan();
        page.step("calibrate", "Calibrate");
        calibrate("left");
        calibrate("right");
        page.screenshots("calibrate");
        draw();
        page.step("alerts", "told of");
        page.choose("#rule-form [name=kind]", 2);
        page.choose("#rule-form [name=place]", 2);
        page.submit("#rule-form", "name", RULE, "people", "1");
        browser.awaitText("#rules", RULE, "More than 1 person in " + AREA);
        page.submit("#webhook-form", "url", webhook, "secret", SECRET);
        browser.awaitText("#webhook-form", "Alerts are sent to");
        page.screenshots("alerts");
        assertThat(browser.driver.findElements(By.cssSelector("main img, main b")))
                .isEmpty();

        browser.driver.navigate().refresh();
        browser.awaitText("#rules", RULE);
        assertThat(folder.resolve("site.yaml")).doesNotExist();
        page.click("#save");
        browser.awaitText("#unsaved", "All saved");
    }

    private void addCameras(Map<String, Integer> ports) throws IOException {
        browser.awaitText("h1", "Add your cameras");
        page.screenshots("empty");
        for (String model : List.of("yolox_nano", "osnet_x0_25")) {
            page.click("[data-model=" + model + "]");
            browser.awaitText("#models", model + " is ready");
        }
        String address = "rtsp://127.0.0.1:%d/camera";
        page.submit(
                "#camera-form",
                "name",
                "Left",
                "address",
                address.formatted(ports.get("left")),
                "user",
                "viewer",
                "password",
                "hunter1");
        browser.awaitText("#live .viewer-note", "No picture", "password");
        page.screenshots("refused");
        page.submit("#camera-form", "password", PASSWORD);
        awaitPeople("Left");

        page.click("#add-camera");
        page.submit("#camera-form", "name", "Spare", "address", "spare.mp4");
        browser.awaitText("#live .viewer-note", "No picture", "spare.mp4");
        page.click("#camera-form .danger");
        browser.awaitText("#live h2", "Left");

        page.click("#add-camera");
        page.submit(
                "#camera-form",
                "name",
                "Right",
                "address",
                address.formatted(ports.get("right")).replace("//", "//viewer:" + PASSWORD + "@"));
        awaitPeople("Right");
        assertThat(browser.driver.getPageSource()).doesNotContain("hunter");
        page.screenshots("cameras");
    }

    private void awaitPeople(String camera) {
        browser.awaitText("#live h2", camera);
        browser.eventually("people in " + camera, () -> page.text("#seen").matches("[1-9].*"));
    }

    private void loadPlan() throws IOException {
        page.step("plan", "Load a plan");
        String script = "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><script>alert(1)</script></svg>";
        page.upload(Files.write(scratch.resolve("large.png"), new byte[11 << 20]));
        browser.awaitText("#plan-file .bad", "too large");
        page.upload(Files.writeString(scratch.resolve("notes.png"), "Dear colleagues"));
        browser.awaitText("#plan-file .bad", "no picture");
        page.upload(Files.writeString(scratch.resolve("script.svg"), script));
        browser.awaitText("#plan-file .bad", "script");
        page.upload(plan());
        browser.awaitText("#scale-form", "Click two places");
        page.clickIn("#plan", PLAN, SCALE_BAR);
        page.screenshots("plan");
        page.submit("#scale-form", "distance", "32");
        browser.awaitText("main", "plan.png", "To measure it again");
    }

    /** A drawing with a scale bar of 32 m. */
    private Path plan() throws IOException {
        BufferedImage image = new BufferedImage(PLAN.width(), PLAN.height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setColor(new Color(0xdcebd2));
        pen.fillRect(0, 0, PLAN.width(), PLAN.height());
        pen.setColor(new Color(0xf7f5f0));
        pen.setStroke(new BasicStroke(130));
        pen.drawLine(0, 450, 1000, 400);
        pen.drawLine(450, 0, 380, 750);
        pen.setColor(new Color(0xcfc6bb));
        pen.fillRect(660, 60, 280, 200);
        pen.setColor(Color.DARK_GRAY);
        pen.fillRect(
                (int) SCALE_BAR[0].x(), (int) SCALE_BAR[0].y() - 2, (int) SCALE_BAR[0].distanceTo(SCALE_BAR[1]), 4);
        Path file = scratch.resolve("drawing.png");
        ImageIO.write(image, "png", file.toFile());
        return file;
    }

    private void calibrate(String camera) {
        page.click("[data-camera=" + camera + "]");
        browser.awaitText("#prompt", "Point 1:");
        for (Vec2 mark : MARKS) {
            Vec2 place = under(truth.camera(camera), mark).minus(PLAN_CORNER).times(1 / PLAN_SCALE);
            page.clickIn("#picture", size(camera), mark);
            page.clickIn("#ground", PLAN, new Vec2(place.x(), PLAN.height() - place.y()));
        }
        browser.awaitText("#points tbody tr:nth-child(6) .error", " m");
        browser.awaitText("#verdict .good", "Expect an error of about 0.");
    }

    private void draw() throws IOException {
        page.step("ignore", "Leave parts");
        awaitPeople("Right");
        Vec2 first = new Vec2(20, 15);
        page.clickIn("#picture", size("right"), first, new Vec2(320, 15), new Vec2(320, 60), new Vec2(20, 90), first);
        browser.awaitText("#regions", "Region 1", "4 corners");
        page.screenshots("ignore");

        page.step("areas", "Name areas");
        page.clickIn("#ground", PLAN, new Vec2(150, 150), new Vec2(800, 200), new Vec2(800, 660), new Vec2(150, 660));
        page.submit("#area-form", "name", AREA);
        browser.awaitText("#areas", AREA);
        page.screenshots("areas");
        assertThat(browser.driver.findElements(By.cssSelector("main img"))).isEmpty();
    }

    private void assertSiteIsRight(Path file) throws IOException {
        Site site = SiteFile.read(file);
        assertThat(site.ground()).isEqualTo(GroundMode.SHARED);
        assertThat(site.cameras()).extracting(Camera::id).containsExactly("left", "right");
        assertThat(site.plan().orElseThrow().metresPerPixel()).isCloseTo(PLAN_SCALE, within(0.0004));
        assertThat(site.camera("right").ignore()).hasSize(1);
        for (Camera camera : site.cameras()) {
            assertThat(camera.source().orElseThrow().detector()).contains("yolox_nano");
            assertThat(camera.source().orElseThrow().embedder()).contains("osnet_x0_25");
            for (Vec2 unmarked : List.of(new Vec2(170, 260), new Vec2(60, 420))) {
                Vec2 expected = under(truth.camera(camera.id()), unmarked).minus(PLAN_CORNER);
                assertThat(under(camera, unmarked).distanceTo(expected)).isLessThan(0.3);
            }
        }
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(one -> folder.relativize(one).toString()))
                    .containsExactlyInAnyOrder(
                            "site.yaml",
                            "plan.png",
                            "secrets/left-2.password",
                            "secrets/right.password",
                            "secrets/webhook.secret");
        }
    }

    private ImageSize size(String camera) {
        return truth.camera(camera).calibration().orElseThrow().size();
    }

    private static Vec2 under(Camera camera, Vec2 pixel) {
        return camera.calibration()
                .orElseThrow()
                .groundPlane()
                .locate(new Box(pixel.x(), pixel.y(), 0, 0))
                .orElseThrow();
    }
}
