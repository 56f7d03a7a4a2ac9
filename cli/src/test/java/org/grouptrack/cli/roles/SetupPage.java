package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.grouptrack.cli.query.Browser;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.ImageSize;
import org.openqa.selenium.By;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** What an operator does on the setup page, with a mouse and a keyboard. */
record SetupPage(Browser browser) {
    private static final Path SCREENSHOTS = Path.of("target", "screenshots");

    void step(String name, String heading) {
        click("#steps a[href='#" + name + "']");
        browser.awaitText("h1", heading);
    }

    void click(String selector) {
        browser.eventually("a click on " + selector, () -> {
            centred(selector).click();
            return true;
        });
    }

    /** Types into a form's fields, given as names and values in turn, and submits it. */
    void submit(String form, String... fields) {
        for (int i = 0; i < fields.length; i += 2) {
            WebElement field = centred(form + " [name='" + fields[i] + "']");
            field.clear();
            field.sendKeys(fields[i + 1]);
        }
        click(form + " button.primary");
    }

    void choose(String select, int option) {
        click(select + " option:nth-child(" + option + ")");
    }

    /** Clicks pixels of a picture that a canvas shows whole and centred. */
    void clickIn(String canvas, ImageSize picture, Vec2... pixels) {
        WebElement element = centred(canvas);
        Rectangle shown = element.getRect();
        double zoom = Math.min(shown.width / (double) picture.width(), shown.height / (double) picture.height());
        Actions mouse = new Actions(browser.driver, Duration.ZERO);
        for (Vec2 pixel : pixels) {
            Vec2 offset = pixel.minus(new Vec2(picture.width() / 2.0, picture.height() / 2.0))
                    .times(zoom);
            mouse.moveToElement(element, (int) Math.round(offset.x()), (int) Math.round(offset.y()))
                    .click();
        }
        mouse.perform();
    }

    /** Drags from the middle of an element by some pixels of the screen. */
    void dragFromMiddle(String selector, int right, int down) {
        new Actions(browser.driver, Duration.ZERO)
                .dragAndDropBy(centred(selector), right, down)
                .perform();
    }

    void upload(Path file) {
        browser.driver.findElement(By.cssSelector("input[type=file]")).sendKeys(file.toString());
    }

    /** Opens the first address that setup has printed. */
    void open(Role setup) {
        setup.await("its address", () -> setup.log().contains("works once"));
        browser.driver.get(setup.log()
                .lines()
                .filter(line -> line.startsWith("http"))
                .findFirst()
                .orElseThrow());
    }

    private WebElement centred(String selector) {
        WebElement element = browser.driver.findElement(By.cssSelector(selector));
        browser.driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
        return element;
    }

    String text(String selector) {
        return browser.driver.findElement(By.cssSelector(selector)).getDomProperty("textContent");
    }

    /** Takes the page at a desktop's width and a phone's, at which nothing may stick out. */
    void screenshots(String name) throws IOException {
        browser.driver.executeScript("scrollTo(0, 0)");
        browser.screenshot(SCREENSHOTS.resolve("setup-" + name + ".png"));
        browser.driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 390, "height", 1500, "deviceScaleFactor", 1, "mobile", false));
        browser.screenshot(SCREENSHOTS.resolve("setup-" + name + "-phone.png"));
        assertThat((Long) browser.driver.executeScript("return document.documentElement.scrollWidth"))
                .as("the width of " + name)
                .isLessThanOrEqualTo(390);
        browser.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
}
