package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputDigestTest {
    @TempDir
    Path root;

    private String digestAfterWriting(String file, String content) throws IOException {
        Path path = root.resolve("camera").resolve(file);
        Files.createDirectories(path.getParent());
        Files.writeString(path, content);
        return InputDigest.of(root.resolve("camera"), 1024);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.bmp", "colour/1.png", "det/det.txt", "gate_1.txt"})
    void otherFootageInTheSameFolderIsOtherInput(String file) throws IOException {
        assertThat(digestAfterWriting(file, "monday")).isNotEqualTo(digestAfterWriting(file, "friday"));
    }

    @Test
    void aFolderThatHasMovedOrGainedResultsIsTheSameInput() throws IOException {
        String before = digestAfterWriting("1.jpg", "monday");

        assertThat(digestAfterWriting("out/links.csv", "observation,identity")).isEqualTo(before);
        assertThat(InputDigest.of(Files.move(root.resolve("camera"), root.resolve("moved")), 1024))
                .isEqualTo(before);
    }
}
