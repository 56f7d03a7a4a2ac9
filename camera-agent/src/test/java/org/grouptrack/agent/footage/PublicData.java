package org.grouptrack.agent.footage;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The public data sets, for the tests that need them. */
public final class PublicData {
    private PublicData() {}

    /** A file or folder among them; skips the test when it is not there. */
    public static Path path(String name) {
        String root = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(root != null && Files.exists(Path.of(root, name)), "GROUPTRACK_DATASETS does not hold " + name);
        return Path.of(root, name);
    }
}
