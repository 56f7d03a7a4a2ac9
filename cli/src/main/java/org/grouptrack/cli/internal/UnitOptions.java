package org.grouptrack.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.grouptrack.agent.files.ObservationsFile;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Conventions;
import org.grouptrack.core.site.Conventions.Length;
import org.grouptrack.core.site.Conventions.Ticks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that state the units and classes of a file of tracks or observations. */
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

    @Option(
            names = "--class",
            split = ",",
            paramLabel = "CLASS",
            description = "Of a tracks file with a class column: the ids or names of the classes that are people.")
    private List<String> classes = new ArrayList<>();

    public TracksFile tracks(Path file) {
        return TracksFile.read(file, conventions());
    }

    public ObservationsFile observations(Path file) {
        if (!classes.isEmpty()) {
            throw new BadInputException("--class is for a tracks file; observations have no classes");
        }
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
            return new Conventions(
                    Optional.ofNullable(units).map(Length::parse),
                    fps != null
                            ? Optional.of(new Ticks(fps, true))
                            : Optional.ofNullable(timeUnit).map(Ticks::parse),
                    Optional.empty(),
                    classes,
                    1,
                    OptionalLong.empty());
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }
}
