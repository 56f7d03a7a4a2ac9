package org.grouptrack.agent.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.grouptrack.core.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path folder;

    @Test
    void createsFoldersAndQuotesFields() {
        Path file = folder.resolve("new/links.csv");
        OutputFile.csv(file, List.of("a", "b"), rows -> rows.accept(List.of("1,2", "x")));
        assertThat(file).content().isEqualTo("a,b\n\"1,2\",x\n");
    }

    @Test
    void aFailureLeavesTheOldResultAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("links.csv"), "old");
        assertThatThrownBy(() -> OutputFile.text(file, writer -> {
                    writer.write("half");
                    throw new BadInputException("wrong");
                }))
                .hasMessage("wrong");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("links.csv");
    }
}
