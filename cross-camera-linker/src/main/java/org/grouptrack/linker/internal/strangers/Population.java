package org.grouptrack.linker.internal.strangers;

import java.util.Map;
import java.util.TreeMap;
import org.grouptrack.linker.state.Stored;
import org.grouptrack.v1.linker.StrangersRecord;

/** What one camera, or a whole zone, has seen of people's looks. */
final class Population extends Stored {
    /** A mean of fewer people than this still describes them. */
    private static final int ANONYMOUS_COUNT = 30;

    final String camera;

    /** Of root histograms. */
    final Moments colours;

    final Moments embeddings;

    /** Of the lower three quarters of the similarities with anybody, and with each other camera's people. */
    final Moments similarities;

    final Map<String, Moments> similaritiesByCamera = new TreeMap<>();

    /** Of the share of a search's comparisons that were far more alike than strangers are. */
    final Moments matches;

    /** Of the similarities between a track's first two observations. */
    final Moments steadiness;

    double changedAt;

    Population(StrangersRecord record) {
        camera = record.getCamera();
        colours = Moments.of(record.getColours());
        embeddings = Moments.of(record.getEmbeddings());
        similarities = Moments.of(record.getSimilarities());
        record.getSimilaritiesByCameraMap().forEach((other, own) -> similaritiesByCamera.put(other, Moments.of(own)));
        matches = Moments.of(record.getMatches());
        steadiness = Moments.of(record.getSteadiness());
        changedAt = record.getChangedSeconds();
    }

    boolean isAnonymous() {
        return isAnonymous(colours) && isAnonymous(embeddings);
    }

    private static boolean isAnonymous(Moments descriptors) {
        return descriptors.count() == 0 || descriptors.count() >= ANONYMOUS_COUNT;
    }

    @Override
    public String key() {
        return Strangers.PREFIX + camera;
    }

    @Override
    protected StrangersRecord toMessage() {
        StrangersRecord.Builder record = StrangersRecord.newBuilder()
                .setCamera(camera)
                .setColours(colours.toMessage())
                .setEmbeddings(embeddings.toMessage())
                .setSimilarities(similarities.toMessage())
                .setMatches(matches.toMessage())
                .setSteadiness(steadiness.toMessage())
                .setChangedSeconds(changedAt);
        similaritiesByCamera.forEach((other, own) -> record.putSimilaritiesByCamera(other, own.toMessage()));
        return record.build();
    }
}
