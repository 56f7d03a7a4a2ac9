package org.grouptrack.cli.roles;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.wire.internal.ClusterRefusalException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What the commands that run until they are stopped have in common: their lifetime, and how it ends. */
abstract class RoleCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    /** Starts the command's parts, and returns when its work is done. */
    abstract void run(Lifetime lifetime) throws InterruptedException;

    /** The exit status after Ctrl-C, which for most of these commands is the normal way to end. */
    int statusWhenStopped() {
        return ExitCode.OK;
    }

    @Override
    public final Integer call() {
        try (Lifetime lifetime = new Lifetime().endingOnSignals()) {
            runExplaining(lifetime);
            return ExitCode.OK;
        } catch (InterruptedException stopped) {
            return statusWhenStopped();
        } catch (RuntimeException failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof ClusterUnreachableException || cause instanceof DiskFullException) {
                    err().println("grouptrack: " + cause.getMessage());
                    return ExitCode.SOFTWARE;
                }
                if (cause instanceof ClusterRefusalException) {
                    throw new BadInputException(String.valueOf(cause.getMessage()));
                }
                if (cause instanceof AuthenticationException || cause instanceof AuthorizationException) {
                    throw new BadInputException("Kafka refused the connection or the request (" + cause.getMessage()
                            + "); check kafka.properties in the site file"
                            + (cause instanceof AuthorizationException
                                    ? ", and the rights that 'grouptrack topics SITE.yaml' prints"
                                    : ""));
                }
                if (cause instanceof RecordTooLargeException) {
                    throw new BadInputException("a record is larger than its topic takes (" + cause.getMessage()
                            + "); have max.message.bytes raised on the site's topics");
                }
                if (cause instanceof ConfigException || cause instanceof InvalidConfigurationException) {
                    throw new BadInputException("the Kafka settings are wrong: " + cause.getMessage());
                }
            }
            throw failure;
        }
    }

    /** A part may also fail on this thread, as a broker does when it cannot write at its start. */
    private void runExplaining(Lifetime lifetime) throws InterruptedException {
        try {
            run(lifetime);
        } catch (RuntimeException | InternalError failure) {
            if (lifetime.explained(failure) instanceof DiskFullException full) {
                throw full;
            }
            throw failure;
        }
    }

    /** Prints a line of results at once, since a script may be waiting for it. */
    final void announce(String line) {
        spec.commandLine().getOut().println(line);
        spec.commandLine().getOut().flush();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
