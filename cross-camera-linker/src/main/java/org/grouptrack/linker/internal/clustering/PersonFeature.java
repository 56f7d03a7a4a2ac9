package org.grouptrack.linker.internal.clustering;

import java.util.List;
import java.util.Locale;

/** What speaks for two nodes being one person. A ramp rises from 0 to 1 between the two values in its name. */
public enum PersonFeature implements Feature {
    /**
     * 1 when the assignment leads the one's exit to the other's entry. The assignment has learned when a link beats none,
     * so a proposal never speaks against itself: only other evidence overrules it.
     */
    PROPOSED("assignment", 1),
    /** A proposal's score, from heading, pace, transit time and the like, and from companions. */
    PROPOSED_SCORE("assignment", 1),
    /** By how much a proposal beats the next best use of its exit or its entry. */
    PROPOSED_MARGIN("assignment", 1),
    /** 1 when the one could follow the other, but the assignment chose otherwise. */
    RIVAL("assignment", 0),
    RIVAL_SCORE("assignment", 1),

    /** How long two cameras saw them at once, from 0 to 1. It scales the other features of place. */
    PLACE("place", -1),
    /** The ramps are over the mean distance, and rise as it falls. */
    PLACE_200_TO_120_CM("place", 1),
    PLACE_120_TO_80_CM("place", 1),
    PLACE_80_TO_40_CM("place", 1),
    PLACE_40_TO_0_CM("place", 1),
    /** By how much each is nearer to the other than anybody else in the other's camera is. */
    PLACE_MARGIN("place", 1),
    /** How much the offset between them varies. A calibration's error is steady, and two people's offset is not. */
    PLACE_DRIFT("place", -1),
    /** How much more alike their colours are than strangers'. */
    PLACE_COLOUR("hsv", 1),

    /** How far the embeddings can be trusted, from 0 to 1. It scales the other features of embeddings. */
    EMBEDDING("embedding", -1),
    /** The ramps are over the similarity, counted in standard deviations of strangers' similarities. */
    EMBEDDING_0_TO_1("embedding", 1),
    EMBEDDING_1_TO_2("embedding", 1),
    EMBEDDING_2_TO_3("embedding", 1),
    EMBEDDING_3_TO_4("embedding", 1),
    EMBEDDING_4_TO_6("embedding", 1),
    /** The logarithm of the time out of view. This and the next apply to a pair that only embeddings join. */
    EMBEDDING_ABSENCE("time", -1),
    /** How rare a match is in the camera. Where few people come back, one who looks alike is more often a stranger. */
    EMBEDDING_RARITY("embedding", -1),

    /** 1 when two groups without members differ in size. */
    SIZE_DIFFERS("size", -1);

    public static final List<Feature> ALL = List.of(values());

    private final String cue;
    private final int sign;

    PersonFeature(String cue, int sign) {
        this.cue = cue;
        this.sign = sign;
    }

    @Override
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String cue() {
        return cue;
    }

    @Override
    public int sign() {
        return sign;
    }
}
