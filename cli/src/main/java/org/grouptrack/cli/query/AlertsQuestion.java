package org.grouptrack.cli.query;

import java.util.List;
import java.util.function.Supplier;
import org.grouptrack.cli.internal.Table;
import org.grouptrack.v1.GroupIdentityServiceGrpc.GroupIdentityServiceBlockingStub;
import org.grouptrack.v1.ListAlertsRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code grouptrack query alerts}. */
@Command(
        name = "alerts",
        description = "Lists alerts, the latest first.",
        footer = "%nExample:%n  grouptrack query alerts --open --watch")
final class AlertsQuestion extends Question {
    @Option(names = "--rule", paramLabel = "NAME", description = "Of this rule.")
    private String rule = "";

    @Option(names = "--camera", paramLabel = "ID", description = "Raised in this camera.")
    private String camera = "";

    @Option(names = "--identity", paramLabel = "ID", description = "Of this identity.")
    private String identity = "";

    @Mixin
    private Interval interval;

    @Option(names = "--open", negatable = true, description = "Still going on, or not.")
    private @Nullable Boolean open;

    @Option(names = "--limit", paramLabel = "N", description = Listings.LIMIT)
    private int limit = 1_000;

    @Override
    Answer ask(Supplier<GroupIdentityServiceBlockingStub> service) {
        var request =
                ListAlertsRequest.newBuilder().setRule(rule).setCamera(camera).setIdentityId(identity);
        interval.applyTo(request::setStartSeconds, request::setEndSeconds);
        if (open != null) {
            request.setOpen(open);
        }
        var all = Pages.join(request.build(), limit, page -> service.get().listAlerts(page));
        Table table = Tables.table(
                "rule state area camera people peak start raised end label identity alert",
                all.getAlertsList(),
                alert -> List.of(
                        alert.getRule(),
                        Tables.word(alert.getState()),
                        alert.getArea(),
                        alert.getCamera(),
                        alert.getPersonCount(),
                        alert.getPeakPersonCount(),
                        Tables.time(alert.getStartSeconds()),
                        Tables.time(alert.getRaisedSeconds()),
                        alert.hasEndSeconds() ? Tables.time(alert.getEndSeconds()) : "",
                        alert.getIdentityLabel(),
                        alert.getIdentityId(),
                        alert.getId()));
        return new Answer(all, table, !all.getNextPageToken().isEmpty());
    }
}
