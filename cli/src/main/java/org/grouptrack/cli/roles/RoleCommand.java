package org.grouptrack.cli.roles;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.grouptrack.core.input.BadInputException;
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
            run(lifetime);
            return ExitCode.OK;
        } catch (InterruptedException stopped) {
            return statusWhenStopped();
        } catch (RuntimeException failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof ClusterUnreachableException) {
                    err().println("grouptrack: " + cause.getMessage());
                    return ExitCode.SOFTWARE;
                }
                if (cause instanceof AuthenticationException || cause instanceof AuthorizationException) {
                    throw new BadInputException("Kafka refused the connection or the request (" + cause.getMessage()
                            + "); check kafka.properties in the site file");
                }
                if (cause instanceof ConfigException || cause instanceof InvalidConfigurationException) {
                    throw new BadInputException("the Kafka settings are wrong: " + cause.getMessage());
                }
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
