package org.grouptrack.cli.setup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.site.Camera;

/** The previews that run: one for each camera that a page is showing. */
final class Previews implements AutoCloseable {
    private final Map<String, Preview> byCamera = new HashMap<>();
    private final List<Preview> ending = new ArrayList<>();

    /** A camera's preview, which starts anew when the camera's settings have changed. */
    synchronized Preview of(Camera camera) {
        Preview running = byCamera.get(camera.id());
        if (running != null && running.adopts(camera)) {
            return running;
        }
        ending.removeIf(Preview::hasEnded);
        if (running != null) {
            running.stop();
            ending.add(running);
        }
        Preview started = new Preview(camera);
        byCamera.put(camera.id(), started);
        return started;
    }

    @Override
    public synchronized void close() {
        ending.addAll(byCamera.values());
        ending.forEach(Preview::stop);
        ending.forEach(Preview::close);
    }
}
