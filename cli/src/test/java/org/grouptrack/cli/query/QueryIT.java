package org.grouptrack.cli.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.grouptrack.cli.query.Records.event;
import static org.grouptrack.cli.query.Records.identity;
import static org.grouptrack.cli.query.Records.visit;
import static org.grouptrack.cli.query.TestSite.PATIENCE;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.service.IdentityServer;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.CueShare;
import org.grouptrack.v1.Handover;
import org.grouptrack.v1.IdentityEvent.Type;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class QueryIT {
    @RegisterExtension
    static final TestBroker BROKER = new TestBroker();

    private TestSite site;
    private IdentityServer server;

    @BeforeEach
    void serve(@TempDir Path folder) {
        site = new TestSite(BROKER, folder, "").withTopics();
        site.publish(
                identity("a", 2, 10, 50),
                visit("v1", "a", "gate", 10, 20),
                visit("v2", "a", "quad", 18, 50)
                        .setOpen(true)
                        .setHandover(Handover.newBuilder()
                                .setFromVisitId("v1")
                                .setFromCamera("gate")
                                .setScore(1.5)
                                .addCueShares(
                                        CueShare.newBuilder().setCue("hsv").setShare(1.5))),
                identity("b", 1, 1.8e9, 1.8e9 + 5),
                visit("v3", "b", "gate", 1.8e9, 1.8e9 + 5),
                CameraStatus.newBuilder().setCamera("quad").setLayout(TestSite.LAYOUT_OF_QUAD),
                event(Type.CREATED, "a"),
                event(Type.HANDOVER, "a"));
        server = site.serve();
    }

    @AfterEach
    void stop() throws Exception {
        site.close();
    }

    private Invocation query(String arguments) {
        return Invocation.of(("query " + arguments).split(" "), "--port", "" + server.port());
    }

    @Test
    void answersEveryQuestionAsATableJsonOrCsv() throws Exception {
        assertThat(query("identities").out()).isEqualTo("""
                IDENTITY  STATE  SIZE  PRESENT  FIRST_SEEN            LAST_SEEN             VISITS  CAMERAS    PARENTS  CHILDREN  LABEL
                b         final  1     false    2027-01-15T08:00:00Z  2027-01-15T08:00:05Z  1       gate
                a         final  2     true     10                    50                    2       gate quad
                """);
        Map.of(
                        "identities --present --min-size 2 --min-cameras 2 --camera quad", "a,final",
                        "identities --no-present --from 2027-01-15T08:00:01Z", "b,final",
                        "get a --show handovers", "gate,quad,18,1.5,hsv:1.5",
                        "observation o-v2 --show summary --catch-up", "a,final",
                        "track gate t-v3 --at 1800000001 --show members", "gate,t-v3,2027",
                        "visits --identity a --to 11", "a,v1,gate,10,20",
                        "flows", "gate,quad,1,2,-2",
                        "site", site.site.name() + ",shared,3,2,3",
                        "events --from-start --type handover --limit 1", "0,handover,a,gate")
                .forEach((question, row) -> assertThat(
                                query(question + " --format csv").out().lines().skip(1))
                        .as(question)
                        .singleElement()
                        .asString()
                        .startsWith(row));
        assertThat(query("get b --show members --format csv").out())
                .contains(",person\n")
                .endsWith(",p-b\n");
        assertThat(query("site --format csv").out())
                .contains(",groups_in_view,people_in_view\n")
                .endsWith(",1,2\n");
        assertThat(query("routes --format csv").out())
                .startsWith("kind,from,to,seconds,walks,note\nroute,gate,quad,21,30,\nroute,gate,quad,80,6,\n")
                .contains("none,library,", "clock,quad,gate,-9.7,", "9.7 s behind that of gate", "learning again")
                .doesNotContain("none,gate", "none,quad");
        assertThat(query("cameras --format csv").out()).contains("quad,'=1+1,", TestSite.MARKUP);
        Invocation limited = query("--format json identities --limit 1");
        assertThat(new ObjectMapper().readTree(limited.out()).get("identities")).hasSize(1);
        assertThat(limited.err()).contains("--limit 0");
        assertThat(query("erase a --format csv").out()).isEqualTo("erased,visits\na,2\n");
    }

    @Test
    void putsFailuresInOneLine() {
        assertThat(query("get nobody"))
                .isEqualTo(new Invocation(
                        2, "", "grouptrack: there is no identity 'nobody'; it may have expired or been erased\n"));
        assertThat(query("identities --from yesterday").status()).isEqualTo(2);
        assertThat(query("identities --min-size -1").err()).contains("cannot be negative");
        server.close();
        Invocation alone = query("cameras");
        assertThat(alone.status()).isEqualTo(1);
        assertThat(alone.err()).startsWith("grouptrack: no service answers at").hasLineCount(1);
    }

    @Test
    void watchesThroughARestartOfTheService() throws InterruptedException {
        StringWriter events = new StringWriter();
        StringWriter identities = new StringWriter();
        Thread[] watchers = {watch(events, "--watch"), watch(identities, "identities", "--watch")};
        await().atMost(PATIENCE)
                .until(() -> events.toString().contains("TYPE")
                        && identities.toString().contains("STATE"));
        int port = server.port();
        server.close();
        site.publish(identity("late", 2, 60, 70), visit("v4", "late", "gate", 60, 70), event(Type.CREATED, "late"));
        site.start(port, Map.of());
        await().atMost(PATIENCE)
                .until(() -> events.toString().contains("late")
                        && identities.toString().contains("late"));
        for (Thread watcher : watchers) {
            watcher.interrupt();
            watcher.join();
        }
        assertThat(events.toString()).hasLineCount(2);
    }

    private Thread watch(StringWriter out, String... arguments) {
        String[] all = ("query --port " + server.port() + " " + String.join(" ", arguments)).split(" ");
        Thread thread = new Thread(() -> GroupTrack.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(new StringWriter()))
                .execute(all));
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
