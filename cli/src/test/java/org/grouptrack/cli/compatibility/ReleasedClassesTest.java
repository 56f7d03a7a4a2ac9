package org.grouptrack.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the public classes to what each release had. If this fails, put back what went or changed, deprecated and
 * working, and keep the lock as it is.
 */
public class ReleasedClassesTest {
    @ParameterizedTest
    @ValueSource(strings = "0.1.0")
    void everyPublicClassAndMemberOfAReleaseIsStillThere(String version) throws IOException {
        Map<String, Set<String>> released;
        try (InputStream lock = getClass().getResourceAsStream("/signatures/" + version + ".txt")) {
            released = SignatureLock.parse(new String(lock.readAllBytes(), StandardCharsets.UTF_8));
        }
        List<String> breaks = new ArrayList<>();
        released.forEach((name, lines) -> Signatures.breaks(lines, SignatureLock.current(name))
                .forEach(each -> breaks.add(name + " " + each + "\n")));

        assertThat(released).containsKey("org.grouptrack.linker.Linker");
        assertThat(breaks).isEmpty();
    }

    @Test
    void aClassMayGainMembersAndShedLimits() {
        assertThat(breaks(Released.class, Grown.class)).isEmpty();
        assertThat(breaks(Listener.class, ListenerWithDefault.class)).isEmpty();
    }

    @Test
    void aClassMayNotLoseOrChangeAMember() {
        assertThat(breaks(Released.class, Changed.class))
                .containsExactlyInAnyOrder(
                        "lost or changed: count: int",
                        "lost or changed: names(): List<String>",
                        "lost or changed: new() [abstract]",
                        "lost or changed: open(): void",
                        "lost or changed: read(): void",
                        "lost or changed: run(): void [protected] [abstract]");
    }

    @Test
    void aClassMayNotGoOrBeHidden() {
        assertThat(breaks(Released.class, Signatures.class)).containsExactly("is gone, or no longer public");
        assertThat(SignatureLock.current("org.grouptrack.linker.Absent")).isEmpty();
    }

    @Test
    void anInterfaceMayNotGainAnAbstractMethod() {
        assertThat(breaks(Listener.class, ListenerWithMore.class))
                .containsExactly("gained a method that released subtypes lack: stopped(): void [abstract]");
        assertThat(breaks(Listener.class, ClosingListener.class))
                .singleElement()
                .asString()
                .contains("close()");
        assertThat(breaks(ListenerWithDefault.class, ListenerWithMore.class))
                .containsExactly("lost or changed: stopped(): void");
    }

    private static List<String> breaks(Class<?> released, Class<?> current) {
        return Signatures.breaks(Signatures.of(released), Signatures.of(current));
    }

    public abstract static class Released {
        public int count;

        public List<String> names() {
            return List.of();
        }

        public void open() {}

        public void read() {}

        protected abstract void run();
    }

    public static class Grown extends Released {
        @Override
        public void run() {}

        public void more() {}
    }

    public abstract static class Changed {
        public long count;

        public Changed(int added) {}

        public List<Integer> names() {
            return List.of();
        }

        public final void open() {}

        public void read() throws IOException {}
    }

    public interface Listener {
        void started();
    }

    public interface ListenerWithDefault extends Listener {
        default void stopped() {}
    }

    public interface ListenerWithMore extends Listener {
        void stopped();
    }

    public interface ClosingListener extends Listener, AutoCloseable {}
}
