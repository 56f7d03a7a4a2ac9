package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.server.policy.AlterConfigPolicy;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.awaitility.Awaitility;
import org.grouptrack.cli.LoggedWarnings;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.v1.Heartbeat;
import org.grouptrack.v1.RejectedRecord;
import org.grouptrack.wire.Topics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A cluster as a provider or a campus runs it: with a policy on topics, and with rights for each user. */
@Timeout(240)
class ManagedClusterIT {
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required";
    private static final String CAP = Integer.toString(8 << 20);
    private static final String SMALL_CAP = "10000";

    private static EmbeddedBroker broker;
    private static Admin admin;

    @TempDir
    Path folder;

    private SimulatedSite campus;

    /** Allows few settings, and messages of 8 MiB, as MSK Serverless does. */
    public static final class Policy implements CreateTopicPolicy, AlterConfigPolicy {
        @Override
        public void validate(CreateTopicPolicy.RequestMetadata request) {
            if (!request.topic().startsWith("__")) {
                check(request.configs());
            }
        }

        @Override
        public void validate(AlterConfigPolicy.RequestMetadata request) {
            if (request.resource().name().equals(Topics.of("capped").visits())
                    && !SMALL_CAP.equals(request.configs().getOrDefault("max.message.bytes", SMALL_CAP))) {
                throw new PolicyViolationException("this topic's limit is fixed");
            }
            if (!request.resource().name().startsWith("__")) {
                check(request.configs());
            }
        }

        private static void check(Map<String, String> settings) {
            settings.forEach((key, value) -> {
                boolean allowed = switch (key) {
                    case "cleanup.policy", "message.timestamp.type" -> true;
                    case "retention.ms" ->
                        Long.parseLong(value) <= Duration.ofDays(30).toMillis();
                    case "max.message.bytes" -> Long.parseLong(value) <= Long.parseLong(CAP);
                    default -> false;
                };
                if (!allowed) {
                    throw new PolicyViolationException("not on this plan");
                }
            });
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void startBroker(@TempDir Path log) {
        broker = EmbeddedBroker.start(
                log,
                0,
                Map.of(
                        "listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms", "PLAIN",
                        "sasl.mechanism.inter.broker.protocol", "PLAIN",
                        "listener.name.clients.plain.sasl.jaas.config",
                                LOGIN + " username=admin password=pw user_admin=pw user_campus=pw;",
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users", "User:admin;User:ANONYMOUS",
                        "create.topic.policy.class.name", Policy.class.getName(),
                        "alter.config.policy.class.name", Policy.class.getName()));
        admin = Admin.create(Map.of(
                "bootstrap.servers",
                broker.bootstrap(),
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                LOGIN + " username=admin password=pw;"));
    }

    @AfterAll
    static void stopBroker() {
        admin.close();
        broker.close();
    }

    @BeforeEach
    void simulate() throws IOException {
        campus = SimulatedSite.write(folder, CampusSettings.seeded(5).withCameras(2), 60);
    }

    @Test
    void aSiteMakesItsTopicsWithinThePolicyAndSaysWhatThatMeansForErasure() throws Exception {
        try (LoggedWarnings warnings = new LoggedWarnings()) {
            run(site("own", "admin")).assertDone();

            assertThat(warnings.text())
                    .contains("linker-zones-changelog", "erased and expired bytes stay for no set time")
                    .contains("observations", "up to 7.0 days instead of up to 75 min");
        }
        assertThat(SimulatedSite.readLinks(folder.resolve("out/links.csv"))).isEqualTo(campus.expectedLinks());
        ConfigResource internal =
                new ConfigResource(ConfigResource.Type.TOPIC, "grouptrack.own.linker-by-zone-repartition");
        Config settings = admin.describeConfigs(List.of(internal)).all().get().get(internal);
        assertThat(settings.get("max.message.bytes").value()).isEqualTo(CAP);
        assertThat(settings.get("message.timestamp.type").value()).isEqualTo("LogAppendTime");
    }

    @Test
    void aRetentionThatThePolicyForbidsIsRefusedAndNotReplaced() throws IOException {
        run(site("long", "admin", "retention: {identities: 90d}"))
                .assertRefused("identity-events", "not on this plan", "change retention");
    }

    @Test
    void whatTheTopicsCommandPrintsIsEnoughForAUserWhoMayCreateNothing() throws Exception {
        Path site = site("given", "campus");
        Outcome script = Outcome.of(
                "topics",
                site,
                "--principal",
                "User:campus",
                "--set",
                "max.message.bytes=" + CAP,
                "--set",
                "segment.ms=",
                "--set",
                "max.compaction.lag.ms=");
        script.assertDone();
        run(site).assertRefused("no right to grouptrack.given.", "grouptrack topics");

        for (List<String> words : calls(script, "kafka-acls.sh")) {
            grant(words);
        }
        Awaitility.await()
                .atMost(Role.PATIENCE)
                .untilAsserted(() -> run(site).assertRefused("is missing", "does not let this user create it"));

        for (List<String> words : calls(script, "kafka-topics.sh")) {
            create(words);
        }
        Awaitility.await()
                .atMost(Role.PATIENCE)
                .until(() -> admin.listTopics().names().get().stream()
                        .anyMatch(name -> name.matches("grouptrack.given.*repartition")));
        run(site).assertDone();
        assertThat(SimulatedSite.readLinks(folder.resolve("out/links.csv"))).isEqualTo(campus.expectedLinks());
    }

    @Test
    void anAgentCountsARecordOverASmallLimitAndSendsAllOthersInOrder() throws Exception {
        Topics names = Topics.of("small");
        NewTopic topic =
                new NewTopic(names.observations(), 1, (short) 1).configs(Map.of("max.message.bytes", SMALL_CAP));
        admin.createTopics(List.of(topic)).all().get();
        // Two small ones fit in a batch, and three do not.
        String line = "{\"id\":%d,\"camera\":\"a\",\"size\":1,\"path\":[[%1$d,0,0]],\"embedding\":[1%s]}";
        Path site = siteOfOneCamera(
                "small",
                IntStream.range(0, 20)
                        .mapToObj(i -> line.formatted(i, ",1".repeat(i == 17 ? 5000 : 1000)))
                        .toList());

        Outcome.of("agent", site, "--camera", "a").assertDone();

        List<CameraRecord> sent = read(site, names.observations(), CameraRecord.parser());
        assertThat(sent)
                .filteredOn(CameraRecord::hasObservation)
                .extracting(record -> Integer.parseInt(record.getObservation().getId()))
                .isEqualTo(IntStream.range(0, 20).filter(i -> i != 17).boxed().toList());
        Heartbeat last = sent.get(sent.size() - 1).getHeartbeat();
        assertThat(last.getEnded()).isTrue();
        assertThat(last.getUnsentCount()).isEqualTo(1);
    }

    @Test
    void aLinkerShortensAResultThatIsOverTheClustersLimitAndGoesOn() throws Exception {
        Topics names = Topics.of("capped");
        NewTopic visits = new NewTopic(names.visits(), 1, (short) 1)
                .configs(Map.of("cleanup.policy", "compact", "max.message.bytes", SMALL_CAP));
        admin.createTopics(List.of(visits)).all().get();
        String members = IntStream.range(0, 60)
                .mapToObj(i -> "{\"track\":\"" + "t".repeat(200) + i + "\",\"path\":[[0,0,0],[3.99,5,0]]}")
                .collect(Collectors.joining(","));
        Path site = siteOfOneCamera(
                "capped",
                List.of("{\"id\":1,\"camera\":\"a\",\"size\":60,\"path\":[[0,0,0],[3.99,5,0]],\"members\":[" + members
                        + "]}"));

        run(site).assertDone();

        assertThat(SimulatedSite.readLinks(folder.resolve("out/links.csv"))).containsOnlyKeys("1");
        assertThat(read(site, names.rejected(), RejectedRecord.parser()))
                .isNotEmpty()
                .allSatisfy(rejected -> assertThat(rejected.getDetail()).contains("shortened visit"));
    }

    private Path siteOfOneCamera(String name, List<String> observations) throws IOException {
        Files.write(folder.resolve("large.jsonl"), observations);
        Path site = site(name, "admin");
        String camera = "cameras: [{id: a, source: {observations: large.jsonl}}]\nkafka:";
        return Files.writeString(site, Files.readString(site).replaceFirst("(?s)cameras:.*kafka:", camera));
    }

    private static <T extends MessageLite> List<T> read(Path site, String topic, Parser<T> parser) {
        return PlainConsumer.read(Clusters.outside(SiteFile.read(site), broker.bootstrap(), Map.of()), topic, parser);
    }

    private static List<List<String>> calls(Outcome script, String tool) {
        return script.out()
                .lines()
                .filter(line -> line.startsWith(tool))
                .map(line -> List.of(line.split(" ")))
                .toList();
    }

    private static List<String> values(List<String> words, String option) {
        return IntStream.range(1, words.size())
                .filter(i -> words.get(i - 1).equals(option))
                .mapToObj(words::get)
                .toList();
    }

    private static void create(List<String> words) throws Exception {
        NewTopic topic = new NewTopic(
                        values(words, "--topic").get(0),
                        Integer.parseInt(values(words, "--partitions").get(0)),
                        (short) 1)
                .configs(values(words, "--config").stream()
                        .map(setting -> setting.split("="))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
        admin.createTopics(List.of(topic)).all().get();
    }

    private static void grant(List<String> words) throws Exception {
        List<AclBinding> rights = new ArrayList<>();
        for (ResourceType type : List.of(ResourceType.TOPIC, ResourceType.GROUP, ResourceType.TRANSACTIONAL_ID)) {
            for (String name :
                    values(words, "--" + type.name().toLowerCase(Locale.ROOT).replace('_', '-'))) {
                PatternType pattern = words.contains("prefixed") ? PatternType.PREFIXED : PatternType.LITERAL;
                for (String operation : values(words, "--operation")) {
                    rights.add(new AclBinding(
                            new ResourcePattern(type, name, pattern),
                            new AccessControlEntry(
                                    values(words, "--allow-principal").get(0),
                                    "*",
                                    AclOperation.fromString(operation.replaceAll("(?<=.)([A-Z])", "_$1")),
                                    AclPermissionType.ALLOW)));
                }
            }
        }
        admin.createAcls(rights).all().get();
    }

    private Path site(String name, String user, String... more) throws IOException {
        return campus.siteFile(name, String.join("\n", more), """
                kafka:
                  bootstrap: %s
                  partitions: 1
                  properties:
                    security.protocol: SASL_PLAINTEXT
                    sasl.mechanism: PLAIN
                    sasl.jaas.config: %s username=%s password=pw;
                """.formatted(broker.bootstrap(), LOGIN, user));
    }

    private Outcome run(Path site) {
        return Outcome.of("run", site, "--out", folder.resolve("out"), "--exit-when-done");
    }
}
