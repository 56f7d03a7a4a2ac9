package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.grouptrack.cli.LoggedWarnings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Truth and times in options meet their tracks, whatever unit and spelling the tracks have. */
class LabelFilesTest {
    @TempDir
    Path folder;

    private record Scene(Path tracks, Path groups, Path heads, Object middle, List<Object> options) {
        String run(Object... arguments) {
            Outcome outcome = Outcome.of(
                    Stream.concat(Stream.of(arguments), options.stream()).toArray());
            outcome.assertDone();
            return outcome.out();
        }
    }

    /** Two pairs walk for 20 s. The first pair is labelled as one only from 5 s to 15 s, and heads turn steadily. */
    private Scene scene(String name, int ticks, String tracksTime, String labelsTime, Object... options)
            throws IOException {
        List<String> tracks = new ArrayList<>(List.of(tracksTime + ",track,x,y"));
        List<String> heads = new ArrayList<>(List.of(labelsTime + ",track,direction"));
        for (int second = 0; second < 20; second++) {
            for (int track = 0; track < 4; track++) {
                tracks.add(second * ticks + "," + track + "," + 1.25 * second + ","
                        + (0.75 * track + (track < 2 ? 0 : 2)));
                heads.add(second * ticks + "," + track + "," + 4 * second);
            }
        }
        String groups = "start,end,track,group\n%1$d,%2$d,0,a\n%1$d,%2$d,1,a\n".formatted(5 * ticks, 15 * ticks);
        return new Scene(
                Files.write(folder.resolve(name + ".csv"), tracks),
                write(name + "-groups.csv", groups),
                Files.write(folder.resolve(name + "-heads.csv"), heads),
                10 * ticks,
                List.of(options));
    }

    private List<String> scoresAndModels(Scene scene) throws IOException {
        Path groups = folder.resolve("found-groups.csv");
        Path heads = folder.resolve("found-heads.csv");
        Path model = Files.createTempDirectory(folder, "model");
        scene.run("groups", scene.tracks, "--out", groups);
        scene.run("heads", scene.tracks, "--out", heads);
        scene.run("train", "groups", scene.tracks, "--truth", scene.groups, "--until", scene.middle, "--out", model);
        scene.run("train", "heads", scene.tracks, "--truth", scene.heads, "--until", scene.middle, "--out", model);
        return List.of(
                scene.run("eval", "groups", scene.tracks, scene.groups, groups, "--from", scene.middle),
                scene.run("eval", "heads", scene.tracks, scene.heads, heads, "--from", scene.middle),
                Files.readString(model.resolve("groups.json")),
                Files.readString(model.resolve("heads.json")));
    }

    @Test
    void truthAndTimesInOptionsHaveTheUnitOfTheirTracks() throws IOException {
        List<String> right = scoresAndModels(scene("seconds", 1, "time", "time"));

        assertThat(right.get(1)).contains("\"labels\": 40");
        assertThat(scoresAndModels(scene("frames", 25, "frame", "frame", "--fps", 25)))
                .isEqualTo(right);
        assertThat(scoresAndModels(scene("millis", 1000, "time_ms", "time"))).isEqualTo(right);
    }

    @Test
    void aTruthsOwnUnitWinsAndATruthAtOtherTimesIsNotTakenInSilence() throws IOException {
        Scene scene = scene("frames", 25, "frame", "frame", "--fps", 25);
        Path result = folder.resolve("found.csv");
        scene.run("groups", scene.tracks, "--out", result);
        Path seconds = write("own.csv", "start_s,end_s,track,group\n5,15,0,a\n5,15,1,a\n0,20,2,\n");
        Path late = write("late.csv", "start,end,track,group\n5000,15000,0,a\n5000,15000,1,a\n");

        try (LoggedWarnings logged = new LoggedWarnings()) {
            assertThat(scene.run("eval", "groups", scene.tracks, seconds, result))
                    .isEqualTo(scene.run("eval", "groups", scene.tracks, scene.groups, result));
            assertThat(logged.text()).isEmpty();

            scene.run("eval", "groups", scene.tracks, late, result);
            assertThat(logged.text()).contains("late.csv", "none of its rows meets a track");
        }
        Outcome.of("train", "groups", scene.tracks, "--fps", 25, "--truth", late, "--out", folder.resolve("model"))
                .assertRefused("late.csv", "no label lies within the time");
    }

    @Test
    void truthAndResultsMaySpellCamerasAndWholeIdsOtherwiseThanTheTracks() throws IOException {
        Path tracks =
                write("t.csv", "time,camera,track,x,y\n0,GATE,1,0,0\n4,GATE,1,5,0\n9,YARD,1,9,0\n13,YARD,1,14,0\n");
        String truth = "camera,track,person\nGate,1,p\nYard,1.0,p\n";
        String people = "start,end,camera,track,person\ns,s,-,-,-\n0,5,gate,1.00,q\n5,11,yard,1,q\n";

        assertThat(Outcome.of(
                                "eval",
                                "site",
                                tracks,
                                write("truth.csv", truth),
                                write("people.csv", people),
                                "--people")
                        .out())
                .isEqualTo(Outcome.of(
                                "eval",
                                "site",
                                tracks,
                                write("truth.csv", "camera,track,person\nGATE,1,p\nYARD,1,p\n"),
                                write("people.csv", "start,end,camera,track,person\n0,5,GATE,1,q\n5,11,YARD,1,q\n"),
                                "--people")
                        .out())
                .contains("100.0");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
