package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.ListIdentitiesRequest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** Runs the commands and settings of docker-compose.yml as processes, with loopback for its network and folders for its volumes. */
class ComposeIT {
    private static final Path ROOT = Path.of("..");
    private static final String TOKEN = "a-token-for-the-compose-test";

    private final Map<String, Role> roles = new LinkedHashMap<>();
    private final Map<String, Integer> ports = new HashMap<>();
    private int broker;
    private int controller;

    @TempDir
    Path folder;

    @AfterEach
    void stopAll() {
        roles.values().forEach(Role::close);
    }

    @Test
    void itsRolesServeIdentitiesFromBothZonesAndEveryMetricThatIsWatched() throws Exception {
        broker = Role.freePort();
        controller = Role.freePort();
        for (String file : List.of("site.yaml", "broker.properties")) {
            Files.writeString(
                    folder.resolve(file), local(Files.readString(ROOT.resolve("deploy/compose/" + file)), ""));
        }
        Map<String, Map<String, Map<String, Object>>> compose =
                new Yaml().load(Files.readString(ROOT.resolve("docker-compose.yml")));
        for (var service : compose.get("services").entrySet()) {
            Role role = start(service.getKey(), service.getValue());
            if (service.getKey().equals("recording")) {
                assertThat(role.exitStatus()).as(role::log).isZero();
            }
        }
        for (var port : ports.entrySet()) {
            roles.get(port.getKey())
                    .await(
                            port.getKey(),
                            () -> !Role.get(port.getValue(), "/readyz").isEmpty());
        }

        int api = ports.get("service");
        try (IdentityClient client = IdentityClient.connect(URI.create("http://127.0.0.1:" + api), TOKEN)) {
            roles.get("service")
                    .await(
                            "identities in both zones",
                            () -> client
                                            .stub()
                                            .listIdentities(ListIdentitiesRequest.getDefaultInstance())
                                            .getIdentitiesList()
                                            .stream()
                                            .map(Identity::getZone)
                                            .distinct()
                                            .count()
                                    == 2);
        }
        assertThat(Role.get(api, "/v1/identities"))
                .as("the answer without a token")
                .isEmpty();

        StringBuilder exported = new StringBuilder();
        for (int port : ports.values()) {
            exported.append(Role.get(port, "/metrics"));
        }
        String watched = Files.readString(ROOT.resolve("deploy/prometheus/alerts.yaml"))
                + Files.readString(ROOT.resolve("deploy/grafana/grouptrack.json"));
        // Only a live camera has a clock offset, and only one in trouble a problem. These play a recording.
        assertThat(names(exported))
                .containsAll(names(watched.replaceAll("grouptrack_camera_(clock_offset_seconds|problem)", "")));
    }

    private static List<String> names(CharSequence text) {
        return Pattern.compile("(grouptrack|jvm)_\\w+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }

    private Role start(String name, Map<String, Object> service) throws IOException {
        List<Object> arguments = new ArrayList<>();
        for (Object argument : (List<?>) service.get("command")) {
            if (!arguments.isEmpty() && arguments.get(arguments.size() - 1).equals("--port")) {
                ports.put(name, Role.freePort());
                arguments.add(ports.get(name));
            } else {
                arguments.add(local(argument.toString(), name));
            }
        }
        Map<String, String> environment = new HashMap<>();
        ((Map<?, ?>) service.get("environment"))
                .forEach((key, value) -> environment.put(
                        key.toString(), local(value.toString(), name).replaceAll("\\$\\{GROUPTRACK_TOKEN:.*}", TOKEN)));
        roles.put(name, Role.start(folder, environment, arguments.toArray()));
        return roles.get(name);
    }

    private String local(String text, String service) {
        Map<String, String> replacements = Map.of(
                "0.0.0.0",
                "127.0.0.1",
                "kafka:9092",
                "127.0.0.1:" + broker,
                ":9092",
                ":" + broker,
                ":9093",
                ":" + controller,
                "/etc/grouptrack",
                folder.toString(),
                "/recording",
                folder.resolve("recording").toString(),
                "/data",
                folder.resolve(service).toString());
        return Pattern.compile("0\\.0\\.0\\.0|(kafka)?:9092|:9093|/etc/grouptrack|/recording|/data")
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(replacements.get(found.group())));
    }
}
