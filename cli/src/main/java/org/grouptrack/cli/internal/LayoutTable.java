package org.grouptrack.cli.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.internal.layout.SiteLearner;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.streams.internal.LayoutMessages;
import org.grouptrack.v1.CameraLayout;
import org.grouptrack.v1.ClockOffset;
import org.grouptrack.v1.Route;
import org.grouptrack.v1.WalkingTime;
import org.grouptrack.wire.internal.Layouts;

/** What is known of a site's routes, overlaps and clocks, as one table for every command that shows it. */
public final class LayoutTable {
    private LayoutTable() {}

    /** What a model knows of some cameras. */
    public static Table of(LinkerModel model, GroundMode ground, Collection<String> cameras) {
        return of(new Linker(model, ground).zone("default", Map.of()).site(), cameras);
    }

    /** What a zone knows of some cameras. */
    public static Table of(SiteLearner site, Collection<String> cameras) {
        return of(Layouts.withIsolation(cameras.stream()
                .distinct()
                .sorted()
                .map(camera -> LayoutMessages.of(site.describe(camera)))
                .toList()));
    }

    /** One row for each walking time of a route, and one for each other finding. */
    public static Table of(List<CameraLayout> layouts) {
        List<List<Object>> rows = new ArrayList<>();
        for (CameraLayout layout : layouts) {
            for (Route route : layout.getRoutesList()) {
                for (WalkingTime time : route.getTimesList()) {
                    rows.add(List.of(
                            "route",
                            route.getFromCamera(),
                            layout.getCamera(),
                            Table.rounded(time.getSeconds(), 1),
                            Table.rounded(time.getWalks(), 0),
                            route.getDoubted() ? "no longer walked" : ""));
                }
            }
        }
        for (CameraLayout layout : layouts) {
            String camera = layout.getCamera();
            layout.getOverlappingCamerasList().forEach(other -> rows.add(row("overlap", camera, other, "")));
            layout.getWeightedCamerasList().forEach(other -> rows.add(row("weights", camera, other, "")));
            if (layout.hasClock()) {
                ClockOffset clock = layout.getClock();
                rows.add(List.of(
                        "clock",
                        camera,
                        clock.getReferenceCamera(),
                        Table.rounded(clock.getAheadSeconds(), 1),
                        "",
                        ""));
            }
            LayoutMessages.problemsOf(layout)
                    .forEach(problem -> rows.add(row("note", camera, "", problem.getDetail())));
            if (layout.getIsolated()) {
                rows.add(row("none", camera, "", "no route or overlap yet"));
            }
        }
        return new Table(List.of("kind", "from", "to", "seconds", "walks", "note"), rows);
    }

    private static List<Object> row(String kind, String from, String to, String note) {
        return List.of(kind, from, to, "", "", note);
    }
}
