package org.grouptrack.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.linecorp.armeria.client.BlockingWebClient;
import com.linecorp.armeria.client.WebClient;
import com.linecorp.armeria.common.AggregatedHttpResponse;
import com.linecorp.armeria.common.HttpMethod;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.RequestHeaders;
import com.linecorp.armeria.common.RequestHeadersBuilder;
import com.linecorp.armeria.common.TlsKeyPair;
import com.linecorp.armeria.server.Server;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import javax.imageio.ImageIO;
import org.grouptrack.agent.calibration.PointPair;
import org.grouptrack.agent.models.internal.ModelCache;
import org.grouptrack.agent.models.internal.ModelOrigin;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.service.internal.Listening;
import org.grouptrack.service.internal.plan.PlanPicture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetupServerTest {
    private static final JsonMapper JSON = SetupApi.JSON;
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @TempDir
    Path folder;

    @TempDir
    Path elsewhere;

    private final List<URI> addresses = new CopyOnWriteArrayList<>();
    private Draft draft;
    private SetupApi api;
    private SetupServer server;
    private BlockingWebClient client;
    private String key = "";

    private void start(String site) throws IOException {
        draft = new Draft(Files.writeString(folder.resolve("site.yaml"), site));
        api = new SetupApi(draft, new ModelCache(elsewhere.resolve("cache")), ModelOrigin.mirror(elsewhere.toString()));
        server = new SetupServer(api, 0, addresses::add);
        client = WebClient.builder("h1c://" + addresses.get(0).getAuthority())
                .responseTimeout(PATIENCE)
                .writeTimeout(PATIENCE)
                .build()
                .blocking();
    }

    private void signIn(String site) throws IOException {
        start(site);
        key = post("session?" + addresses.get(0).getQuery(), "").get("key").asText();
    }

    @AfterEach
    void stop() {
        server.close();
        api.close();
        draft.close();
    }

    private RequestHeadersBuilder request(HttpMethod method, String route) {
        return RequestHeaders.builder(method, "/api/" + route).add("authorization", "Bearer " + key);
    }

    private JsonNode get(String route) throws IOException {
        return JSON.readTree(
                client.execute(request(HttpMethod.GET, route).build()).contentUtf8());
    }

    private JsonNode post(String route, Object body) throws IOException {
        byte[] bytes = body instanceof byte[] given ? given : JSON.writeValueAsBytes(body);
        return JSON.readTree(
                client.execute(request(HttpMethod.POST, route).build(), bytes).contentUtf8());
    }

    private int status(RequestHeadersBuilder request) {
        return client.execute(request.build()).status().code();
    }

    private static String refusal(JsonNode answer) {
        return answer.path("error").path("message").asText();
    }

    private static CameraForm camera(String id, String address, String user) {
        return new CameraForm(id, "gate", "main", address, user, "", "", "", "");
    }

    private JsonNode sight(Predicate<JsonNode> wanted) {
        return await().atMost(PATIENCE).until(() -> get("frame?camera=gate&after=0"), wanted);
    }

    @Test
    void thePrintedTokenWorksOnceAndOnlyItsKeyOpensTheApi() throws IOException {
        start("site: s\nservice: {host: 0.0.0.0, insecure: true}\n");
        String token = addresses.get(0).getQuery();
        assertThat(addresses.get(0).getHost()).isEqualTo("127.0.0.1");
        assertThat(client.get("/").status().code()).isEqualTo(401);
        assertThat(client.get("/?token=guess").status().code()).isEqualTo(401);
        assertThat(status(request(HttpMethod.POST, "session?token=guess"))).isEqualTo(401);
        key = token.substring("token=".length());
        for (String route : List.of("site", "frame?camera=gate&after=0", "plan", "check")) {
            assertThat(status(request(HttpMethod.GET, route))).isEqualTo(401);
        }
        assertThat(status(request(HttpMethod.POST, "save"))).isEqualTo(401);

        key = post("session?" + token, "").get("key").asText();
        assertThat(get("site").get("name").asText()).isEqualTo("s");
        assertThat(refusal(post("session?" + token, ""))).contains("has been used");
        assertThat(addresses).hasSize(2).doesNotHaveDuplicates();
        AggregatedHttpResponse page = client.get("/?" + token);
        assertThat(page.contentUtf8()).contains("GroupTrack setup").doesNotContain(key);
        assertThat(page.headers().get("content-security-policy"))
                .contains("script-src 'self'", "frame-ancestors 'none'");
        assertThat(page.headers().get("cache-control")).isEqualTo("no-store");
    }

    @Test
    void anotherHostOrOriginIsRefusedEvenWithTheKey() throws IOException {
        signIn("site: s\nservice: {allowed-hosts: [rebound.invalid]}\n");
        assertThat(status(request(HttpMethod.GET, "site").authority("localhost:9000")))
                .isEqualTo(200);
        assertThat(status(request(HttpMethod.GET, "site").authority("rebound.invalid")))
                .isEqualTo(403);
        assertThat(status(request(HttpMethod.POST, "undo").add("origin", "http://other.invalid")))
                .isEqualTo(403);
        assertThat(status(request(HttpMethod.GET, "site").add("sec-fetch-site", "cross-site")))
                .isEqualTo(403);
        String next = "session?" + addresses.get(1).getQuery();
        assertThat(status(request(HttpMethod.POST, next).add("origin", "http://other.invalid")))
                .isEqualTo(403);
        assertThat(status(request(HttpMethod.POST, next))).isEqualTo(200);
    }

    @Test
    void noAnswerHoldsASecretOfTheSiteFileAndApplyingMovesOneOut() throws IOException {
        signIn("""
                site: s
                cameras:
                  - id: gate
                    source: {video: "rtsp://admin:hunter2@cam.invalid/1?token=hunter3"}
                kafka: {properties: {ssl.key.password: hunter4}}
                alerts: {webhook: {url: "https://hooks.invalid/hunter5"}}
                """);
        JsonNode gate = get("site").get("cameras").get(0);
        assertThat(get("site").toString()).contains("hooks.invalid").doesNotContain("hunter");
        assertThat(gate.get("exposed").asBoolean()).isTrue();

        JsonNode applied = post(
                "camera",
                camera("gate", gate.get("address").asText(), gate.get("user").asText()));
        assertThat(applied.toString()).contains("\"exposed\":false").doesNotContain("hunter");
        assertThat(draft.current().text().text("cameras", 0, "source", "video"))
                .isEqualTo(
                        "rtsp://admin:${file:secrets/gate-2.password}@cam.invalid/1?token=${file:secrets/gate.password}");
        assertThat(folder.resolve("secrets/gate.password")).hasContent("hunter3");
        assertThat(folder.resolve("secrets/gate-2.password")).hasContent("hunter2");
        for (String body : List.of("{\"password\": hunter6}", "{\"password\": \"hunter6\"}", "null", "")) {
            assertThat(refusal(post("camera", body.getBytes(StandardCharsets.UTF_8))))
                    .contains("malformed")
                    .doesNotContain("hunter");
        }
    }

    @Test
    void aBadPlanIsRefusedInWordsAndLeavesNoFile() throws IOException {
        signIn("");
        String script = "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><script>alert(1)</script></svg>";
        for (String route : List.of("plan/try", "plan?scale=0.1")) {
            assertThat(refusal(post(route, new byte[PlanPicture.MOST_BYTES + 1])))
                    .contains("too large", "10 MiB");
            assertThat(refusal(post(route, "%PDF-1.7".getBytes(StandardCharsets.UTF_8))))
                    .contains("no picture");
            assertThat(refusal(post(route, script.getBytes(StandardCharsets.UTF_8))))
                    .contains("script");
        }
        assertThat(folder.toFile().list()).containsExactly("site.yaml");

        byte[] plain = script.replaceAll("<script.*script>", "").getBytes(StandardCharsets.UTF_8);
        assertThat(refusal(post("plan?scale=0", plain))).contains("scale is the metres in one pixel");
        assertThat(post("plan?scale=0.1", plain).get("plan").get("width").asInt())
                .isEqualTo(9);
    }

    @Test
    void aWrongModelIsNotKept() throws IOException {
        signIn("");
        Files.writeString(elsewhere.resolve("yolox_nano.onnx"), "not a model");
        assertThat(refusal(post("model?name=yolox_nano", ""))).contains("cut off");
        assertThat(get("site").get("models").findValuesAsText("fetched")).containsOnly("false");
    }

    @Test
    void aFitShowsItsGridAndTheErrorOfTheWrongPoint() throws IOException {
        signIn("site: s\ncameras: [{id: gate, source: {video: gate.mp4}}]\n");
        ImageSize size = new ImageSize(640, 480);
        List<PointPair> pairs = new ArrayList<>(DraftTest.pairs());
        assertThat(post("fit", new CalibrationForm("gate", size, pairs.subList(0, 3), "none"))
                        .get("fault")
                        .asText())
                .contains("but there are 3");

        pairs.add(new PointPair(new Vec2(400, 300), new Vec2(8.6, 4)));
        JsonNode fit = post("fit", new CalibrationForm("gate", size, pairs, "none"));
        List<Double> errors =
                fit.get("errorsMetres").valueStream().map(JsonNode::asDouble).toList();
        assertThat(errors.get(5)).isEqualTo(Collections.max(errors)).isBetween(0.2, 0.6);
        assertThat(fit.get("grid").size()).isGreaterThan(20);
        assertThat(fit.get("usable").asBoolean()).isTrue();
    }

    @Test
    void thePreviewSaysWhyThereIsNoPictureAndThenShowsTwoWalkersAsAGroup() throws IOException {
        signIn("");
        Path frames = elsewhere.resolve("frames");
        post("camera", camera("", frames.toString(), ""));
        sight(seen -> seen.get("reason").asText().contains("no such"));

        Path drawn = Files.createDirectory(elsewhere.resolve("drawn"));
        for (int frame = 0; frame < 160; frame++) {
            ImageIO.write(walkers(frame), "bmp", drawn.resolve(frame + ".bmp").toFile());
        }
        Files.move(drawn, frames);
        JsonNode frame =
                sight(seen -> seen.path("frame").path("groups").size() == 1).get("frame");

        assertThat(frame.get("groups").get(0)).hasSize(2);
        byte[] jpeg = Base64.getDecoder().decode(frame.get("jpeg").asText());
        assertThat(ImageIO.read(new ByteArrayInputStream(jpeg)).getWidth()).isEqualTo(320);
        assertThat(folder.toFile().list()).containsExactly("site.yaml");
    }

    private static BufferedImage walkers(int frame) {
        BufferedImage image = new BufferedImage(320, 180, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setColor(Color.GRAY);
        pen.fillRect(0, 0, 320, 180);
        for (int person = 0; person < 2; person++) {
            pen.setColor(person == 0 ? Color.RED : Color.BLUE);
            pen.fillRect(3 * frame / 2 - 50 + 26 * person, 80, 16, 50);
        }
        return image;
    }

    @Test
    void anEncryptedCameraGetsNoRequestUntilItsOwnCertificateIsTrusted() throws Exception {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        for (int frame = 0; frame < 20; frame++) {
            stream.write("--next\r\nContent-Type: image/jpeg\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
            ImageIO.write(walkers(frame), "jpg", stream);
            stream.write("\r\n".getBytes(StandardCharsets.US_ASCII));
        }
        AtomicLong requests = new AtomicLong();
        TlsKeyPair own = TlsKeyPair.ofSelfSigned("camera.invalid");
        Server camera = Server.builder()
                .https(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .defaultHostname("localhost")
                .tls(own)
                .service("/video", (context, request) -> {
                    requests.incrementAndGet();
                    MediaType type = MediaType.parse("multipart/x-mixed-replace; boundary=next");
                    return HttpResponse.of(HttpStatus.OK, type, stream.toByteArray());
                })
                .build();
        camera.start().join();
        try {
            signIn("");
            JsonNode added = post("camera", camera("", "https://127.0.0.1:" + camera.activeLocalPort() + "/video", ""));
            assertThat(added.findValuesAsText("certificate")).containsExactly("system");
            sight(seen -> seen.get("reason").asText().contains("certificate is refused"));
            JsonNode shown = get("certificate?camera=gate");
            byte[] digest = MessageDigest.getInstance("SHA-256")
                    .digest(own.certificateChain().get(0).getEncoded());
            assertThat(shown.get("sha256").asText())
                    .isEqualToIgnoringCase(HexFormat.ofDelimiter(":").formatHex(digest));
            assertThat(requests).hasValue(0);

            post("certificate", new Certificates.Choice("gate", shown.get("pem").asText()));
            sight(seen -> seen.get("frame").isObject());
            assertThat(draft.current().text().toString()).contains("certificate: certificates/gate.pem");
        } finally {
            Listening.stop(camera);
        }
    }

    @Test
    void savingRunsTheCheck() throws IOException {
        signIn("");
        post("camera", camera("", "missing.mp4", ""));
        assertThat(get("check").get("state").asText()).isEqualTo("NONE");
        assertThat(post("save", "").get("unsaved").asInt()).isZero();

        JsonNode report = await().atMost(PATIENCE)
                .until(() -> get("check"), check -> !check.get("state").asText().equals("RUNNING"));
        assertThat(report.get("state").asText()).isEqualTo("FAILED");
        assertThat(report.get("lines").get(0).asText())
                .startsWith("gate: problem: ")
                .contains("missing.mp4");
    }
}
