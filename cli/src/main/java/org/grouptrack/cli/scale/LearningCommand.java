package org.grouptrack.cli.scale;

import java.lang.management.ManagementFactory;
import org.grouptrack.cli.roles.Lifetime;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.evaluation.scale.internal.LearningRun;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grouptrack bench learning}. */
@Command(
        name = "learning",
        description = "Shows how soon a zone of simulated, uncalibrated cameras finds its walkways, and at what cost.",
        showDefaultValues = true,
        footer = {"", "Example:", "  grouptrack bench learning --groups-in-view 1 --seconds 5400 --turn-at 3600"})
final class LearningCommand extends ScaleCommand {
    private static final int WINDOWS_PER_ROW = 60;

    @Option(names = "--cameras", description = "All in one zone.")
    private int cameras = 100;

    @Option(names = "--seconds", description = "The simulated time.")
    private int seconds = 3600;

    @Option(names = "--turn-at", paramLabel = "SECONDS", description = "When one camera is turned; never by default.")
    private @Nullable Integer turnAt;

    @Override
    void measure(Lifetime lifetime) {
        CampusSettings campus = campus(cameras).withGround(GroundMode.PER_CAMERA);
        LearningRun run = new LearningRun(campus, linker(campus));
        int windows = windows("--seconds", seconds);
        int turning = turnAt == null ? windows : windows("--turn-at", turnAt);
        print("simulated s  walkways  routes  false  false overlaps or clocks  CPU s  followed into one camera");
        for (int window = 1; window <= windows; window++) {
            if (window > turning) {
                run.turnOneCamera();
            }
            run.step();
            if (window % WINDOWS_PER_ROW == 0 || window == windows) {
                LearningRun.Score score = run.score();
                print(
                        "%11.0f  %8s  %6d  %5d  %24d  %5.0f  %s%s",
                        window * Observation.WINDOW_SECONDS,
                        inWords(score.walkways()),
                        score.routes(),
                        score.falseRoutes(),
                        score.falseOthers(),
                        ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9,
                        inWords(score.followed()),
                        score.learningAgain() ? ", learning again" : "");
            }
        }
    }

    private static String inWords(LearningRun.Found count) {
        return count.found() + "/" + count.all();
    }
}
