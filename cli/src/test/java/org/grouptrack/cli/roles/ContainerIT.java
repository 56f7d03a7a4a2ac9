package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testcontainers.junit.jupiter.Container;
import org.testcontainers.junit.jupiter.Testcontainers;
import org.testcontainers.kafka.KafkaContainer;

/** The end-to-end test on Apache's own Kafka image. It is skipped where there is no container engine. */
@Testcontainers(disabledWithoutDocker = true)
class ContainerIT {
    @Container
    private static final KafkaContainer KAFKA = new KafkaContainer("apache/kafka:4.0.0");

    @Test
    void runOnAContainerGivesWhatLinkGives(@TempDir Path folder) throws IOException {
        SimulatedSite campus =
                SimulatedSite.write(folder, CampusSettings.seeded(2).withCameras(4), 300);
        Path out = folder.resolve("out");

        Outcome.of(
                        "run",
                        campus.siteFile("campus"),
                        "--bootstrap",
                        KAFKA.getBootstrapServers(),
                        "--out",
                        out,
                        "--exit-when-done")
                .assertDone();

        assertThat(SimulatedSite.readLinks(out.resolve("links.csv"))).isEqualTo(campus.expectedLinks());
    }
}
