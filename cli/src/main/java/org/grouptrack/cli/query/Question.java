package org.grouptrack.cli.query;

import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.grouptrack.v1.GroupIdentityServiceGrpc.GroupIdentityServiceBlockingStub;
import picocli.CommandLine.ParentCommand;

/** A subcommand of {@code query} that has one answer, and can be asked again under {@code --watch}. */
abstract class Question implements Callable<Integer> {
    @ParentCommand
    private QueryCommand query;

    /** Asks the service. Each stub from the supplier has a fresh deadline. */
    abstract Answer ask(Supplier<GroupIdentityServiceBlockingStub> service);

    /** Whether this changes the site, so that it needs an admin and must not be repeated. */
    boolean changes() {
        return false;
    }

    @Override
    public final Integer call() {
        return query.run(this);
    }
}
