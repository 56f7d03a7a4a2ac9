package org.grouptrack.core.learning;

/** One training input with its right answer, as the structural SVM sees it. */
@FunctionalInterface
public interface StructuredExample {
    /** The loss-augmented oracle: the answer with the greatest loss plus score. It must not change the weights. */
    Rival strongestRival(double[] weights);

    /**
     * An answer that competes with the right one.
     *
     * @param featureGap the features of the right answer minus those of this one
     * @param loss how wrong this answer is; the right one has 0
     */
    record Rival(SparseVector featureGap, double loss) {
        /** By how much the right answer misses a margin of {@code loss} over this one. */
        public double violation(double[] weights) {
            return loss - featureGap.dot(weights);
        }
    }
}
