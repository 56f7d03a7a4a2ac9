package org.grouptrack.cli.grouping;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.grouptrack.cli.GroupTrack;

/** What one call of the command printed. */
record Run(String out, String err) {
    static Run ok(Object... arguments) {
        return expecting(0, arguments);
    }

    static Run refused(Object... arguments) {
        return expecting(2, arguments);
    }

    private static Run expecting(int status, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int actual = GroupTrack.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        assertThat(actual).as("exit status, after: %s", err).isEqualTo(status);
        return new Run(out.toString(), err.toString());
    }
}
