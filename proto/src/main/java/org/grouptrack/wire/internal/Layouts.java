package org.grouptrack.wire.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.grouptrack.v1.CameraLayout;
import org.grouptrack.v1.Route;

/** What follows from the layouts of several cameras together. */
public final class Layouts {
    private Layouts() {}

    /** The same layouts, with those marked that no route or overlap joins to another camera. */
    public static List<CameraLayout> withIsolation(List<CameraLayout> layouts) {
        Set<String> joined = new HashSet<>();
        for (CameraLayout layout : layouts) {
            Stream.concat(
                            layout.getRoutesList().stream().map(Route::getFromCamera),
                            layout.getOverlappingCamerasList().stream())
                    .filter(other -> !other.equals(layout.getCamera()))
                    .forEach(other -> joined.addAll(List.of(layout.getCamera(), other)));
        }
        return layouts.stream()
                .map(layout -> layout.toBuilder()
                        .setIsolated(!joined.contains(layout.getCamera()))
                        .build())
                .toList();
    }
}
