package org.grouptrack.cli.grouping;

import java.nio.file.Path;
import java.util.StringTokenizer;
import org.grouptrack.agent.files.Numbers;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.core.clustering.SignedGraph;
import org.grouptrack.core.input.BadInputException;

/** Reads a CP-Lib file: the number of nodes, then the upper triangle of the weights by rows. */
final class CliqueInstance implements AutoCloseable {
    /** The library's largest has 7,000 nodes. */
    private static final int MOST_NODES = 10_000;

    /** Sums of whole weights up to this size stay exact. */
    private static final double LARGEST_WEIGHT = 1e12;

    private final Path file;
    private final TextFile lines;
    private final Numbers numbers = new Numbers(false);
    private StringTokenizer words = new StringTokenizer("");

    private CliqueInstance(Path file) {
        this.file = file;
        lines = TextFile.open(file);
    }

    static SignedGraph read(Path file) {
        try (CliqueInstance instance = new CliqueInstance(file)) {
            return instance.graph();
        }
    }

    private SignedGraph graph() {
        if (!hasNext()) {
            throw BadInputException.at(file, 1, "the file is empty");
        }
        double count = next("the number of nodes");
        if (count < 1 || count > MOST_NODES || count != Math.rint(count)) {
            throw lines.error("the number of nodes must be whole and from 1 to " + MOST_NODES + ", but is " + count);
        }
        int nodes = (int) count;
        String expected = nodes + " nodes have " + (long) nodes * (nodes - 1) / 2 + " weights";
        SignedGraph.Builder graph = SignedGraph.builder(nodes);
        for (int a = 0; a < nodes; a++) {
            for (int b = a + 1; b < nodes; b++) {
                if (!hasNext()) {
                    throw lines.error("the file ends early; " + expected);
                }
                double weight = next("the weight");
                if (Math.abs(weight) > LARGEST_WEIGHT) {
                    throw lines.error("the weight " + weight + " is beyond the limit of " + LARGEST_WEIGHT);
                }
                if (weight != 0) {
                    graph.edge(a, b, weight);
                }
            }
        }
        if (hasNext()) {
            throw lines.error("there are too many numbers; " + expected);
        }
        return graph.build();
    }

    private boolean hasNext() {
        while (!words.hasMoreTokens()) {
            String line = lines.nextLine();
            if (line == null) {
                return false;
            }
            // A DOS end-of-file mark counts as white space.
            words = new StringTokenizer(line, " \t\u00A0\u001A");
        }
        return true;
    }

    private double next(String what) {
        try {
            return numbers.parse(words.nextToken());
        } catch (IllegalArgumentException e) {
            throw lines.error(what + " " + e.getMessage());
        }
    }

    @Override
    public void close() {
        lines.close();
    }
}
