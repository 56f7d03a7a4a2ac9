package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.grouptrack.cli.query.Browser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** A site that was written by hand, without a plan, is corrected in Chromium. */
class SetupOfExistingSiteIT {
    private static final String SITE = """
            site: yard   # since May
            cameras:
              - id: gate
                source: {video: frames, fps: 5}
                calibration:
                  size: [640, 480]
                  points:
                    - [50, 50, 1, 9]       # lamp
                    - [600, 80, 12, 8.4]
                    - [560, 430, 11.2, 1.4]
                    - [80, 400, 1.6, 2]
                    - [320, 240, 6.4, 5.2] # drain
            retention: {identities: 2d}
            """;

    @TempDir
    Path folder;

    @Test
    void pointsAreDraggedTypedAndUndoneAndTheRestOfTheFileStays() throws Exception {
        Path site = Files.writeString(folder.resolve("site.yaml"), SITE);
        Path frames = Files.createDirectory(folder.resolve("frames"));
        for (int frame = 0; frame < 5; frame++) {
            ImageIO.write(
                    new BufferedImage(640, 480, BufferedImage.TYPE_INT_RGB),
                    "png",
                    frames.resolve(frame + ".png").toFile());
        }
        Path drawing = Files.writeString(
                folder.resolve("drawing.svg"),
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 300 200'><rect width='150' height='200' fill='#9c9'/></svg>");
        try (Role setup = Role.start(folder, "setup", site, "--port", 0);
                Browser browser = new Browser()) {
            SetupPage page = new SetupPage(browser);
            page.open(setup);
            page.step("calibrate", "Calibrate");
            browser.awaitText("#verdict .good", "about 0.00");
            page.dragFromMiddle("#picture", 20, 0);
            browser.awaitText("#unsaved", "1 unsaved");
            browser.eventually("an error", () -> !page.text("#verdict").contains("about 0.00"));
            page.screenshots("paper");
            page.click("#undo");
            browser.awaitText("#verdict .good", "about 0.00");

            WebElement x = browser.driver.findElement(By.cssSelector("#points [name=x]"));
            x.sendKeys(Keys.chord(Keys.CONTROL, "a"), "1.1", Keys.TAB);
            browser.awaitText("#unsaved", "1 unsaved");
            page.step("plan", "Load a plan");
            page.upload(drawing);
            browser.awaitText("#scale-form", "keep their metres");
            page.click("#scale-form summary");
            page.submit("#scale-form", "scale", "0.05");
            browser.awaitText("#scale-form", "15.0 m wide", "To measure it again");
            page.screenshots("svg");
            page.click("#save");
            browser.awaitText("#unsaved", "All saved");

            assertThat(Files.readAllLines(site))
                    .containsSubsequence(
                            SITE.replace("50, 1, 9", "50, 1.1, 9").lines().toList())
                    .endsWith("plan:", "  picture: plan.svg", "  scale: 0.05");
            assertThat(browser.faults()).isEmpty();

            browser.driver.executeScript("localStorage.clear()");
            page.open(setup);
            browser.awaitText("#banner", "This address has been used");
            assertThat(setup.stop()).as(setup::log).isZero();
        }
    }
}
