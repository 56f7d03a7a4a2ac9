package org.grouptrack.linker.cue;

import java.util.List;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.RecordWriter;
import org.jspecify.annotations.Nullable;

/**
 * What the cues know of a group, or of one person, in one camera: how it entered, how it left and what it looks like.
 * It is immutable, and its size does not depend on its duration.
 */
public final class Stay {
    /** Velocity at either end is measured over this time: three steps, to even out the sway of walking. */
    private static final double END_SECONDS = 2;

    /** Over a shorter time than this, noise in the positions swamps the velocity. */
    private static final double MOTION_SECONDS = 0.35;

    /** The weight of an observation that has one point. */
    private static final double INSTANT_SECONDS = 0.2;

    private final String camera;
    private final Trajectory head;
    private final Trajectory tail;
    private final Appearance appearance;
    private final double seconds;
    private final double metres;
    private final int size;

    /** By how many seconds the size leads the others, in the majority vote of Boyer and Moore. */
    private final double sizeLead;

    private final double start;
    private final double end;
    /** Made on first use, since most stays are continued before anything is compared with them. */
    private volatile float @Nullable [] hsvRoots;

    // The ends are plain numbers, because fetching four more objects for each stay cost more than scoring it.
    private final double entryX;
    private final double entryY;
    private final double exitX;
    private final double exitY;
    private final double entryVelocityX;
    private final double entryVelocityY;
    private final double exitVelocityX;
    private final double exitVelocityY;

    private Stay(
            String camera,
            Trajectory head,
            Trajectory tail,
            Appearance appearance,
            double seconds,
            double metres,
            int size,
            double sizeLead) {
        this.camera = camera;
        this.head = head;
        this.tail = tail;
        this.appearance = appearance;
        this.seconds = seconds;
        this.metres = metres;
        this.size = size;
        this.sizeLead = sizeLead;
        start = head.start();
        end = tail.end();

        entryX = head.x(0);
        entryY = head.y(0);
        exitX = tail.x(tail.size() - 1);
        exitY = tail.y(tail.size() - 1);
        Vec2 in = head.velocity(start, start + END_SECONDS);
        entryVelocityX = in.x();
        entryVelocityY = in.y();
        Vec2 out = tail.velocity(end - END_SECONDS, end);
        exitVelocityX = out.x();
        exitVelocityY = out.y();
    }

    /** The stay of a group that was seen once. */
    public static Stay of(Observation observation) {
        return of(observation.camera(), observation.size(), observation.path(), observation.appearance());
    }

    /** The stay of one member of an observation. Its size is that of the member's group. */
    public static Stay ofMember(Observation observation, Tracklet member) {
        Appearance own = member.appearance();
        return of(
                observation.camera(),
                observation.size(),
                member.path(),
                own.equals(Appearance.NONE) ? observation.appearance() : own);
    }

    /** A person's stay with no descriptors, for when only their movement matters. */
    public static Stay ofMotion(Tracklet member) {
        return of(member.camera(), 1, member.path(), Appearance.NONE);
    }

    private static Stay of(String camera, int size, Trajectory path, Appearance appearance) {
        double seconds = Math.max(INSTANT_SECONDS, path.end() - path.start());
        double metres = Paths.metres(path, END_SECONDS);
        return new Stay(
                camera, headOf(path), tailOf(path), AppearancePool.bounded(appearance), seconds, metres, size, seconds);
    }

    /** This stay, continued by a later one in the same camera. */
    public Stay followedBy(Stay later) {
        double lead = sizeLead + (later.size == size ? later.sizeLead : -later.sizeLead);
        return new Stay(
                camera,
                head.end() - head.start() >= END_SECONDS ? head : headOf(head.followedBy(later.head)),
                later.end() <= end() ? tail : tailWith(later.tail),
                AppearancePool.pool(appearance, later.appearance, later.seconds / (seconds + later.seconds)),
                seconds + later.seconds,
                metres + later.metres,
                lead >= 0 ? size : later.size,
                Math.abs(lead));
    }

    /** This stay with its descriptors replaced; {@link Appearance#NONE} forgets them. */
    public Stay withAppearance(Appearance other) {
        return new Stay(camera, head, tail, other, seconds, metres, size, sizeLead);
    }

    /** This stay with its other descriptors only. */
    public Stay withoutEmbeddings() {
        return appearance.embeddings().isEmpty()
                ? this
                : withAppearance(new Appearance(appearance.hsv(), appearance.sift(), List.of()));
    }

    /** This stay, as if it had always had the given number of people. */
    public Stay withSize(int other) {
        return other == size ? this : new Stay(camera, head, tail, appearance, seconds, metres, other, sizeLead);
    }

    public String camera() {
        return camera;
    }

    /** The time of the first point. */
    public double start() {
        return start;
    }

    /** The time of the last point. */
    public double end() {
        return end;
    }

    /** The number of people that the group had for most of the time. */
    public int size() {
        return size;
    }

    public Vec2 entry() {
        return new Vec2(entryX, entryY);
    }

    public Vec2 exit() {
        return new Vec2(exitX, exitY);
    }

    /** Whether the stay is long enough for its velocities and its speed to mean something. */
    public boolean hasMotion() {
        return end() - start() >= MOTION_SECONDS;
    }

    public Vec2 entryVelocity() {
        return new Vec2(entryVelocityX, entryVelocityY);
    }

    public Vec2 exitVelocity() {
        return new Vec2(exitVelocityX, exitVelocityY);
    }

    /** The mean speed over the whole stay, in metres per second. */
    public double speed() {
        return metres / seconds;
    }

    /** The histogram averaged over the stay, a sample of its SIFT descriptors and each person's mean embedding. */
    public Appearance appearance() {
        return appearance;
    }

    /** The square roots of the histogram's bins, for Hellinger distances; empty without a histogram. */
    public float[] hsvRoots() {
        float[] roots = hsvRoots;
        if (roots == null) {
            roots = rootsOf(appearance.hsv());
            hsvRoots = roots;
        }
        return roots;
    }

    /** The first seconds of the path. */
    public Trajectory head() {
        return head;
    }

    /** The last seconds of the path. */
    public Trajectory tail() {
        return tail;
    }

    /** The time for which it was observed, without the gaps between its observations. */
    public double seconds() {
        return seconds;
    }

    /** The distance walked while it was observed. */
    public double metres() {
        return metres;
    }

    /** By how many seconds its size leads the other sizes that it had. */
    public double sizeLead() {
        return sizeLead;
    }

    /** Rebuilds a stay from what its accessors gave. */
    public static Stay restored(
            String camera,
            Trajectory head,
            Trajectory tail,
            Appearance appearance,
            double seconds,
            double metres,
            int size,
            double sizeLead) {
        return new Stay(camera, head, tail, appearance, seconds, metres, size, sizeLead);
    }

    /**
     * Writes format version 1.
     *
     * @deprecated the linker stores protobuf messages
     */
    @Deprecated
    public void write(RecordWriter out) {
        out.text(camera).path(head).path(tail).appearance(appearance);
        out.number(seconds).number(metres).count(size).number(sizeLead);
    }

    public static Stay read(RecordReader in) {
        return new Stay(
                in.camera(), in.path(), in.path(), in.appearance(), in.number(), in.number(), in.count(), in.number());
    }

    @Override
    public String toString() {
        return "Stay[" + camera + ", " + start() + " to " + end() + " s, size " + size + "]";
    }

    private static float[] rootsOf(float[] hsv) {
        if (hsv.length == 0) {
            return hsv;
        }
        double sum = 0;
        for (float bin : hsv) {
            sum += bin;
        }
        float[] roots = new float[hsv.length];
        for (int i = 0; i < roots.length; i++) {
            roots[i] = sum > 0 ? (float) Math.sqrt(hsv[i] / sum) : 0;
        }
        return roots;
    }

    private Trajectory tailWith(Trajectory later) {
        boolean suffices = later.start() > end && later.start() < later.end() - END_SECONDS;
        return tailOf(suffices ? later : tail.followedBy(later));
    }

    private static Trajectory headOf(Trajectory path) {
        int last = path.indexAtOrAfter(path.start() + END_SECONDS);
        return last >= path.size() - 1
                ? path
                : path.slice(path.start(), path.time(last + 1)).orElseThrow();
    }

    private static Trajectory tailOf(Trajectory path) {
        int first = path.indexAtOrAfter(path.end() - END_SECONDS) - 1;
        return first <= 0
                ? path
                : path.slice(path.time(first), Double.POSITIVE_INFINITY).orElseThrow();
    }
}
