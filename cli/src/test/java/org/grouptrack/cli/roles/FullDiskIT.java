package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FullDiskIT {
    @Test
    void aDiskThatFillsInMidRunIsNamedAndNothingIsLost(@TempDir Path folder) throws Exception {
        SimulatedSite campus =
                SimulatedSite.write(folder, CampusSettings.seeded(5).withCameras(2), 120);
        Path site = campus.siteFile("campus");
        Path mounted = Files.createDirectory(folder.resolve("disk"));
        Path data = mounted.resolve("data");
        Path out = folder.resolve("out");
        int port = Role.freePort();
        try (SmallDisk disk = SmallDisk.mount(mounted, 400)) {
            try (Role run = Role.startThrough(
                    disk.launcher(), folder, Map.of(), "run", site, "--data", data, "--port", port, "--realtime")) {
                run.await("a stored observation", () -> Role.metric(port, "grouptrack_linker_observations_total") > 0);
                disk.fill();

                assertThat(run.exitStatus()).as(run::log).isEqualTo(1);
                assertThat(run.log()).contains(data + ": the disk is full").doesNotContain("\tat ", "InternalError");
            }

            disk.makeRoom();
            try (Role again = Role.startThrough(
                    disk.launcher(), folder, Map.of(), "run", site, "--data", data, "--out", out, "--exit-when-done")) {
                assertThat(again.exitStatus()).as(again::log).isZero();
            }
        }
        assertThat(SimulatedSite.readLinks(out.resolve("links.csv"))).isEqualTo(campus.expectedLinks());
    }
}
