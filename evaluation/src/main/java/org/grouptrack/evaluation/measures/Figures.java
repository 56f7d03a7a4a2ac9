package org.grouptrack.evaluation.measures;

/** Precision, recall and their harmonic mean, in percent. */
public record Figures(double precision, double recall, double f1) {
    /** From shares between 0 and 1. */
    static Figures ofShares(double precision, double recall) {
        double sum = precision + recall;
        return new Figures(100 * precision, 100 * recall, sum > 0 ? 200 * precision * recall / sum : 0);
    }

    /** From the count that both sides agree on, and each side's own; a side with nothing scores zero. */
    static Figures ofCounts(long agreed, long inResult, long inTruth) {
        return ofShares((double) agreed / Math.max(1, inResult), (double) agreed / Math.max(1, inTruth));
    }
}
