package org.grouptrack.cli.site;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.ServiceSettings;

/** Reads the {@code service} section of a site file. */
final class ServiceSection {
    private static final List<String> KEYS = List.of(
            "host", "port", "tls", "token-file", "allowed-hosts", "insecure", "audit-log", "requests-per-second");
    private static final Pattern HOST_NAME = Pattern.compile("[a-z0-9_][a-z0-9_.-]*");

    private ServiceSection() {}

    static ServiceSettings read(YamlValue value) {
        ServiceSettings absent = ServiceSettings.DEFAULT;
        return value.section(
                KEYS,
                section -> new ServiceSettings(
                        section.optional("host").map(YamlValue::text).orElse(absent.host()),
                        section.optional("port")
                                .map(port -> port.integer(0, 65535))
                                .orElse(absent.port()),
                        section.optional("tls").map(ServiceSection::tls),
                        path(section, "token-file"),
                        section.optional("allowed-hosts")
                                .map(ServiceSection::hosts)
                                .orElse(absent.allowedHosts()),
                        section.optional("insecure").map(YamlValue::flag).orElse(absent.insecure()),
                        path(section, "audit-log"),
                        section.optional("requests-per-second")
                                .map(rate -> rate.integer(1, 10_000_000))
                                .orElse(absent.requestsPerSecond())));
    }

    private static Optional<String> path(YamlSection section, String key) {
        return section.optional(key).map(value -> value.path().toString());
    }

    private static ServiceSettings.Tls tls(YamlValue value) {
        return value.section(
                List.of("certificate", "key"),
                section -> new ServiceSettings.Tls(
                        section.required("certificate").path().toString(),
                        section.required("key").path().toString()));
    }

    private static List<String> hosts(YamlValue value) {
        return (value.isList() ? value.list() : List.of(value))
                .stream().map(host -> host.as(ServiceSection::hostName)).toList();
    }

    private static String hostName(String text) {
        String name = text.toLowerCase(Locale.ROOT);
        if (!HOST_NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    Names.quote(text) + " must be a host's name, without scheme, port or wildcard");
        }
        return name;
    }
}
