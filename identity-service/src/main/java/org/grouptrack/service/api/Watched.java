package org.grouptrack.service.api;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.util.Optional;

/** What one watcher wants of a topic whose values are of one type. */
interface Watched<M> {

    String topic();

    Parser<M> parser();

    /** Whether a record is genuine and passes the watcher's filters. */
    boolean matches(M record);

    /** Whether the view holds all that a record names. */
    boolean isKnown(M record);

    /** What may still be told of a record, by a view that is no older than it. */
    Optional<M> remainsOf(M record);

    Message response(Optional<M> record, String resumeToken);
}
