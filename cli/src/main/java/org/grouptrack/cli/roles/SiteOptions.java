package org.grouptrack.cli.roles;

import java.nio.file.Path;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.KafkaSettings;
import org.grouptrack.core.site.Site;
import org.grouptrack.wire.SiteCluster;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The site file, and where its cluster is. */
final class SiteOptions {
    static final String BOOTSTRAP_VARIABLE = "GROUPTRACK_KAFKA_BOOTSTRAP";

    @Parameters(index = "0", paramLabel = "SITE.yaml", description = "The site file.")
    private Path file;

    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            description = "Kafka's address. It replaces " + BOOTSTRAP_VARIABLE + ", which replaces kafka.bootstrap.")
    private @Nullable String bootstrap;

    /** The cluster of a single role: the one that the site names, or else that of {@code grouptrack broker}. */
    static SiteCluster cluster(Site site) {
        return Clusters.outside(
                site, site.kafka().bootstrap().orElse("127.0.0.1:" + BrokerCommand.DEFAULT_PORT), System.getenv());
    }

    Path file() {
        return file;
    }

    Site read() {
        Site site = SiteFile.read(file);
        String address = bootstrap != null ? bootstrap : System.getenv(BOOTSTRAP_VARIABLE);
        if (address == null || (bootstrap == null && address.isBlank())) {
            return site;
        }
        try {
            return site.withKafka(site.kafka().withBootstrap(KafkaSettings.requireAddresses(address)));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    (bootstrap != null ? "--bootstrap" : BOOTSTRAP_VARIABLE) + ": " + e.getMessage());
        }
    }
}
