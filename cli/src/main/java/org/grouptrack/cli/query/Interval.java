package org.grouptrack.cli.query;

import java.util.function.DoubleConsumer;
import org.grouptrack.agent.files.Numbers;
import org.grouptrack.agent.files.Times;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that limit a query to an interval of event time. */
final class Interval {
    @Option(
            names = "--from",
            paramLabel = "TIME",
            converter = Time.class,
            description = "At or after this time: seconds, or an instant such as 2026-03-01T08:30:00Z.")
    private @Nullable Double from;

    @Option(names = "--to", paramLabel = "TIME", converter = Time.class, description = "Before this time.")
    private @Nullable Double to;

    /** Hands over whichever ends were given. */
    void applyTo(DoubleConsumer start, DoubleConsumer end) {
        if (from != null) {
            start.accept(from);
        }
        if (to != null) {
            end.accept(to);
        }
    }

    /** Reads a time as the input files spell it. */
    static final class Time implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            try {
                return new Times(new Numbers(false)).parse(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
