package org.grouptrack.cli.roles;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.core.input.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grouptrack broker}. */
@Command(
        name = "broker",
        description = "Runs a single-node Kafka broker on loopback, for the other roles to use.",
        footer = {"", "Example:", "  grouptrack broker --data data"})
final class BrokerCommand extends RoleCommand {
    static final int DEFAULT_PORT = 9092;
    private static final int MAX_CONFIG_CHARS = 1 << 20;

    @Option(
            names = "--port",
            paramLabel = "P",
            description = "The clients' port; 0 for a free one. Default: ${DEFAULT-VALUE}.")
    private int port = DEFAULT_PORT;

    @Option(names = "--data", paramLabel = "DIR", description = "Keeps the topics. Default: a temporary folder.")
    private @Nullable Path data;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Kafka's own broker settings, as a properties file; they replace the built-in ones.")
    private @Nullable Path config;

    @Override
    void run(Lifetime lifetime) throws InterruptedException {
        Map<String, String> overrides = config == null ? Map.of() : read(config);
        DataFolder folder = DataFolder.watched(data, lifetime);
        EmbeddedBroker broker = lifetime.keep(EmbeddedBroker.start(folder.broker(), port, overrides));
        announce("Kafka: " + broker.bootstrap());
        lifetime.awaitEnd();
    }

    private static Map<String, String> read(Path file) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(TextFile.readAll(file, MAX_CONFIG_CHARS)));
        } catch (IOException | IllegalArgumentException e) {
            throw BadInputException.in(file, "this is no properties file: " + e.getMessage());
        }
        return properties.stringPropertyNames().stream().collect(Collectors.toMap(key -> key, properties::getProperty));
    }
}
