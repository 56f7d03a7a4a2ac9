package org.grouptrack.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.grouptrack.cli.ModelFolder;
import org.grouptrack.cli.camera.CameraCheck;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.groups.detection.GroupModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The public classes that only other programs call, so that no command's test passes through them. */
class ReleasedEntrancesTest {
    @TempDir
    Path folder;

    @Test
    void aModelFolderGivesWhatWasWrittenOrElseTheBuiltInModel() {
        String builtIn = GroupModel.FORMAT.write(GroupModel.FORMAT.builtIn());
        ModelFolder models = ModelFolder.of(folder);
        assertThat(models.find(GroupModel.FORMAT)).isEmpty();
        assertThat(GroupModel.FORMAT.write(models.read(GroupModel.FORMAT))).isEqualTo(builtIn);

        ModelFolder.write(folder, GroupModel.FORMAT, GroupModel.FORMAT.builtIn());
        assertThat(models.find(GroupModel.FORMAT).map(GroupModel.FORMAT::write)).contains(builtIn);
        assertThatThrownBy(() -> ModelFolder.of(folder.resolve("absent"))).hasMessageContaining("no such model folder");
    }

    @Test
    void aCameraCheckFindsAMissingRecording() throws IOException {
        Path site = Files.writeString(
                folder.resolve("site.yaml"), "site: s\ncameras: [{id: gate, source: {video: absent.mp4}}]\n");

        assertThat(CameraCheck.of(SiteFile.read(site).camera("gate")))
                .singleElement()
                .matches(finding -> finding.isProblem() && finding.text().contains("absent.mp4"));
    }
}
