package org.grouptrack.cli.roles;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A real broker that takes only SASL over TLS, with a certificate made for the test, and that cleans its log eagerly. */
record SecuredBroker(EmbeddedBroker broker, Path folder) implements AutoCloseable {
    static final String PASSWORD = "correct horse";
    private static final String STORE_PASSWORD = "for-tests";
    private static final String PLAIN = "org.apache.kafka.common.security.plain.PlainLoginModule required";

    static SecuredBroker start(Path folder) throws IOException, InterruptedException {
        String store = folder.resolve("broker.p12").toString();
        List<String> keytool = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        keytool.addAll(List.of("-genkeypair -keyalg EC -dname CN=localhost -ext san=ip:127.0.0.1".split(" ")));
        keytool.addAll(List.of("-keystore", store, "-storepass", STORE_PASSWORD));
        assertThat(new ProcessBuilder(keytool)
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();

        Map<String, String> settings = new HashMap<>();
        settings.put("listener.security.protocol.map", "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put(
                "listener.name.clients.plain.sasl.jaas.config",
                PLAIN + " username=\"campus\" password=\"" + PASSWORD + "\" user_campus=\"" + PASSWORD + "\";");
        for (String kind : List.of("keystore", "truststore")) {
            settings.put("ssl." + kind + ".location", store);
            settings.put("ssl." + kind + ".password", STORE_PASSWORD);
        }
        settings.put("log.cleaner.backoff.ms", "300");
        settings.put("log.retention.check.interval.ms", "500");
        settings.put("log.initial.task.delay.ms", "500");
        settings.put("log.segment.delete.delay.ms", "100");
        return new SecuredBroker(EmbeddedBroker.start(folder.resolve("log"), 0, settings), folder);
    }

    /** The kafka section of a site file, whose password is in the file {@code password} beside it. */
    String section(boolean trusting) {
        String trust = """
                    ssl.truststore.location: %s
                    ssl.truststore.password: %s
                """.formatted(folder.resolve("broker.p12"), STORE_PASSWORD);
        return """
                kafka:
                  bootstrap: %s
                  partitions: 2
                  properties:
                    repartition.purge.interval.ms: 500
                    security.protocol: SASL_SSL
                    sasl.mechanism: PLAIN
                    sasl.jaas.config: %s username="campus" password="${file:password}";
                """.formatted(broker.bootstrap(), PLAIN) + (trusting ? trust : "");
    }

    /** The partitions whose files hold a number, in either byte order. */
    Set<String> partitionsHolding(double value) {
        long bits = Double.doubleToLongBits(value);
        Set<String> partitions = new TreeSet<>();
        try (Stream<Path> files = Files.walk(folder.resolve("log"))) {
            for (Path file : files.filter(path -> path.getFileName().toString().contains(".log"))
                    .toList()) {
                String content = Files.readString(file, ISO_8859_1);
                if (content.contains(text(bits)) || content.contains(text(Long.reverseBytes(bits)))) {
                    partitions.add(file.getParent().getFileName().toString());
                }
            }
            return partitions;
        } catch (IOException | UncheckedIOException replacedWhileRead) {
            return partitionsHolding(value);
        }
    }

    private static String text(long bits) {
        return new String(ByteBuffer.allocate(Long.BYTES).putLong(bits).array(), ISO_8859_1);
    }

    @Override
    public void close() {
        broker.close();
    }
}
