package org.grouptrack.cli.roles;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.common.errors.NotControllerException;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;

/** Keeps some of the libraries' errors, and of GroupTrack's own stack traces, out of the log until it is closed. */
final class HiddenErrors extends TurboFilter implements AutoCloseable {
    private final Predicate<Optional<Throwable>> hidden;

    /** @param hidden tests an error by the failure that is logged with it, if there is one */
    HiddenErrors(Predicate<Optional<Throwable>> hidden) {
        this.hidden = hidden;
        start();
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logs) {
            logs.addTurboFilter(this);
        }
    }

    /** A controller that is not yet active refuses registrations. Kafka tries them again, but logs an error too. */
    static HiddenErrors ofEarlyRegistrations() {
        return new HiddenErrors(failure -> failure.map(Throwable::getCause)
                .filter(NotControllerException.class::isInstance)
                .isPresent());
    }

    @Override
    public FilterReply decide(
            Marker marker,
            ch.qos.logback.classic.Logger logger,
            Level level,
            String format,
            Object[] arguments,
            Throwable cause) {
        boolean hide = Level.ERROR.equals(level)
                && (cause != null || !logger.getName().startsWith("org.grouptrack"))
                && hidden.test(Optional.ofNullable(cause));
        return hide ? FilterReply.DENY : FilterReply.NEUTRAL;
    }

    @Override
    public void close() {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logs) {
            logs.getTurboFilterList().remove(this);
        }
    }
}
