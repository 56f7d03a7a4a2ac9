package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real models, from a mirror on loopback into a cache, and from there by name. */
class ModelsIT {
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private Map<String, String> environment;
    private volatile boolean damaging = true;

    @TempDir
    Path folder;

    @Test
    void aModelIsFetchedOnlyWhenAskedAndThenFoundByName() throws Exception {
        String data = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(data != null, "GROUPTRACK_DATASETS is not set");
        HttpServer mirror = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        mirror.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            requests.add(path);
            byte[] bytes = Files.readAllBytes(Path.of(data, "models", path));
            if (damaging && path.contains("yolox")) {
                bytes[1000]++;
            }
            exchange.sendResponseHeaders(200, bytes.length);
            exchange.getResponseBody().write(bytes);
            exchange.close();
        });
        mirror.start();
        environment = Map.of(
                "GROUPTRACK_MODEL_CACHE",
                folder.resolve("cache").toString(),
                "GROUPTRACK_MODEL_MIRROR",
                "http://127.0.0.1:" + mirror.getAddress().getPort());
        Path images = Files.createDirectory(folder.resolve("images"));
        ImageIO.write(
                new BufferedImage(64, 64, BufferedImage.TYPE_INT_RGB),
                "png",
                images.resolve("1.png").toFile());
        Object[] track = {
            "track", images, "--detector", "yolox_nano", "--embedder", "osnet_x0_25", "--out", folder.resolve("t.txt")
        };
        try {
            assertThat(output(2, track)).contains("grouptrack models get yolox_nano");
            assertThat(requests).isEmpty();

            assertThat(output(1, "models", "get", "yolox_nano", "osnet_x0_25"))
                    .contains("is not yolox_nano: its SHA-256", "research only", "MSMT17");
            assertThat(folder.resolve("cache").toFile().list()).containsExactly("osnet_x0_25.onnx");
            assertThat(output(0, "models")).contains("run: grouptrack models get yolox_nano", "cache/osnet_x0_25.onnx");

            damaging = false;
            assertThat(output(0, "models", "get", "yolox_nano", "osnet_x0_25")).contains("Apache-2.0", "COCO");
            assertThat(output(0, track)).doesNotContain("assuming");
            assertThat(requests).containsExactly("/yolox_nano.onnx", "/osnet_x0_25.onnx", "/yolox_nano.onnx");
        } finally {
            mirror.stop(0);
        }
    }

    private String output(int status, Object... arguments) throws Exception {
        try (Role command = Role.start(folder, environment, arguments)) {
            assertThat(command.exitStatus()).as(command::log).isEqualTo(status);
            return command.log();
        }
    }
}
