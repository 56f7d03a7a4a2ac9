package org.grouptrack.cli.query;

import com.google.protobuf.Message;
import org.grouptrack.cli.internal.Table;
import org.grouptrack.service.api.Json;

/**
 * One answer of the service, in every format.
 *
 * @param message what JSON shows: the API's own response
 * @param more whether a limit cut the list short
 */
record Answer(Message message, Table table, boolean more) {
    enum Format {
        TABLE,
        JSON,
        CSV
    }

    Answer(Message message, Table table) {
        this(message, table, false);
    }

    String as(Format format, boolean withHeader, int... leastWidths) {
        return switch (format) {
            case TABLE -> table.aligned(withHeader, leastWidths);
            case JSON -> Json.of(message) + "\n";
            case CSV -> table.csv(withHeader);
        };
    }
}
