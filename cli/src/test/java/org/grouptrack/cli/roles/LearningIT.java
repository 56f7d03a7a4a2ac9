package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.grouptrack.cli.LoggedWarnings;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.linker.model.LinkerModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a site learns through Kafka reaches its operator, and can be taken out as a model. */
class LearningIT {
    @TempDir
    Path folder;

    @Test
    void aWrongClockIsLoggedAndExportedAndTrainingFindsTheSame() throws IOException {
        Random random = new Random(5);
        List<String> rows = new ArrayList<>(List.of("time,camera,track,x,y"));
        for (int walker = 0; walker < 70; walker++) {
            double start = 20 + 6 * (walker + random.nextDouble());
            double speed = 1.1 + 0.5 * random.nextDouble();
            double y = 8 * random.nextDouble();
            for (double metres = 0; metres <= 24; metres += 0.5) {
                double x = walker % 2 == 0 ? metres : 24 - metres;
                if (x <= 10 || x >= 14) {
                    double time = start + metres / speed - (x <= 10 ? 0 : 8);
                    rows.add(time + (x <= 10 ? ",west," : ",east,") + walker + "," + x + "," + y);
                }
            }
        }
        Files.write(folder.resolve("tracks.csv"), rows);
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                site: street
                cameras:
                  - {id: west, source: {tracks: tracks.csv}}
                  - {id: east, source: {tracks: tracks.csv}}
                """);
        Path data = folder.resolve("data");
        Path model = folder.resolve("model");
        Outcome.of("export", site, "--data", folder, "--out", model).assertRefused("no data folder");

        try (LoggedWarnings logged = new LoggedWarnings()) {
            Outcome.of("run", site, "--data", data, "--exit-when-done").assertDone();
            assertThat(logged.text()).containsPattern("camera east: its clock is (7.9|8.0|8.1) s behind that of west");
        }
        Outcome exported = Outcome.of("export", site, "--data", data, "--out", model);
        exported.assertDone();
        Outcome trained = Outcome.of("train", "site", site, "--out", folder.resolve("trained"));

        assertThat(ModelFolder.of(model)
                        .read(LinkerModel.FORMAT)
                        .layout()
                        .clockOffsets()
                        .get("east"))
                .isCloseTo(-8, within(0.2));
        assertThat(ModelFolder.of(folder.resolve("trained"))
                        .read(LinkerModel.FORMAT)
                        .layout())
                .isEqualTo(ModelFolder.of(model).read(LinkerModel.FORMAT).layout());
        assertThat(exported.err()).containsPattern("clock +east +-\\d");
        assertThat(trained.err()).containsPattern("clock +east +-\\d").containsPattern("route +west +east +\\d");
    }
}
