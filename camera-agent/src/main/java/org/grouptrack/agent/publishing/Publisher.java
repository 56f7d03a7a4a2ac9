package org.grouptrack.agent.publishing;

import java.util.List;
import org.grouptrack.v1.CameraRecord;

/** Takes cameras' records, and delivers those of each camera in order. */
public interface Publisher {
    /** Takes records for delivery. It throws if an earlier delivery has failed for good. */
    void publish(List<CameraRecord> records) throws InterruptedException;

    /** Returns once everything taken so far has been delivered. */
    void flush() throws InterruptedException;

    /** How many observations were taken and then given up. */
    default long droppedCount() {
        return 0;
    }
}
