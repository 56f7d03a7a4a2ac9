package org.grouptrack.cli.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.cli.query.Records.event;
import static org.grouptrack.cli.query.Records.identity;
import static org.grouptrack.cli.query.Records.retired;
import static org.grouptrack.cli.query.Records.visit;
import static org.grouptrack.cli.query.TestSite.MARKUP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.grouptrack.service.IdentityServer;
import org.grouptrack.v1.CameraProblem;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.CueShare;
import org.grouptrack.v1.Handover;
import org.grouptrack.v1.IdentityEvent.Type;
import org.grouptrack.v1.MemberSpan;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The dashboard in a real browser. Screenshots of what it checks are left in target/screenshots. */
@Timeout(400)
class DashboardIT {
    @RegisterExtension
    static final TestBroker BROKER = new TestBroker();

    private static Browser browser;

    @TempDir
    Path folder;

    private TestSite site;

    @BeforeAll
    static void openBrowser() {
        browser = new Browser();
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void stop() throws Exception {
        browser.driver.get("about:blank");
        site.close();
        assertThat(browser.faults()).isEmpty();
    }

    private void publishAJourney() {
        Handover.Builder handover = Handover.newBuilder()
                .setFromVisitId("v1")
                .setFromCamera("gate")
                .setScore(1.25)
                .addCueShares(CueShare.newBuilder().setCue("transit").setShare(1.75))
                .addCueShares(CueShare.newBuilder().setCue("heading").setShare(-0.5));
        site.publish(
                identity("pair", 2, 10, 50).addParentIds("lone"),
                retired("old", "pair"),
                identity("lone", 1, 0, 5).addChildIds("pair"),
                visit("v0", "lone", "library", 0, 5).setSize(1),
                visit("v1", "pair", "gate", 10, 20),
                visit("v2", "pair", "quad", 40, 50)
                        .setOpen(true)
                        .setHandover(handover)
                        .addMembers(MemberSpan.newBuilder()
                                .setTrack(MARKUP)
                                .setPreviousTrack("t-v1")
                                .setInferred(true)
                                .setHeadDegrees(135)),
                CameraStatus.newBuilder()
                        .setCamera("quad")
                        .setState(CameraStatus.State.LIVE)
                        .setLayout(TestSite.LAYOUT_OF_QUAD)
                        .setWatermarkSeconds(50),
                CameraStatus.newBuilder()
                        .setCamera("gate")
                        .setState(CameraStatus.State.IDLE)
                        .setWatermarkSeconds(20)
                        .setClockOffsetSeconds(10)
                        .addProblems(CameraProblem.newBuilder().setKind(CameraProblem.Kind.NO_PICTURES))
                        .addProblems(CameraProblem.newBuilder().setKind(CameraProblem.Kind.VIEW_CHANGED))
                        .setWarning("the clock stepped back"));
    }

    private static void check(String name) throws IOException {
        assertThat(browser.driver.findElements(By.cssSelector("main img"))).isEmpty();
        browser.screenshot(Path.of("target", "screenshots", name + ".png"));
    }

    @Test
    void showsEveryPageWithUsersTextAsText() throws IOException {
        site = new TestSite(BROKER, folder, "ground: per-camera").withTopics();
        publishAJourney();
        IdentityServer server = site.serve();
        browser.driver.get(server.address().toString());
        browser.awaitText(".plan", MARKUP, "=1+1", "Schematic", "2 people in");
        browser.eventually("an event in the feed", () -> {
            site.publish(event(Type.HANDOVER, "pair").setSize(2));
            return browser.driver.findElement(By.className("feed")).getText().contains("Found again in " + MARKUP);
        });
        check("live");

        browser.driver.findElement(By.cssSelector("a.group")).sendKeys(Keys.ENTER);
        browser.awaitText(
                "main", MARKUP + " \u2192 =1+1", "+1.25", "Transit", "\u22120.50", "Came fromlone", "135", "p-pair");
        assertThat(browser.driver.getCurrentUrl()).endsWith("#/identities/pair");
        check("identity");

        browser.click(By.linkText("Search"));
        browser.awaitText("table", "pair", "lone");
        browser.driver.findElement(By.name("minSize")).sendKeys("2", Keys.ENTER);
        browser.eventually(
                "one row",
                () -> browser.driver.findElements(By.cssSelector("tbody tr")).size() == 1);
        assertThat(browser.driver.getCurrentUrl()).endsWith("#/identities?minSize=2");
        check("search");

        browser.driver.get(server.address() + "#/identities?camera=library&startSeconds=30");
        browser.awaitText("main", "No identity matches");
        browser.driver.get(server.address() + "#/identities/old");
        browser.awaitText("main", "old turned out to be this identity");
        browser.click(By.linkText("Flows"));
        browser.awaitText("table", MARKUP, "=1+1", "20 s");
        check("flows");
        browser.click(By.linkText("Routes"));
        browser.awaitText("main", MARKUP, "21 s or 1 min 20 s", "9.7 s behind", "Learning again", "No route yet");
        check("routes");
        browser.click(By.linkText("Cameras"));
        browser.awaitText(
                "table",
                MARKUP,
                "Idle",
                "30 s",
                "10 s",
                "the clock stepped back",
                "Not heard from",
                "No pictures",
                "View changed");
        check("cameras");
    }

    @Test
    void aGroupThatTwoCamerasSeeIsDrawnAndCountedOnce() throws IOException {
        site = new TestSite(BROKER, folder, "").withTopics();
        site.publish(
                identity("pair", 2, 10, 50),
                visit("v1", "pair", "gate", 10, 50).setOpen(true),
                visit("v2", "pair", "quad", 12, 50).setOpen(true));
        browser.driver.get(site.serve().address().toString());
        browser.awaitText(".plan", "2 people in");
        browser.awaitText(".tiles", "People in view2", "Groups1", "People alone0");
        assertThat(browser.driver.findElements(By.cssSelector("a.group"))).hasSize(1);
        check("overlap");
    }

    @Test
    void aControlRoomSeesAnAlertReplaysItAndFindsItsGroupByName() throws IOException {
        Files.writeString(folder.resolve("plan.svg"), "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 80 40'/>");
        site = new TestSite(BROKER, folder, """
                plan: {picture: plan.svg, scale: 1, origin: [0, 30]}
                areas: [{name: "%1$s", polygon: [[0, -5], [70, -5], [70, 9], [0, 9]]}]
                alerts: {rules: [{name: "=%1$s", area: "%1$s", group-of: 2}]}
                """.formatted(MARKUP)).withTopics();
        String id = "g5a1f03c2e97b44d0816e";
        site.publish(
                identity(id, 2, 10, 50),
                visit("v1", id, "gate", 10, 50).setOpen(true),
                identity("lone", 1, 10, 50),
                visit("v2", "lone", "gate", 10, 50).setSize(1),
                event(Type.CREATED, id).setSize(2),
                CameraStatus.newBuilder()
                        .setCamera("gate")
                        .setState(CameraStatus.State.LIVE)
                        .setWatermarkSeconds(50)
                        .setLinkedSeconds(50));
        browser.driver.get(site.serve().address().toString());
        browser.awaitText(".feed", "fancy lobster 88", "First seen");
        browser.awaitText("#open-alerts", "1 open alert", "=" + MARKUP);
        browser.awaitText(".area.alarmed", MARKUP);
        assertThat(browser.driver.findElement(By.className("picture")).getDomAttribute("href"))
                .startsWith("data:image/svg+xml");
        check("alert");

        browser.click(By.linkText("Alerts"));
        browser.awaitText("table", "=" + MARKUP, "Open", id);
        assertThat(browser.download(By.xpath("//button[.='Export CSV']"), folder.resolve("alerts.csv")))
                .contains("\r\n\"'=" + MARKUP + "\",\"open\",\"" + MARKUP
                        + "\",\"gate\",2,2,10,10,,\"fancy lobster 88\"");
        browser.click(By.linkText("Replay"));
        browser.awaitText(".chosen-group", "fancy lobster 88");
        browser.click(By.name("play"));
        browser.driver.findElement(By.name("time")).sendKeys(Keys.END, Keys.LEFT, Keys.LEFT);
        browser.awaitText(".player", "Play", "48.0 s");
        browser.awaitText(".group.chosen", "fancy lobster 88");
        browser.awaitText(".group.other", "1 person");
        browser.eventually(
                "the time in the address", () -> browser.driver.getCurrentUrl().contains("at=48"));
        check("replay");

        browser.click(By.linkText("Charts"));
        browser.awaitText("main", "People at the peak3", "Groups seen1", "People seen alone1", MARKUP + "peak 3");
        check("charts");

        browser.click(By.linkText("Search"));
        browser.awaitText("table", "lone");
        browser.driver.findElement(By.name("search")).sendKeys("Fancy Lobster 88", Keys.ENTER);
        browser.eventually(
                "one row",
                () -> browser.driver.findElements(By.cssSelector("tbody tr")).size() == 1);
        browser.asOnAPhone(() -> {
            assertThat(browser.driver
                            .findElement(By.cssSelector("td code"))
                            .getSize()
                            .getHeight())
                    .as("one line")
                    .isLessThan(25);
            assertThat((Long) browser.driver.executeScript("return document.documentElement.scrollWidth"))
                    .isLessThanOrEqualTo(375);
        });
    }

    @Test
    void goesFromLoadingToEmptyToDisconnectedAndBack() throws IOException {
        site = new TestSite(BROKER, folder, "");
        IdentityServer server = site.start(0, Map.of());
        browser.driver.get(server.address().toString());
        browser.awaitText("body", "Catching up", "Loading");
        site.withTopics();
        browser.awaitText("body", "Connected", "No group has been seen yet");
        server.close();
        browser.awaitText("#connection", "Disconnected");
        check("disconnected");
        publishAJourney();
        site.start(server.port(), Map.of());
        browser.awaitText("body", "Connected", "2 people in");
    }

    @Test
    void asksForATokenByKeyboardAndLetsOnlyAnAdminErase() throws IOException {
        site = new TestSite(BROKER, folder, "").withTopics();
        publishAJourney();
        IdentityServer server = site.serve(Map.of("GROUPTRACK_TOKEN", "read", "GROUPTRACK_ADMIN_TOKEN", "write"));
        browser.driver.get(server.address() + "#/identities/pair");
        browser.awaitText("#token-hint", "needs a token");
        new Actions(browser.driver).sendKeys("wrong", Keys.ENTER).perform();
        browser.awaitText("#token-hint", "refused");
        check("token");
        new Actions(browser.driver).sendKeys("read", Keys.ENTER).perform();
        browser.awaitText("main", "Replay on the plan");
        assertThat(browser.driver.findElements(By.xpath("//button[.='Erase']"))).isEmpty();

        browser.click(By.id("token-button"));
        new Actions(browser.driver).sendKeys("write", Keys.ENTER).perform();
        browser.click(By.xpath("//button[.='Erase']"));
        browser.click(By.xpath("//button[.='Erase for good']"));
        browser.awaitText("main", "No such identity");
    }
}
