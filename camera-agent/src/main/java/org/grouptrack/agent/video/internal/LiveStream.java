package org.grouptrack.agent.video.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleFunction;
import org.grouptrack.agent.health.Health;
import org.grouptrack.agent.health.PictureWatch;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.core.input.Credentials;
import org.grouptrack.core.site.VideoOptions;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A camera that sends RTSP, MJPEG or HLS. Its own thread decodes, so that the network is always drained, and reconnects for ever: after half a
 * second at first, then twice as long each time up to a limit.
 */
final class LiveStream implements ShotSource {
    private static final Logger LOG = LoggerFactory.getLogger(LiveStream.class);

    /** Rides out the start of a process, while its code is still being compiled, and the time that the rate takes to fall. */
    private static final int QUEUED_FRAMES = 32;

    private static final long FIRST_PAUSE_MILLIS = 500;
    private static final long LONGEST_PAUSE_MILLIS = 15_000;

    /** Longer than the interval between key frames on any usual camera. */
    private static final Duration SILENCE = Duration.ofSeconds(15);

    /** A stream that comes in segments is let through a little faster than it was taken, so that it never falls behind. */
    private static final double PACE = 0.98;

    /** A segment that is later than this moves the pace, so that its frames do not come in a rush. */
    private static final double LATE_SECONDS = 0.5;

    /** A longer wait for the next frame is a jump in the timestamps. */
    private static final double LONGEST_INTERVAL_SECONDS = 2;

    private final StreamAddress address;
    private final HardwareDecoding hardware;
    private final Converter converter;
    private final Health health = new Health();
    private final String name;
    private final OptionalDouble fps;
    private final FrameQueue queue;
    private final LiveClock clock = new LiveClock();
    private final PictureWatch watch = new PictureWatch(System::nanoTime);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicLong corruptFrames = new AtomicLong();
    private final Thread thread = new Thread(this::readForEver, "camera");
    private Choice choice = (frame, seconds) -> true;
    private @Nullable DecodedShot taken;
    private double seconds;
    private long number;
    private volatile long heardNanos;
    private volatile String refusal = "";

    /** Connects when it is first read, so that no frames are dropped while the rest of the agent starts. */
    LiveStream(String address, OptionalDouble fps, VideoOptions options) {
        this.address = new StreamAddress(address, options);
        this.name = Credentials.hide(address);
        this.fps = fps;
        this.queue = new FrameQueue(name, QUEUED_FRAMES, AnalysisLoad.OF_PROCESS);
        this.hardware = new HardwareDecoding(name, options.hardwareDecoding());
        this.converter = new Converter(name);
        if (this.address.isSilentlyUnchecked()) {
            String detail =
                    "the camera's certificate is not checked, so its password goes to whoever answers; set certificate to system, or to the camera's own";
            health.raise(Problem.Kind.CERTIFICATE_UNCHECKED, detail);
            LOG.warn("{}: {}", name, detail);
        }
    }

    /** The pause before the next attempt, after a number of failures in a row. */
    static Duration pauseAfter(int failures) {
        return Duration.ofMillis(Math.min(LONGEST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << Math.min(failures - 1, 20)));
    }

    private void readForEver() {
        int failures = 0;
        watch.connecting();
        try {
            do {
                long before = number;
                String failure = readUntilFailure();
                String cause = shouldGiveUp() ? "no picture for " + SILENCE.toSeconds() + " s" : failure;
                refusal = CertificateCheck.isRefusal(cause) ? cause : "";
                watch.failed(cause, Ffmpeg.isRefusedLogin(cause));
                failures = number > before ? 1 : failures + 1;
                if (!isClosed()) {
                    LOG.warn(
                            "{}: {}; reconnecting in {} s",
                            name,
                            cause,
                            pauseAfter(failures).toMillis() / 1000.0);
                }
            } while (!closed.await(pauseAfter(failures).toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private String readUntilFailure() {
        heardNanos = System.nanoTime();
        clock.reconnected();
        try {
            address.connect(this::shouldGiveUp, this::read);
            return "the stream ended";
        } catch (DecodingException e) {
            return String.valueOf(e.getMessage());
        } catch (RuntimeException e) {
            return Credentials.hide(e.toString());
        }
    }

    private void read(Input input) throws DecodingException {
        try (Decoder decoder = Decoder.of(input, hardware)) {
            boolean untimed = input.isUntimed();
            boolean paced = !untimed && !input.formatName().equals("rtsp");
            StreamClock streamClock = new StreamClock(fps, input.statedFps());
            long numberBefore = number;
            double origin = Double.NEGATIVE_INFINITY;
            long corrupt = 0;
            // A JPEG that is not due need not even be decoded.
            DoubleFunction<Decoder.Need> decodes = timestamp ->
                    !untimed || arrive(fps.isPresent() ? (number - numberBefore) / fps.getAsDouble() : uptime())
                            ? Decoder.Need.WANTED
                            : Decoder.Need.NONE;
            for (boolean first = true; !isClosed() && decoder.advance(decodes); first = false) {
                if (first) {
                    LOG.info("{}: connected, receiving {}", name, decoder.codecName());
                }
                long lost = decoder.corruptFrames() - corrupt;
                corrupt += lost;
                corruptFrames.addAndGet(lost);
                boolean due = untimed;
                if (!untimed) {
                    number += lost;
                    double streamSeconds = streamClock.seconds(number + 1 - numberBefore, decoder.timestampSeconds());
                    origin = paced ? await(origin, PACE * streamSeconds) : origin;
                    due = arrive(streamSeconds);
                }
                heardNanos = System.nanoTime();
                watch.pictureArrived();
                refusal = "";
                if (due) {
                    queue.put(decoder.shot(number, seconds, converter));
                }
            }
        }
    }

    /** Numbers and times a frame, and tells whether it is wanted. */
    private boolean arrive(double streamSeconds) {
        seconds = clock.seconds(streamSeconds, System.currentTimeMillis() / 1000.0);
        return choice.wants(++number, seconds);
    }

    /** Waits until a time after an origin, and returns the origin, moved if the time has passed or is far off. */
    private double await(double origin, double offset) {
        double early = origin + offset - uptime();
        if (early < -LATE_SECONDS || early > LONGEST_INTERVAL_SECONDS) {
            return uptime() - offset;
        }
        LockSupport.parkNanos((long) (1e9 * early));
        return origin;
    }

    private static double uptime() {
        return System.nanoTime() / 1e9;
    }

    private boolean shouldGiveUp() {
        return isClosed() || System.nanoTime() - heardNanos > SILENCE.toNanos();
    }

    private boolean isClosed() {
        return closed.getCount() == 0;
    }

    @Override
    public Optional<Shot> nextShot(Choice wanted) {
        if (thread.getState() == Thread.State.NEW && !isClosed()) {
            choice = wanted;
            thread.setDaemon(true);
            thread.start();
        }
        Optional<DecodedShot> next = queue.take(Duration.ofSeconds(1));
        hold(next.orElse(null));
        return next.map(shot -> shot);
    }

    private void hold(@Nullable DecodedShot shot) {
        // Converting holds the same lock, so another thread's close() cannot free a frame that is being read.
        synchronized (converter) {
            if (taken != null) {
                taken.close();
            }
            taken = shot;
        }
    }

    @Override
    public String warning() {
        return hardware.warning();
    }

    @Override
    public boolean hasEnded() {
        return false;
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public long droppedFrames() {
        return queue.dropped();
    }

    @Override
    public long corruptFrames() {
        return corruptFrames.get();
    }

    @Override
    public List<Problem> problems() {
        String refused = refusal;
        return health.after(
                refused.isEmpty() ? watch.problems() : List.of(new Problem(Problem.Kind.NO_PICTURES, refused)));
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            // A name lookup cannot be interrupted, and is not worth waiting for.
            thread.join(2000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        queue.close();
        hold(null);
        converter.close();
    }
}
