package org.grouptrack.agent.models.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.grouptrack.agent.models.internal.ModelCache.State;
import org.grouptrack.core.input.BadInputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelCacheTest {
    /** Of the three bytes "abc". */
    private static final String SHA256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private volatile HttpHandler answer = exchange -> send(exchange, 200, 3, "abc");
    private HttpServer server;
    private String address;
    private KnownModel model;
    private ModelCache cache;

    @TempDir
    Path folder;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().getPath());
            answer.handle(exchange);
        });
        server.start();
        address = "http://127.0.0.1:" + server.getAddress().getPort();
        model = new KnownModel("tiny", "detector", "", URI.create(address + "/own/t.onnx"), 3, SHA256, "", "");
        cache = new ModelCache(folder.resolve("cache"));
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aModelIsFetchedOnceAndAgainWhenItIsDamaged() throws IOException {
        assertThat(cache.state(model)).isEqualTo(State.MISSING);
        assertThat(cache.fetch(model, new ModelOrigin(null, Duration.ofMinutes(1))))
                .hasContent("abc");
        cache.fetch(model, mirror());
        assertThat(requests).containsExactly("/own/t.onnx");

        Files.writeString(cache.file(model), "abd");
        assertThat(cache.state(model)).isEqualTo(State.DAMAGED);
        assertThat(cache.fetch(model, mirror())).hasContent("abc");

        assertThat(requests).containsExactly("/own/t.onnx", "/models/tiny.onnx");
        assertThat(cache.folder().toFile().list()).containsExactly("tiny.onnx");
    }

    @ParameterizedTest
    @CsvSource({
        "200, 3, ab, cut off",
        "200, 0, ab, it gave 2 of 3 bytes",
        "200, 3, abd, its SHA-256 is a52d159f",
        "200, 6, <html>, longer than 3 bytes",
        "404, 3, abc, status 404",
        "302, 3, abc, status 302"
    })
    void aDownloadThatIsCutOffOrWrongLeavesNothing(int status, int announced, String body, String cause) {
        answer = exchange -> send(exchange, status, announced, body);

        assertThatIOException()
                .isThrownBy(() -> cache.fetch(model, mirror()))
                .withMessageContainingAll(address + "/models/tiny.onnx", cause);
        assertThat(cache.folder()).isEmptyDirectory();
    }

    @Test
    void aServerThatStallsIsGivenUp() {
        answer = exchange -> {
            exchange.sendResponseHeaders(200, 3);
            exchange.getResponseBody().write('a');
            exchange.getResponseBody().flush();
        };

        assertThatIOException()
                .isThrownBy(() -> cache.fetch(model, new ModelOrigin(null, Duration.ofMillis(200))))
                .withMessageContaining("timed out");
        assertThat(cache.folder()).isEmptyDirectory();
    }

    @Test
    void redirectsAreFollowedButNotForEverNorToAFile() throws IOException {
        Path file = Files.writeString(folder.resolve("local"), "abc");
        answer = exchange -> redirect(exchange, file.toUri().toString());
        assertThatIOException().isThrownBy(() -> cache.fetch(model, mirror())).withMessageContaining("other than HTTP");

        answer = exchange -> redirect(exchange, "/again");
        assertThatIOException().isThrownBy(() -> cache.fetch(model, mirror())).withMessageContaining("more than 5");

        answer = exchange -> {
            answer = next -> send(next, 200, 3, "abc");
            redirect(exchange, "/moved");
        };
        assertThat(cache.fetch(model, mirror())).hasContent("abc");
        assertThat(requests).endsWith("/moved");
    }

    @Test
    void aFolderIsAMirrorToo() throws IOException {
        Path stick = Files.createDirectory(folder.resolve("a stick"));
        ModelOrigin origin = ModelOrigin.mirror(stick.toString());
        assertThatIOException().isThrownBy(() -> cache.fetch(model, origin)).withMessageContaining("no such file");

        Files.writeString(stick.resolve("tiny.onnx"), "abc");

        assertThat(cache.fetch(model, origin)).hasContent("abc");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "no-such-folder", "ftp://127.0.0.1/", "http://", "http://me:hunter2@127.0.0.1/", "http://a b"
            })
    void aMirrorThatIsNoneIsRefused(String location) {
        assertThatThrownBy(() -> ModelOrigin.mirror(location))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("a mirror is")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aCacheThatCannotBeMadeIsNamed() throws IOException {
        Files.writeString(cache.folder(), "");

        assertThatThrownBy(() -> cache.fetch(model, mirror()))
                .hasMessageContainingAll("not a folder", ModelCache.VARIABLE);
        assertThat(requests).isEmpty();
    }

    @Test
    void findingSaysHowToFetch() throws IOException {
        assertThatThrownBy(() -> cache.find(Path.of("yolox_nano")))
                .hasMessageContainingAll("has not been fetched", "models get yolox_nano");
        assertThatThrownBy(() -> cache.find(folder.resolve("yolox_nano.onnx")))
                .hasMessageContainingAll("no such model file", "models get yolox_nano");
        assertThat(cache.folder()).doesNotExist();

        Files.writeString(Files.createDirectory(cache.folder()).resolve("yolox_nano.onnx"), "abc");

        assertThatThrownBy(() -> cache.find(Path.of("yolox_nano")))
                .hasMessageContainingAll("SHA-256", "fetch it again");
    }

    @Test
    void theFolderComesFromTheEnvironment() {
        assertThat(ModelCache.of(Map.of(ModelCache.VARIABLE, "/m", "XDG_CACHE_HOME", "/x"))
                        .folder())
                .hasToString("/m");
        assertThat(ModelCache.of(Map.of("XDG_CACHE_HOME", "/x", "HOME", "/h")).folder())
                .hasToString("/x/grouptrack/models");
        assertThat(ModelCache.of(Map.of("HOME", "/h")).folder()).hasToString("/h/.cache/grouptrack/models");
    }

    private ModelOrigin mirror() {
        return ModelOrigin.mirror(address + "/models");
    }

    private static void redirect(HttpExchange exchange, String location) throws IOException {
        exchange.getResponseHeaders().add("Location", location);
        send(exchange, 302, -1, "");
    }

    /** The server drops the connection when the body is shorter than announced. */
    private static void send(HttpExchange exchange, int status, int announcedBytes, String body) throws IOException {
        exchange.sendResponseHeaders(status, announcedBytes);
        if (!body.isEmpty()) {
            exchange.getResponseBody().write(body.getBytes(US_ASCII));
            exchange.getResponseBody().flush();
        }
        exchange.getResponseBody().close();
    }
}
