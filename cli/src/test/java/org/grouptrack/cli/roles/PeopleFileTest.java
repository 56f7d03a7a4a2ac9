package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.v1.MemberSpan;
import org.grouptrack.v1.Visit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PeopleFileTest {
    @TempDir
    Path folder;

    private static Visit visit(String camera, double start, String person) {
        return Visit.newBuilder()
                .setId(camera)
                .setIdentityId("g1")
                .setCamera(camera)
                .addMembers(MemberSpan.newBuilder()
                        .setTrack("1")
                        .setStartSeconds(start)
                        .setEndSeconds(start + 10)
                        .setPersonId(person))
                .build();
    }

    @BeforeEach
    void write() throws IOException {
        ResultFiles.write(
                List.of(visit("b", 20, "p1"), visit("a", 0, "p1"), visit("c", 40, ""), visit("d", 60, "")),
                TimeForm.SECONDS,
                folder);
        Files.writeString(folder.resolve("tracks.csv"), """
                time,camera,track,x,y
                0,a,1,0,0
                10,a,1,9,0
                20,b,1,0,0
                30,b,1,9,0
                40,c,1,0,0
                50,c,1,9,0
                60,d,1,0,0
                70,d,1,9,0
                """);
    }

    @Test
    void aTrackWithoutAPersonIdIsAPersonOfItsOwn() {
        assertThat(folder.resolve("people.csv")).hasContent("""
                start,end,camera,track,person
                0,10,a,1,p1
                20,30,b,1,p1
                40,50,c,1,c/1
                60,70,d,1,d/1
                """);
    }

    @Test
    void peopleAreScoredByThePersonColumnsAndNotByGroup() throws IOException {
        Outcome scored = score("camera,track,person,group\na,1,x,g\nb,1,x,g\nc,1,y,g\nd,1,y,g\n");

        scored.assertDone();
        assertThat(new JsonMapper().readTree(scored.out()).get("idf1").asDouble())
                .isEqualTo(75);
    }

    @Test
    void aTruthWithoutPeopleIsRefused() throws IOException {
        score("camera,track,group\na,1,g\n").assertRefused("truth.csv", "person");
    }

    private Outcome score(String truth) throws IOException {
        return Outcome.of(
                "eval",
                "site",
                folder.resolve("tracks.csv"),
                Files.writeString(folder.resolve("truth.csv"), truth),
                folder.resolve("people.csv"),
                "--people");
    }
}
