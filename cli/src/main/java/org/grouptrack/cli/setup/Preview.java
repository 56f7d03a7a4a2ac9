package org.grouptrack.cli.setup;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.grouptrack.agent.association.Tracker;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.footage.LivePlayback;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.agent.source.DetectedGroups;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.agent.tracking.Sources;
import org.grouptrack.agent.tracking.WindowCutter;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.GroundPlane;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Credentials;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Source;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.heads.HeadModel;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One camera's latest picture with its people and groups, found by the agent's own classes on a thread of its own. It
 * skips the refiner, which would hold pictures back. A recording plays in real time, over and over. Only one picture is
 * held, in memory, and the camera is let go when nobody has asked for a while.
 */
final class Preview implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Preview.class);
    private static final Duration UNWATCHED = Duration.ofSeconds(5);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(1);
    private static final Duration RETRY = Duration.ofSeconds(2);

    /**
     * An answer to the page.
     *
     * @param reason why there is no picture now; empty while pictures come
     * @param frame null unless there is a newer one than the page has
     */
    record Sight(
            String reason, List<String> warnings, @Nullable Frame frame) {}

    /**
     * What a camera saw at one moment.
     *
     * @param number rises through all previews of a process
     * @param jpeg in Base64; empty when the source has boxes and no pictures
     * @param groups the tracks of each group of two or more in the last whole window
     */
    record Frame(long number, ImageSize size, String jpeg, List<Person> people, List<List<String>> groups) {}

    /** @param ground where the camera's calibration puts the person; null without one */
    record Person(String track, Box box, @Nullable Vec2 ground) {}

    private record Latest(long number, TrackedFrame tracked, Optional<Picture> picture, List<List<String>> groups) {}

    private static final AtomicLong NUMBERS = new AtomicLong();

    private final Thread thread = new Thread(this::watchWhileWanted, "grouptrack-preview");
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile Camera camera;
    private volatile long askedNanos = System.nanoTime();
    private volatile @Nullable DetectionSource source;
    private volatile String failure = "";
    private @Nullable Latest latest;

    Preview(Camera camera) {
        this.camera = camera;
        thread.setDaemon(true);
        thread.start();
    }

    /** Takes on a camera's new settings, unless this preview has ended or its source would have to be opened anew. */
    boolean adopts(Camera changed) {
        Camera old = camera;
        boolean sameSource = old.source().equals(changed.source())
                && old.tracking().equals(changed.tracking())
                && old.ignore().equals(changed.ignore());
        if (sameSource) {
            camera = changed;
        }
        return sameSource && isWanted();
    }

    boolean hasEnded() {
        return !thread.isAlive();
    }

    /** Waits a moment for a frame after the given one. */
    Sight after(long number) throws InterruptedException {
        askedNanos = System.nanoTime();
        Latest seen = await(number);
        DetectionSource frames = source;
        List<Problem> problems = frames == null ? List.of() : frames.problems();
        Predicate<Problem> blinds = problem ->
                problem.kind() == Problem.Kind.NO_PICTURES || problem.kind() == Problem.Kind.PASSWORD_REFUSED;
        return new Sight(
                problems.stream()
                        .filter(blinds)
                        .map(Problem::detail)
                        .findFirst()
                        .orElse(failure),
                Stream.concat(
                                problems.stream().filter(blinds.negate()).map(Problem::detail),
                                Stream.ofNullable(frames).map(DetectionSource::warning))
                        .filter(warning -> !warning.isEmpty())
                        .toList(),
                seen == null ? null : frame(seen));
    }

    private synchronized @Nullable Latest await(long number) throws InterruptedException {
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        while (latest == null || latest.number() <= number) {
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                return null;
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return latest;
    }

    private synchronized void publish(@Nullable Latest seen) {
        latest = seen;
        notifyAll();
    }

    private Frame frame(Latest seen) {
        ImageSize size = seen.tracked().size();
        Optional<GroundPlane> ground = camera.calibration().map(calibration -> calibration.groundPlane(size));
        return new Frame(
                seen.number(),
                size,
                seen.picture().map(Preview::jpeg).orElse(""),
                seen.tracked().boxes().stream()
                        .map(person -> new Person(
                                Long.toString(person.track()),
                                person.box(),
                                ground.flatMap(plane -> plane.locate(person.box()))
                                        .orElse(null)))
                        .toList(),
                seen.groups());
    }

    private static String jpeg(Picture picture) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        // Given a plain stream, ImageIO would pass the picture through a temporary file.
        try (ImageOutputStream memory = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(picture.toImage(), "jpg", memory);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private boolean isWanted() {
        return closed.getCount() > 0 && System.nanoTime() - askedNanos < UNWATCHED.toNanos();
    }

    private void watchWhileWanted() {
        try {
            while (isWanted()) {
                try (DetectionSource frames = open()) {
                    source = frames;
                    watch(frames);
                } catch (RuntimeException e) {
                    failure = e instanceof BadInputException
                            ? String.valueOf(e.getMessage())
                            : Credentials.hide(e.toString());
                    closed.await(RETRY.toMillis(), TimeUnit.MILLISECONDS);
                } finally {
                    source = null;
                }
            }
        } catch (InterruptedException e) {
            LOG.debug("the preview of {} was interrupted", camera.id());
        } finally {
            closed.countDown();
            publish(null);
        }
    }

    private DetectionSource open() {
        Source input = camera.source()
                .filter(stated -> stated.kind() == Source.Kind.VIDEO || stated.kind() == Source.Kind.DETECTIONS)
                .orElseThrow(() -> new BadInputException("this camera's source is not video, so it has no picture"));
        DetectionSource frames = Sources.open(camera);
        return input.isStream() ? frames : new LivePlayback(frames, InstantSource.system());
    }

    private void watch(DetectionSource frames) throws InterruptedException {
        Tracker tracker = Sources.tracker(camera);
        LatestGroups groups = null;
        int seen = 0;
        while (isWanted() && !frames.hasEnded()) {
            SourceFrame next = frames.next().orElse(null);
            if (next == null) {
                continue;
            }
            TrackedFrame tracked = tracker.track(next.frame());
            if (!tracked.size().isKnown()) {
                throw new BadInputException(
                        "this camera's source has boxes only, and does not state their picture's size");
            }
            Camera now = camera;
            groups = groups != null && groups.calibration.equals(now.calibration())
                    ? groups
                    : new LatestGroups(now, frames.pixelAspect());
            failure = "";
            seen++;
            publish(new Latest(NUMBERS.incrementAndGet(), tracked, next.pixels().image(), groups.after(tracked)));
        }
        if (frames.hasEnded() && seen < 2) {
            throw new BadInputException("the recording ends before its second picture");
        }
    }

    /** Asks the thread to end, without waiting for it. */
    void stop() {
        closed.countDown();
    }

    /** Waits for the thread, since native code does not survive the end of the process under its feet. */
    @Override
    public void close() {
        stop();
        Uninterruptibles.joinUninterruptibly(thread, UNWATCHED);
    }

    /** The groups of the last whole window, on one ground. */
    private static final class LatestGroups {
        private final Optional<Calibration> calibration;
        private final WindowCutter cutter;
        private final Deque<TrackletWindow> windows = new ArrayDeque<>();
        private final DetectedGroups detector;
        private List<List<String>> groups = List.of();

        LatestGroups(Camera camera, double pixelAspect) {
            calibration = camera.calibration();
            cutter = new WindowCutter(camera.id(), "", calibration);
            cutter.pixelAspect(pixelAspect);
            detector = new DetectedGroups(
                    camera.id(),
                    () -> Optional.ofNullable(windows.poll()),
                    GroupModel.FORMAT.builtIn(),
                    HeadModel.FORMAT.builtIn());
        }

        List<List<String>> after(TrackedFrame frame) throws InterruptedException {
            windows.addAll(cutter.accept(frame));
            while (!windows.isEmpty()) {
                groups = detector.next().orElseThrow().observations().stream()
                        .filter(group -> group.members().size() > 1)
                        .map(group ->
                                group.members().stream().map(Tracklet::track).toList())
                        .toList();
            }
            return groups;
        }
    }
}
