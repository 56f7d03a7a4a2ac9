package org.grouptrack.agent.video.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;

/**
 * Lets Java end a blocking FFmpeg call. JavaCPP allows only ten callbacks of a type, which a site with eleven cameras
 * would exceed, so all streams share one and are told apart by its argument.
 */
final class Interruption implements AutoCloseable {
    private static final Map<Long, BooleanSupplier> CONDITIONS = new ConcurrentHashMap<>();

    private static final AVIOInterruptCB.Callback_Pointer CALLBACK = new AVIOInterruptCB.Callback_Pointer() {
        @Override
        public int call(Pointer key) {
            return CONDITIONS.getOrDefault(key.address(), () -> true).getAsBoolean() ? 1 : 0;
        }
    };

    private final BytePointer key = new BytePointer(1L);

    Interruption(AVFormatContext format, BooleanSupplier giveUp) {
        CONDITIONS.put(key.address(), giveUp);
        format.interrupt_callback().callback(CALLBACK).opaque(key);
    }

    @Override
    public void close() {
        CONDITIONS.remove(key.address());
        key.close();
    }
}
