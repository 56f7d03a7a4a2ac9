package org.grouptrack.agent.footage;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.agent.video.internal.AnalysisLoad;
import org.grouptrack.core.tracking.DetectionFrame;

/** A recording played as if it were live: it starts when it is first read, and no frame comes before its time. */
public final class LivePlayback implements DetectionSource {
    private static final long LONGEST_WAIT_MILLIS = 1000;

    private final DetectionSource recording;
    private final InstantSource clock;
    private double originSeconds = Double.NaN;
    private Optional<SourceFrame> waiting = Optional.empty();

    /** Plays a recording, which closes with the result. */
    public LivePlayback(DetectionSource recording, InstantSource clock) {
        this.recording = recording;
        this.clock = clock;
    }

    @Override
    public Optional<SourceFrame> next() {
        if (waiting.isEmpty()) {
            waiting = recording.next().map(this::fromNow);
        }
        long early = waiting.map(next -> (long) (1000 * next.frame().seconds()) - clock.millis())
                .orElse(0L);
        try {
            Thread.sleep(Math.max(0, Math.min(LONGEST_WAIT_MILLIS, early)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
        if (early > LONGEST_WAIT_MILLIS) {
            return Optional.empty();
        }
        waiting.ifPresent(unused -> AnalysisLoad.OF_PROCESS.waited(-early / 1000.0));
        Optional<SourceFrame> due = waiting;
        waiting = Optional.empty();
        return due;
    }

    private SourceFrame fromNow(SourceFrame next) {
        if (Double.isNaN(originSeconds)) {
            originSeconds = clock.millis() / 1000.0;
        }
        DetectionFrame frame = next.frame();
        return new SourceFrame(
                new DetectionFrame(frame.number(), originSeconds + frame.seconds(), frame.size(), frame.detections()),
                next.pixels());
    }

    @Override
    public boolean hasEnded() {
        return waiting.isEmpty() && recording.hasEnded();
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public double pixelAspect() {
        return recording.pixelAspect();
    }

    @Override
    public long corruptFrames() {
        return recording.corruptFrames();
    }

    @Override
    public List<Problem> problems() {
        return recording.problems();
    }

    @Override
    public String warning() {
        return recording.warning();
    }

    @Override
    public void close() {
        recording.close();
    }
}
