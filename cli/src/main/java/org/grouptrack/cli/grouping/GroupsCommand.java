package org.grouptrack.cli.grouping;

import java.nio.file.Path;
import java.util.List;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.cli.internal.UnitOptions;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "groups",
        description = "Finds who is with whom in each 5 s window of a tracks file.",
        footer = "%nExample:%n  grouptrack groups tracks.csv --out groups.csv")
final class GroupsCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "TRACKS.csv", description = "time,track,x,y in metres, and camera if there are several.")
    Path tracks;

    @Mixin
    UnitOptions units = new UnitOptions();

    @Option(
            names = "--model",
            paramLabel = "DIR",
            description = "A folder from 'train groups'. Default: the built-in model.")
    @Nullable
    Path model;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "Gets start,end,track,group, and camera if the input has it.")
    Path out;

    @Override
    public void run() {
        GroupModel weights = ModelFolder.of(model).read(GroupModel.FORMAT);
        TracksFile file = units.tracks(tracks);
        List<Tracklet> people =
                file.cameras().values().stream().flatMap(List::stream).toList();
        List<Observation> observations = GroupDetector.detectAll(people, weights);
        OutputFile.csv(out, CameraColumn.row(file, "camera", "start", "end", "track", "group"), rows -> {
            for (Observation group : observations) {
                double start = DetectionWindows.startOf(group.start());
                String from = file.timeForm().format(start);
                String to = file.timeForm().format(start + Observation.WINDOW_SECONDS);
                for (Tracklet member : group.members()) {
                    rows.accept(CameraColumn.row(file, group.camera(), from, to, member.track(), group.id()));
                }
            }
        });
        spec.commandLine()
                .getErr()
                .printf(
                        "%d tracks gave %d observations, %d of them of two or more people.%n",
                        people.size(),
                        observations.size(),
                        observations.stream().filter(group -> group.size() > 1).count());
    }
}
