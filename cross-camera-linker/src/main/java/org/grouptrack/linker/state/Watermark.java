package org.grouptrack.linker.state;

import com.google.protobuf.MessageLite;
import java.util.Map;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.state.internal.RecordFormat;
import org.grouptrack.v1.linker.WatermarkRecord;

/** The window boundary before which a machine has dealt with everything. */
public final class Watermark extends Stored {
    public static final String KEY = "watermark";

    private double seconds;

    public Watermark(Map<String, byte[]> saved) {
        byte[] record = saved.get(KEY);
        seconds = record == null
                ? Double.NEGATIVE_INFINITY
                : RecordFormat.decode(record, RecordReader::number, WatermarkRecord.parser(), Watermark::secondsOf);
    }

    private static double secondsOf(WatermarkRecord message) {
        if (!message.hasSeconds()) {
            throw new IllegalArgumentException("the watermark has no time");
        }
        return message.getSeconds();
    }

    /** The last window boundary that is not after a time. */
    public static double boundaryAtOrBefore(double time) {
        return Math.floor(time / Observation.WINDOW_SECONDS) * Observation.WINDOW_SECONDS;
    }

    /** The end of the window that holds a time. */
    public static double boundaryAfter(double time) {
        // Far enough from 1970, a double cannot hold one more window; time must still move on.
        return Math.max(boundaryAtOrBefore(time) + Observation.WINDOW_SECONDS, Math.nextUp(time));
    }

    public double seconds() {
        return seconds;
    }

    /** Moves to a boundary, unless that would be a step back. */
    public void raise(double boundary, Changes changes) {
        if (boundary > seconds) {
            seconds = boundary;
            changes.changed(this);
        }
    }

    @Override
    public String key() {
        return KEY;
    }

    @Override
    protected MessageLite toMessage() {
        return WatermarkRecord.newBuilder().setSeconds(seconds).build();
    }

    /**
     * Writes format version 1.
     *
     * @deprecated the linker stores protobuf messages
     */
    @Deprecated
    @Override
    public void write(RecordWriter out) {
        out.number(seconds);
    }
}
