package org.grouptrack.cli.roles;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** A real file system that can be filled: a tmpfs in a private mount namespace, which needs no rights on most Linuxes. */
final class SmallDisk implements AutoCloseable {
    private final Process holder;
    private final Path ballast;

    private SmallDisk(Process holder, Path folder) {
        this.holder = holder;
        this.ballast = Path.of("/proc/" + holder.pid() + "/root" + folder.toAbsolutePath(), "ballast");
    }

    /** Mounts it on a folder, or skips the test. It lasts until it is closed, or this process ends. */
    static SmallDisk mount(Path folder, int megabytes) {
        String script =
                "command -v nsenter >/dev/null && mount -t tmpfs -o size=$1m none \"$0\" && echo mounted && exec cat";
        String said;
        try {
            Process holder = new ProcessBuilder(
                            "unshare",
                            "--map-root-user",
                            "--mount",
                            "sh",
                            "-c",
                            script,
                            folder.toString(),
                            Integer.toString(megabytes))
                    .redirectErrorStream(true)
                    .start();
            said = holder.inputReader(UTF_8).readLine();
            if ("mounted".equals(said)) {
                return new SmallDisk(holder, folder);
            }
            holder.destroy();
        } catch (IOException e) {
            said = e.getMessage();
        }
        return Assumptions.abort("this machine does not let unshare and nsenter make a small disk: " + said);
    }

    /** What starts a program so that it sees the disk. */
    List<String> launcher() {
        return List.of(
                "nsenter", "--target", Long.toString(holder.pid()), "--user", "--mount", "--preserve-credentials");
    }

    /** Takes every free byte at a stroke, as another program might. */
    void fill() throws IOException {
        try (OutputStream out = Files.newOutputStream(ballast)) {
            assertThatThrownBy(() -> {
                        while (true) {
                            out.write(new byte[1 << 20]);
                        }
                    })
                    .isInstanceOf(IOException.class);
        }
    }

    void makeRoom() throws IOException {
        Files.delete(ballast);
    }

    @Override
    public void close() {
        holder.destroy();
    }
}
