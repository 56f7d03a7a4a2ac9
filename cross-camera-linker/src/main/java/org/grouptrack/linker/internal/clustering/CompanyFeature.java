package org.grouptrack.linker.internal.clustering;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What speaks for two people being in one company at some moment. Most features are the share of the time before or
 * after that moment which they spent in one {@link Relation}, fading over one of three spans.
 */
public record CompanyFeature(String key, String cue, int sign) implements Feature {
    /** The times over which evidence fades by a factor of e: a window, a walk through one view, a journey. */
    public static final List<Integer> FADE_SECONDS = List.of(4, 16, 64);

    /** The index of the feature that is 1 for two people who have shared a visit. */
    public static final int ACQUAINTED = 0;

    /** The index of the feature that is 1 for two who never have. */
    public static final int STRANGERS = 1;

    private static final int FIRST_TIMED = 2;

    public static final List<Feature> ALL = all();

    /** How two people are seen at one time. */
    public enum Relation {
        /** In one visit. */
        TOGETHER,
        /** In different visits, side by side. */
        NEAR,
        /** In different visits, far apart. */
        FAR,
        /** One is seen without the other, and nobody has taken the other's place. */
        MISSING
    }

    /** The index of the feature for a relation, a side of the moment and one of {@link #FADE_SECONDS}. */
    public static int indexOf(Relation relation, boolean after, int fade) {
        return FIRST_TIMED + (2 * relation.ordinal() + (after ? 1 : 0)) * FADE_SECONDS.size() + fade;
    }

    private static List<Feature> all() {
        List<Feature> all = new ArrayList<>(List.of(
                new CompanyFeature("acquainted", "acquainted", 0), new CompanyFeature("strangers", "strangers", -1)));
        for (Relation relation : Relation.values()) {
            String cue = relation.name().toLowerCase(Locale.ROOT);
            for (String side : List.of("_before_", "_after_")) {
                for (int fade : FADE_SECONDS) {
                    all.add(new CompanyFeature(cue + side + fade + "s", cue, relation == Relation.TOGETHER ? 1 : -1));
                }
            }
        }
        return List.copyOf(all);
    }
}
