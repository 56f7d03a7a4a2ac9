package org.grouptrack.agent.video;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.agent.health.PictureWatch;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Credentials;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An RTSP camera. Its own thread decodes, so that the network is always drained, and reconnects for ever: after half a
 * second at first, then twice as long each time up to a limit.
 */
final class LiveStream implements FrameSource {
    private static final Logger LOG = LoggerFactory.getLogger(LiveStream.class);

    /** Rides out a slow frame or a pause for garbage collection. */
    private static final int QUEUED_FRAMES = 16;

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(?:env:(\\w+)|file:([^}]+))}");
    private static final int MAX_SECRET_CHARS = 4096;
    private static final long FIRST_PAUSE_MILLIS = 500;
    private static final long LONGEST_PAUSE_MILLIS = 15_000;

    /** Longer than the interval between key frames on any usual camera. */
    private static final Duration SILENCE = Duration.ofSeconds(15);

    private final String address;
    private final String name;
    private final OptionalDouble fps;
    private final FrameQueue queue;
    private final LiveClock clock = new LiveClock();
    private final PictureWatch watch = new PictureWatch(System::nanoTime);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicLong corruptFrames = new AtomicLong();
    private final Thread thread = new Thread(this::readForEver, "rtsp");
    private long number;
    private volatile long heardNanos;

    /** Connects when it is first read, so that no frames are dropped while the rest of the agent starts. */
    LiveStream(String address, OptionalDouble fps) {
        this.address = withSecrets(address, System::getenv);
        this.name = Credentials.hide(address);
        this.fps = fps;
        this.queue = new FrameQueue(name, QUEUED_FRAMES);
        Ffmpeg.load();
    }

    /** Fills in each {@code ${env:NAME}} and {@code ${file:PATH}}, escaped, so that a site file holds no password. */
    static String withSecrets(String address, Function<String, @Nullable String> environment) {
        return VARIABLE.matcher(address).replaceAll(variable -> {
            String value = variable.group(1) != null
                    ? environment.apply(variable.group(1))
                    : TextFile.readAll(Path.of(variable.group(2)), MAX_SECRET_CHARS)
                            .replaceFirst("\n+$", "");
            if (value == null) {
                throw BadInputException.in(
                        Credentials.hide(address), "the environment variable " + variable.group(1) + " is not set");
            }
            return URLEncoder.encode(value, StandardCharsets.UTF_8).replace("+", "%20");
        });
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
        long numberBefore = number;
        long corruptBefore = corruptFrames.get();
        try (Decoder decoder = Decoder.ofStream(address, this::shouldGiveUp)) {
            StreamClock streamClock = new StreamClock(fps, decoder.statedFps());
            for (long sound = 1; !isClosed() && decoder.advance(); sound++) {
                if (sound == 1) {
                    LOG.info("{}: connected, receiving {}", name, decoder.codecName());
                }
                heardNanos = System.nanoTime();
                watch.pictureArrived();
                long count = sound + decoder.corruptFrames();
                number = numberBefore + count;
                corruptFrames.set(corruptBefore + decoder.corruptFrames());
                double seconds = clock.seconds(
                        streamClock.seconds(count, decoder.timestampSeconds()), System.currentTimeMillis() / 1000.0);
                queue.put(new VideoFrame(number, seconds, decoder.picture()));
            }
            return "the stream ended";
        } catch (DecodingException e) {
            return String.valueOf(e.getMessage());
        } catch (RuntimeException e) {
            return Credentials.hide(e.toString());
        }
    }

    private boolean shouldGiveUp() {
        return isClosed() || System.nanoTime() - heardNanos > SILENCE.toNanos();
    }

    private boolean isClosed() {
        return closed.getCount() == 0;
    }

    @Override
    public Optional<VideoFrame> next() {
        if (thread.getState() == Thread.State.NEW && !isClosed()) {
            thread.setDaemon(true);
            thread.start();
        }
        return queue.take(Duration.ofSeconds(1));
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
        return watch.problems();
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
    }
}
