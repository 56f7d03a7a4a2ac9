package org.grouptrack.agent.video.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import javax.imageio.ImageIO;
import javax.net.ServerSocketFactory;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.agent.video.Street;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.VideoOptions;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class LiveSourcesTest {
    @TempDir
    static Path folder;

    private static byte[] stream;
    private static SSLContext forAddress;
    private static SSLContext forCommonName;

    @BeforeAll
    static void makeAStreamAndCertificates() throws Exception {
        stream = Files.readAllBytes(Street.transportStream(folder.resolve("0.ts"), 10, 22, Street.SIZE, 1));
        forAddress = certificate("address", "-dname", "CN=gate", "-ext", "san=ip:127.0.0.1");
        forCommonName = certificate("common", "-dname", "CN=IP Camera");
    }

    @Test
    void mpegTsInsideRtspGivesPictures() throws IOException {
        try (RtspCamera camera = new RtspCamera(ServerSocketFactory.getDefault(), stream)) {
            assertShowsTheStreet(camera.address("rtsp"), VideoOptions.USUAL);
        }
    }

    @Test
    void hlsGivesPicturesByTheirOwnTimes() throws IOException {
        HttpServer server = serve(HttpServer.create());
        try {
            List<VideoFrame> frames = assertShowsTheStreet(address("http", server, "live.m3u8"), VideoOptions.USUAL);
            assertThat((frames.get(2).seconds() - frames.get(1).seconds())
                            / (frames.get(2).number() - frames.get(1).number()))
                    .isCloseTo(0.1, within(0.01));
        } finally {
            server.stop(0);
        }
    }

    @Test
    void mjpegIsTimedByArrivalAndKeepsTheNumbersOfFramesNotWanted() throws IOException {
        HttpServer server = serve(HttpServer.create());
        double before = System.currentTimeMillis() / 1000.0;
        try (ShotSource source =
                ShotSource.open(address("http", server, "video.mjpg"), OptionalDouble.empty(), VideoOptions.USUAL)) {
            List<VideoFrame> frames = take(source, 2, (number, seconds) -> number % 3 == 0);
            assertThat(frames).extracting(VideoFrame::number).containsExactly(3L, 6L);
            assertThat(frames.get(1).seconds()).isBetween(before, System.currentTimeMillis() / 1000.0 + 1);
            assertThat(frames.get(1).picture().value(120, 155, 0))
                    .as("the sixth picture's shirt")
                    .isGreaterThan(200);
        } finally {
            server.stop(0);
        }
    }

    @Test
    void aRefusedPasswordIsAProblem() throws IOException {
        try (RtspCamera camera = new RtspCamera(ServerSocketFactory.getDefault(), stream);
                ShotSource source = ShotSource.open(
                        camera.address("rtsp").replace("hunter2", "wrong"),
                        OptionalDouble.empty(),
                        VideoOptions.USUAL)) {
            while (source.problems().stream().noneMatch(problem -> problem.kind() == Problem.Kind.PASSWORD_REFUSED)) {
                assertThat(source.next()).isEmpty();
            }
        }
    }

    @Test
    void aCamerasOwnCertificateIsAcceptedForItsAddressOrItsStatedName() throws IOException {
        try (RtspCamera camera = new RtspCamera(forAddress.getServerSocketFactory(), stream)) {
            assertShowsTheStreet(camera.address("rtsps"), trusting("address", null));
        }
        try (RtspCamera camera = new RtspCamera(forCommonName.getServerSocketFactory(), stream)) {
            assertShowsTheStreet(camera.address("rtsps"), trusting("common", "IP Camera"));
        }
    }

    @ParameterizedTest
    @CsvSource({"true,system,", "true,common,", "true,common,IP Camera", "true,address,yard.example", "false,common,"})
    void aServerWithAnotherCertificateOrNameHearsNothing(boolean hasAddress, String trusted, String name)
            throws IOException {
        try (RtspCamera camera =
                new RtspCamera((hasAddress ? forAddress : forCommonName).getServerSocketFactory(), stream)) {
            assertRefused(camera.address("rtsps"), trusting(trusted, name), "certificate is refused");
            assertThat(camera.heard).isEmpty();
        }
    }

    @Test
    void aRefusedCertificateIsAProblemAtOnce() throws IOException {
        try (RtspCamera camera = new RtspCamera(forAddress.getServerSocketFactory(), stream);
                ShotSource source =
                        ShotSource.open(camera.address("rtsps"), OptionalDouble.empty(), trusting("system", null))) {
            while (source.problems().stream().noneMatch(problem -> CertificateCheck.isRefusal(problem.detail()))) {
                assertThat(source.next()).isEmpty();
            }
            assertThat(camera.heard).isEmpty();
        }
    }

    @Test
    void aCheckedCameraCannotRedirectThePasswordToAnUncheckedOne() throws IOException {
        try (RtspCamera camera = new RtspCamera(forAddress.getServerSocketFactory(), stream);
                RtspCamera other = new RtspCamera(ServerSocketFactory.getDefault(), stream)) {
            camera.redirection = other.address("rtsp").replace("viewer:hunter2@", "");
            assertRefused(camera.address("rtsps"), trusting("address", null), "redirects");
            assertThat(other.heard).isEmpty();
            try (RtspCamera plain = new RtspCamera(ServerSocketFactory.getDefault(), stream)) {
                plain.redirection = camera.redirection;
                assertShowsTheStreet(plain.address("rtsp"), VideoOptions.USUAL);
            }
        }
    }

    @Test
    void rtspsWithoutTheKeyStillWorksAndSaysThatItIsUnchecked() throws IOException {
        try (RtspCamera camera = new RtspCamera(forCommonName.getServerSocketFactory(), stream);
                ShotSource silent =
                        ShotSource.open(camera.address("rtsps"), OptionalDouble.empty(), VideoOptions.USUAL);
                ShotSource declined =
                        ShotSource.open(camera.address("rtsps"), OptionalDouble.empty(), trusting("unchecked", null))) {
            assertThat(take(silent, 1, (number, seconds) -> true)
                            .get(0)
                            .picture()
                            .size())
                    .isEqualTo(Street.SIZE);
            assertThat(silent.problems()).extracting(Problem::kind).contains(Problem.Kind.CERTIFICATE_UNCHECKED);
            assertThat(declined.problems()).isEmpty();
        }
    }

    @Test
    void httpsIsCheckedUnasked() throws IOException {
        HttpsServer server = HttpsServer.create();
        server.setHttpsConfigurator(new HttpsConfigurator(forAddress));
        serve(server);
        try {
            assertRefused(address("https", server, "live.m3u8"), VideoOptions.USUAL, "certificate is refused");
            assertShowsTheStreet(address("https", server, "live.m3u8"), trusting("address", null));
        } finally {
            server.stop(0);
        }
    }

    @Test
    void aCertificateFileThatIsMissingOrIsNoneIsBadInput() throws IOException {
        Files.writeString(folder.resolve("page.der"), "<html>");
        assertThatThrownBy(() -> new StreamAddress("rtsps://127.0.0.1/main", trusting("absent", null)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no such certificate file");
        assertThatThrownBy(() -> new StreamAddress("rtsps://127.0.0.1/main", trusting("page", null)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("not a certificate");
    }

    private static void assertRefused(String address, VideoOptions options, String cause) {
        assertThatThrownBy(() -> new StreamAddress(address, options).connect(() -> false, input -> {}))
                .isInstanceOf(DecodingException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("hunter2");
    }

    private static List<VideoFrame> assertShowsTheStreet(String address, VideoOptions options) {
        try (ShotSource source = ShotSource.open(address, OptionalDouble.empty(), options)) {
            List<VideoFrame> frames = take(source, 3, (number, seconds) -> true);
            assertThat(frames.get(2).picture().size()).isEqualTo(Street.SIZE);
            assertThat(frames.get(2).picture().value(200, 50, 1)).as("the lawn").isCloseTo(140, within(12));
            return frames;
        }
    }

    private static List<VideoFrame> take(ShotSource source, int count, ShotSource.Choice choice) {
        List<VideoFrame> frames = new ArrayList<>();
        while (frames.size() < count && !Thread.currentThread().isInterrupted()) {
            source.nextShot(choice).map(Shot::toFrame).ifPresent(frames::add);
        }
        return frames;
    }

    private static String address(String scheme, HttpServer server, String name) {
        return scheme + "://127.0.0.1:" + server.getAddress().getPort() + "/" + name;
    }

    private static HttpServer serve(HttpServer server) throws IOException {
        server.bind(new InetSocketAddress("127.0.0.1", 0), 5);
        String playlist = "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXT-X-MEDIA-SEQUENCE:0\n#EXTINF:1.2,\n0.ts\n";
        server.createContext(
                "/live.m3u8",
                exchange -> send(exchange, "application/vnd.apple.mpegurl", playlist.getBytes(StandardCharsets.UTF_8)));
        server.createContext("/0.ts", exchange -> send(exchange, "video/mp2t", stream));
        server.createContext("/video.mjpg", exchange -> {
            ByteArrayOutputStream parts = new ByteArrayOutputStream();
            for (int i = 1; i <= 7; i++) {
                parts.writeBytes("--f\r\nContent-Type: image/jpeg\r\n\r\n".getBytes(StandardCharsets.UTF_8));
                ImageIO.write(
                        Street.picture(i, 1, List.of(Street.walker(20 * i, 200, Color.RED)))
                                .toImage(),
                        "jpg",
                        parts);
                parts.writeBytes("\r\n".getBytes(StandardCharsets.UTF_8));
            }
            send(exchange, "multipart/x-mixed-replace; boundary=f", parts.toByteArray());
        });
        server.start();
        return server;
    }

    private static void send(HttpExchange exchange, String type, byte[] body) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private static VideoOptions trusting(String trusted, @Nullable String name) {
        String value = trusted.matches("system|unchecked")
                ? trusted
                : folder.resolve(trusted + ".der").toString();
        return new VideoOptions(List.of(), Optional.empty(), Optional.of(value), Optional.ofNullable(name));
    }

    /** A server's context with a new self-signed certificate, which is also written to NAME.der. */
    private static SSLContext certificate(String name, String... subject) throws Exception {
        Path store = folder.resolve(name + ".p12");
        char[] password = "password".toCharArray();
        List<String> command = new ArrayList<>(List.of(subject));
        command.add(
                0, Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(
                List.of("-genkeypair", "-keyalg", "EC", "-storepass", "password", "-keystore", store.toString()));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), password);
        Files.write(folder.resolve(name + ".der"), keys.getCertificate("mykey").getEncoded());
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(keys, password);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(managers.getKeyManagers(), null, null);
        return context;
    }
}
