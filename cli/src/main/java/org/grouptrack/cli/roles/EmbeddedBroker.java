package org.grouptrack.cli.roles;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.grouptrack.core.input.BadInputException;

/** A real single-node Kafka broker and KRaft controller in this process, on loopback, with its log on disk. */
public final class EmbeddedBroker implements AutoCloseable {
    /** The name of the listener that clients use; it starts the broker settings that secure it. */
    public static final String LISTENER = "CLIENTS";

    private static final String HOST = "127.0.0.1";
    private static final String CONTROLLER = "CONTROLLER";
    private static final int NODE = 1;

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Starts a broker on a free port, and returns once it takes requests. The folder is made if it is new. */
    public static EmbeddedBroker start(Path folder) {
        return start(folder, 0, Map.of());
    }

    /**
     * Starts a broker, and returns once it takes requests.
     *
     * @param port the clients' port, or 0 for a free one
     * @param overrides Kafka's own broker settings, which replace the built-in ones
     */
    public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) {
        int clientPort;
        int controllerPort;
        try (ServerSocket clients = reserve(port);
                ServerSocket controller = reserve(0)) {
            clientPort = clients.getLocalPort();
            controllerPort = controller.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String directory = folder.toAbsolutePath().toString();
        if (directory.contains(",")) {
            throw BadInputException.in(folder, "Kafka cannot keep its log in a folder whose path holds a comma");
        }
        Properties settings = new Properties();
        settings.putAll(singleNode(directory, clientPort, controllerPort));
        settings.putAll(overrides);
        KafkaConfig config = KafkaConfig.fromProps(settings, false);
        HiddenErrors early = HiddenErrors.ofEarlyRegistrations();
        try (early) {
            if (Files.exists(folder.resolve("meta.properties"))) {
                Properties alone = new Properties();
                alone.putAll(controller(directory, controllerPort));
                OldSession.end(alone);
            } else {
                format(directory);
            }
            KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
            server.startup();
            return new EmbeddedBroker(server, clientPort);
        }
    }

    /** The broker's address, as {@code host:port}. */
    public String bootstrap() {
        return HOST + ":" + port;
    }

    /** The settings with which a Kafka client reaches this broker. */
    public Map<String, Object> clientProperties() {
        return Map.of(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrap());
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static ServerSocket reserve(int port) {
        try {
            return new ServerSocket(port, 1, InetAddress.getByName(HOST));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    "the broker cannot listen on port " + port + " (" + e.getMessage() + "); choose another");
        }
    }

    private static Map<String, String> controller(String directory, int port) {
        return Map.of(
                "process.roles",
                "controller",
                "node.id",
                Integer.toString(NODE),
                "log.dirs",
                directory,
                "listeners",
                CONTROLLER + "://" + HOST + ":" + port,
                "controller.listener.names",
                CONTROLLER,
                "controller.quorum.voters",
                NODE + "@" + HOST + ":" + port);
    }

    private static Map<String, String> singleNode(String directory, int clientPort, int controllerPort) {
        String clients = LISTENER + "://" + HOST + ":" + clientPort;
        Map<String, String> settings = new HashMap<>(controller(directory, controllerPort));
        settings.put("process.roles", "broker,controller");
        settings.put("listeners", clients + "," + CONTROLLER + "://" + HOST + ":" + controllerPort);
        settings.put("advertised.listeners", clients);
        settings.put("listener.security.protocol.map", LISTENER + ":PLAINTEXT," + CONTROLLER + ":PLAINTEXT");
        settings.put("inter.broker.listener.name", LISTENER);
        settings.put("offsets.topic.replication.factor", "1");
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.num.partitions", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("share.coordinator.state.topic.replication.factor", "1");
        settings.put("share.coordinator.state.topic.min.isr", "1");
        settings.put("auto.create.topics.enable", "false");
        settings.put("group.initial.rebalance.delay.ms", "0");
        // A folder that lay unused for weeks must not make the linker read its input again from the start.
        settings.put("offsets.retention.minutes", Integer.toString(Integer.MAX_VALUE));
        // There is no other node to take over, so a pause of this process should not cost it its partitions.
        settings.put("broker.heartbeat.interval.ms", "1500");
        settings.put("broker.session.timeout.ms", "45000");
        // After a kill, readers wait for the old transactions to be aborted.
        settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "2000");
        // Kafka's defaults suit a large machine: 128 MB for the cleaner, and 10 MB of index for each segment.
        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(16 << 20));
        settings.put("log.index.size.max.bytes", Integer.toString(1 << 20));
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        settings.put("background.threads", "2");
        settings.put("group.coordinator.threads", "1");
        settings.put("log.retention.check.interval.ms", "60000");
        return settings;
    }

    private static void format(String directory) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(NODE)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setDirectories(List.of(directory))
                    .setMetadataLogDirectory(directory)
                    .setControllerListenerName(CONTROLLER)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        } catch (Exception e) {
            throw new IllegalStateException("cannot prepare the broker's folder " + directory, e);
        }
    }
}
