package org.grouptrack.cli.site;

import java.util.List;
import org.grouptrack.core.site.ServiceSettings;

/** Reads the {@code service} section of a site file. */
final class ServiceSection {
    private ServiceSection() {}

    static ServiceSettings read(YamlValue value) {
        return value.section(
                List.of("host", "port"),
                section -> new ServiceSettings(
                        section.optional("host").map(YamlValue::text).orElse(ServiceSettings.DEFAULT.host()),
                        section.optional("port")
                                .map(port -> port.integer(0, 65535))
                                .orElse(ServiceSettings.DEFAULT.port())));
    }
}
