package org.grouptrack.cli.query;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.grouptrack.cli.GroupTrack;

/** What one run of the command gave. */
record Invocation(int status, String out, String err) {
    static Invocation of(String[] arguments, String... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = GroupTrack.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.concat(Arrays.stream(arguments), Arrays.stream(more))
                        .toArray(String[]::new));
        return new Invocation(status, out.toString(), err.toString());
    }
}
