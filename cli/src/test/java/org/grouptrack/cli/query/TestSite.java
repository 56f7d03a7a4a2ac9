package org.grouptrack.cli.query;

import com.google.common.util.concurrent.Futures;
import com.google.protobuf.Message;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.site.Site;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.service.IdentityServer;
import org.grouptrack.v1.CameraLayout;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.ClockOffset;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.Route;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.WalkingTime;
import org.grouptrack.wire.TopicSettings;
import org.grouptrack.wire.Topics;

/** A site with topics of its own on a real broker. The test writes to them in the linker's place. */
final class TestSite implements AutoCloseable {
    static final String MARKUP = "<img src=x onerror=alert(1)>";

    /** People come from the gate in two usual times, and its clock is behind. */
    static final CameraLayout LAYOUT_OF_QUAD = CameraLayout.newBuilder()
            .setCamera("quad")
            .addRoutes(Route.newBuilder()
                    .setFromCamera("gate")
                    .addTimes(WalkingTime.newBuilder().setSeconds(21).setWalks(30))
                    .addTimes(WalkingTime.newBuilder().setSeconds(80).setWalks(6)))
            .setClock(ClockOffset.newBuilder().setAheadSeconds(-9.7).setReferenceCamera("gate"))
            .setLearningAgain(true)
            .build();

    static final Duration PATIENCE = Duration.ofSeconds(90);

    private static final AtomicInteger COUNT = new AtomicInteger();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Site site;
    final Topics topics;
    private final TestBroker broker;
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final Producer<String, byte[]> producer;

    /** A site of three cameras, two of them awkwardly named, and further lines for its file. */
    TestSite(TestBroker broker, Path folder, String moreYaml) {
        this.broker = broker;
        String name = "site" + COUNT.incrementAndGet();
        try {
            this.site = SiteFile.read(
                    Files.writeString(folder.resolve(name + ".yaml"), """
                    site: %s
                    cameras:
                      - {id: gate, name: "%s"}
                      - {id: quad, name: "=1+1"}
                      - {id: library}
                    %s
                    """.formatted(name, MARKUP, moreYaml)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        this.topics = Topics.of(name);
        this.producer = producer(Map.of());
    }

    TestSite withTopics() {
        try (Admin admin = Admin.create(broker.kafka())) {
            new TopicSettings(
                            2,
                            Optional.empty(),
                            Duration.ofHours(1),
                            Duration.ofDays(7),
                            !site.alerts().rules().isEmpty())
                    .createMissing(admin, topics);
        }
        return this;
    }

    Producer<String, byte[]> producer(Map<String, Object> more) {
        Map<String, Object> settings = new HashMap<>(broker.kafka());
        // A partition that is just coming up can refuse a producer's first batch and take its second, for good.
        settings.put("max.in.flight.requests.per.connection", 1);
        settings.putAll(more);
        return keep(new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer()));
    }

    ProducerRecord<String, byte[]> record(Message.Builder builder) {
        Message message = builder.build();
        byte[] value = message.toByteArray();
        if (message instanceof Identity identity) {
            return new ProducerRecord<>(topics.identities(), identity.getId(), value);
        }
        if (message instanceof Visit visit) {
            return new ProducerRecord<>(topics.visits(), visit.getId(), value);
        }
        if (message instanceof CameraStatus status) {
            return new ProducerRecord<>(topics.cameras(), status.getCamera(), value);
        }
        return new ProducerRecord<>(topics.identityEvents(), ((IdentityEvent) message).getZone(), value);
    }

    void publish(Message.Builder... records) {
        List<Future<RecordMetadata>> sent =
                Stream.of(records).map(this::record).map(producer::send).toList();
        producer.flush();
        sent.forEach(Futures::getUnchecked);
    }

    void publishBytes(String topic, String key, byte[] value) {
        producer.send(new ProducerRecord<>(topic, key, value));
        producer.flush();
    }

    /** A replica that may not have caught up. */
    IdentityServer start(int port, Map<String, String> environment) {
        return keep(IdentityServer.start(
                site,
                broker.kafka(),
                topics,
                port,
                new PrometheusMeterRegistry(PrometheusConfig.DEFAULT),
                environment));
    }

    /** A replica that keeps its view in a folder, and has caught up. */
    IdentityServer serveFrom(Path view) {
        IdentityServer server = keep(IdentityServer.start(
                site,
                broker.kafka(),
                topics,
                0,
                new PrometheusMeterRegistry(PrometheusConfig.DEFAULT),
                Map.of(),
                view));
        catchUp(server);
        return server;
    }

    /** A replica that has caught up. */
    IdentityServer serve(Map<String, String> environment) {
        IdentityServer server = start(0, environment);
        catchUp(server);
        return server;
    }

    IdentityServer serve() {
        return serve(Map.of());
    }

    static void catchUp(IdentityServer server) {
        try (IdentityClient client = server.client()) {
            client.catchUp();
        }
    }

    <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }

    /** A plain HTTP/1.1 request; headers are names and values in turn. */
    static HttpResponse<String> http(IdentityServer server, String method, String path, String... headers) {
        return send(server, method, path, HttpResponse.BodyHandlers.ofString(), headers);
    }

    static <T> HttpResponse<T> send(
            IdentityServer server, String method, String path, HttpResponse.BodyHandler<T> body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .timeout(PATIENCE);
        if (headers.length > 0) {
            request.headers(headers);
        }
        return HTTP.sendAsync(request.build(), body).join();
    }

    @Override
    public void close() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }
}
