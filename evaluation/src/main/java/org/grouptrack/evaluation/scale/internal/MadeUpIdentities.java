package org.grouptrack.evaluation.scale.internal;

import java.util.List;
import java.util.SplittableRandom;
import org.grouptrack.v1.GroundPath;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;

/**
 * A numbered series of identities, far quicker to make than to simulate. Each is seen by one camera, and handed over to
 * one of the next few. Three million of them span a week.
 */
public record MadeUpIdentities(List<String> cameras) {
    public static final int VISITS = 2;

    private static final double SECONDS_APART = 0.2;
    private static final int NEIGHBOURS = 4;
    private static final int OBSERVATIONS = 4;
    private static final double STAY_SECONDS = 20;

    /** With a mean of two. */
    private static final int[] SIZES = {1, 1, 1, 1, 2, 2, 2, 3, 3, 4};

    /** One in this many is still in view: of three million, what a hundred busy cameras see. */
    private static final int IN_VIEW_EVERY = 3_000;

    /** Scattered like real ids, and distinct because the factor is odd. */
    public static String id(int number) {
        return Long.toHexString((number + 1) * 0x9E3779B97F4A7C15L);
    }

    /** The event time at which an identity is first seen. */
    static double firstSeen(int number) {
        return SECONDS_APART * number;
    }

    /** An identity with its visits. */
    public Identity identity(int number) {
        SplittableRandom random = new SplittableRandom(number);
        Identity.Builder identity = Identity.newBuilder()
                .setId(id(number))
                .setZone("main")
                .setState(Identity.State.FINAL)
                .setSize(SIZES[random.nextInt(SIZES.length)])
                .setFirstSeenSeconds(firstSeen(number));
        int camera = random.nextInt(cameras.size());
        Visit first =
                visit(identity, cameras.get(camera), firstSeen(number), random).build();
        identity.addVisits(first);
        String next = cameras.get((camera + 1 + random.nextInt(NEIGHBOURS)) % cameras.size());
        Visit.Builder second = visit(identity, next, first.getEndSeconds() + random.nextDouble(5, 60), random)
                .setOpen(number % IN_VIEW_EVERY == 0);
        second.getHandoverBuilder()
                .setFromVisitId(first.getId())
                .setFromCamera(first.getCamera())
                .setScore(random.nextDouble(5));
        return identity.addVisits(second)
                .setLastSeenSeconds(second.getEndSeconds())
                .build();
    }

    private static Visit.Builder visit(
            Identity.Builder identity, String camera, double start, SplittableRandom random) {
        String id = identity.getId() + "-" + identity.getVisitsCount();
        Visit.Builder visit = Visit.newBuilder()
                .setId(id)
                .setIdentityId(identity.getId())
                .setCamera(camera)
                .setStartSeconds(start)
                .setEndSeconds(start + STAY_SECONDS)
                .setSize(identity.getSize());
        GroundPath.Builder path = visit.getPathBuilder();
        for (int i = 0; i < OBSERVATIONS; i++) {
            visit.addObservationIds(id + "-" + i);
            path.addTimeSeconds(start + i * STAY_SECONDS / OBSERVATIONS)
                    .addXMetres(6.0 * i + random.nextDouble())
                    .addYMetres(random.nextDouble(6));
        }
        for (int member = 0; member < identity.getSize(); member++) {
            visit.addMembersBuilder()
                    .setTrack(id + (char) ('a' + member))
                    .setPersonId(identity.getId() + member)
                    .setStartSeconds(start)
                    .setEndSeconds(start + STAY_SECONDS);
        }
        return visit;
    }
}
