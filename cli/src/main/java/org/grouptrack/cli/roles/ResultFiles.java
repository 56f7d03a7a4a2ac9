package org.grouptrack.cli.roles;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.v1.MemberSpan;
import org.grouptrack.v1.Visit;

/** Writes {@code links.csv}, {@code memberships.csv} and {@code people.csv} from what the service answers. */
final class ResultFiles {
    private static final String LINKS = "links.csv";
    private static final String MEMBERSHIPS = "memberships.csv";
    private static final String PEOPLE = "people.csv";

    private record Row(Visit visit, MemberSpan span) {}

    private ResultFiles() {}

    /** Refuses a folder that could not take the results, without making it. */
    static void check(Path folder) {
        OutputFile.checkFolder(folder);
        for (String name : List.of(LINKS, MEMBERSHIPS, PEOPLE)) {
            if (Files.isDirectory(folder.resolve(name))) {
                throw BadInputException.in(folder.resolve(name), "a folder stands where a result is to be written");
            }
        }
    }

    /** Writes the files, in order of time, and returns a line that sums them up. */
    static String write(IdentityClient client, TimeForm times, Path folder) {
        List<Visit> visits = new ArrayList<>();
        client.catchUp();
        client.forEachVisit(visit ->
                visits.add(visit.toBuilder().clearPath().clearHandover().build()));
        return write(visits, times, folder);
    }

    static String write(List<Visit> served, TimeForm times, Path folder) {
        List<Visit> visits = new ArrayList<>(served);
        visits.sort(Comparator.comparingDouble(Visit::getStartSeconds).thenComparing(Visit::getId));
        OutputFile.csv(folder.resolve(LINKS), List.of("observation", "identity"), rows -> {
            for (Visit visit : visits) {
                visit.getObservationIdsList().forEach(id -> rows.accept(List.of(id, visit.getIdentityId())));
            }
        });
        List<Row> spans = visits.stream()
                .flatMap(visit -> visit.getMembersList().stream().map(span -> new Row(visit, span)))
                .sorted(Comparator.comparingDouble(row -> row.span().getStartSeconds()))
                .toList();
        writeSpans(
                folder.resolve(MEMBERSHIPS),
                "identity",
                spans,
                times,
                row -> row.visit().getIdentityId());
        writeSpans(folder.resolve(PEOPLE), "person", spans, times, ResultFiles::person);
        return "wrote "
                + visits.stream().mapToLong(Visit::getObservationIdsCount).sum() + " observations of "
                + visits.stream().map(Visit::getIdentityId).distinct().count() + " identities to " + folder;
    }

    private static void writeSpans(
            Path file, String column, List<Row> spans, TimeForm times, Function<Row, String> label) {
        OutputFile.csv(file, List.of("start", "end", "camera", "track", column), rows -> {
            for (Row row : spans) {
                rows.accept(List.of(
                        times.format(row.span().getStartSeconds()),
                        times.format(row.span().getEndSeconds()),
                        row.visit().getCamera(),
                        row.span().getTrack(),
                        label.apply(row)));
            }
        });
    }

    /** In a visit that has no person ids, each track is a person of its own. No camera's name holds a slash. */
    private static String person(Row row) {
        String id = row.span().getPersonId();
        return id.isEmpty() ? row.visit().getCamera() + "/" + row.span().getTrack() : id;
    }
}
