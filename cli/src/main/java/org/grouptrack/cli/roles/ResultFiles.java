package org.grouptrack.cli.roles;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.v1.MemberSpan;
import org.grouptrack.v1.Visit;

/** Writes {@code links.csv} and {@code memberships.csv} from what the service answers. */
final class ResultFiles {
    private static final String LINKS = "links.csv";
    private static final String MEMBERSHIPS = "memberships.csv";

    private record Row(Visit visit, MemberSpan span) {}

    private ResultFiles() {}

    /** Refuses a folder that could not take the results, without making it. */
    static void check(Path folder) {
        OutputFile.checkFolder(folder);
        for (String name : List.of(LINKS, MEMBERSHIPS)) {
            if (Files.isDirectory(folder.resolve(name))) {
                throw BadInputException.in(folder.resolve(name), "a folder stands where a result is to be written");
            }
        }
    }

    /** Writes both files, in order of time, and returns a line that sums them up. */
    static String write(IdentityClient client, TimeForm times, Path folder) {
        List<Visit> visits = new ArrayList<>();
        client.catchUp();
        client.forEachVisit(visit ->
                visits.add(visit.toBuilder().clearPath().clearHandover().build()));
        visits.sort(Comparator.comparingDouble(Visit::getStartSeconds).thenComparing(Visit::getId));
        OutputFile.csv(folder.resolve(LINKS), List.of("observation", "identity"), rows -> {
            for (Visit visit : visits) {
                visit.getObservationIdsList().forEach(id -> rows.accept(List.of(id, visit.getIdentityId())));
            }
        });
        OutputFile.csv(
                folder.resolve(MEMBERSHIPS),
                List.of("start", "end", "camera", "track", "identity"),
                rows -> visits.stream()
                        .flatMap(visit -> visit.getMembersList().stream().map(span -> new Row(visit, span)))
                        .sorted(Comparator.comparingDouble(row -> row.span().getStartSeconds()))
                        .forEach(row -> rows.accept(List.of(
                                times.format(row.span().getStartSeconds()),
                                times.format(row.span().getEndSeconds()),
                                row.visit().getCamera(),
                                row.span().getTrack(),
                                row.visit().getIdentityId()))));
        return "wrote "
                + visits.stream().mapToLong(Visit::getObservationIdsCount).sum() + " observations of "
                + visits.stream().map(Visit::getIdentityId).distinct().count() + " identities to " + folder;
    }
}
