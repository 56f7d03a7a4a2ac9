package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.grouptrack.cli.GroupTrack;

/** What a command did when run in the test's own process. */
record Outcome(int status, String out, String err) {
    static Outcome of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = GroupTrack.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    void assertDone() {
        assertThat(status).as(err).isZero();
    }

    void assertRefused(String... parts) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).hasLineCount(1).contains(parts);
    }
}
