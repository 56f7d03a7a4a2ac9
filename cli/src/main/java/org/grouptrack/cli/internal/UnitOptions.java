package org.grouptrack.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.grouptrack.agent.files.ObservationsFile;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Conventions;
import org.grouptrack.core.site.Conventions.Length;
import org.grouptrack.core.site.Conventions.Ticks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that state the units of a file of tracks or observations. */
public final class UnitOptions {
    @Option(
            names = "--units",
            paramLabel = "UNIT",
            description = "Of the input's positions: m, cm, mm, ft, degrees (x is the longitude), or the metres in one"
                    + " unit, such as a pixel. Default: the header's, or m.")
    private @Nullable String units;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description = "Of the input's times: s, ms, us or ns. Default: the header's, or s.")
    private @Nullable String timeUnit;

    @Option(names = "--fps", paramLabel = "N", description = "The input's times are frame numbers, at this rate.")
    private @Nullable Double fps;

    public TracksFile tracks(Path file) {
        return TracksFile.read(file, conventions());
    }

    public ObservationsFile observations(Path file) {
        return ObservationsFile.read(file, conventions());
    }

    /** The seconds of an option's time, which is written as in a tracks file. */
    public static double seconds(String option, String time, TracksFile tracks) {
        try {
            return tracks.seconds(time);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(option + " " + e.getMessage());
        }
    }

    private Conventions conventions() {
        if (fps != null && timeUnit != null) {
            throw new BadInputException("--fps replaces --time-unit; give one of them");
        }
        try {
            return Conventions.ofPaths(
                    Optional.ofNullable(units).map(Length::parse),
                    fps != null
                            ? Optional.of(new Ticks(fps, true))
                            : Optional.ofNullable(timeUnit).map(Ticks::parse));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }
}
