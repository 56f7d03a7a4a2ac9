package org.grouptrack.cli.setup;

import static org.grouptrack.cli.setup.YamlText.path;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.AlertRule;
import org.grouptrack.core.site.Area;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.tracking.ImageSize;

/** The page's smaller changes to a site. Each record is the body of one request. */
final class SiteEdits {
    private SiteEdits() {}

    /** @param ground {@code shared}, {@code per-camera}, or empty to let the calibrations decide */
    record Settings(String name, String ground) implements Draft.Edit {
        @Override
        public YamlText apply(Draft.Version before) {
            Names.requireTitle("the site's name", name.strip());
            return before.text().set(path("site"), name.strip()).set(path("ground"), ground);
        }
    }

    record RemoveCamera(String id) implements Draft.Edit {
        @Override
        public YamlText apply(Draft.Version before) {
            Site site = before.site();
            requireUnused(
                    "camera",
                    Stream.concat(
                            site.areas().stream()
                                    .filter(area -> area.camera().equals(Optional.of(id)))
                                    .map(area -> "the area " + Names.quote(area.name())),
                            rules(site, rule -> rule.camera().equals(Optional.of(id)))));
            return before.text().remove(before.pathOf(id));
        }
    }

    /** @param size of the picture that the regions were drawn on */
    record Ignore(String camera, ImageSize size, List<List<Vec2>> regions) implements Draft.Edit {
        @Override
        public YamlText apply(Draft.Version before) {
            List<Object> at = before.pathOf(camera);
            Camera old = before.site().camera(camera);
            ImageSize stored = old.calibration().map(Calibration::size).orElse(size);
            YamlText text = before.text();
            List<Object> written = new ArrayList<>();
            for (List<Vec2> region : regions) {
                List<List<Double>> corners = Coordinates.pixels(region, size, stored);
                int same = old.ignore().stream()
                        .map(polygon -> Coordinates.pixels(polygon, stored, stored))
                        .toList()
                        .indexOf(corners);
                written.add(same < 0 ? corners : Coordinates.typed(text.get(at, "ignore", same)));
            }
            return text.set(path(at, "ignore"), written);
        }
    }

    /**
     * Adds or changes an area. Rules follow its name.
     *
     * @param was its name until now; empty for a new one
     */
    record SetArea(String was, String name, String camera, List<Vec2> polygon) implements Draft.Edit {
        @Override
        public YamlText apply(Draft.Version before) {
            Names.requireTitle("an area's name", name.strip());
            List<Object> at = entry(before.text(), path("areas"), was);
            YamlText text = before.text()
                    .set(path(at, "name"), name.strip())
                    .set(path(at, "polygon"), Coordinates.metres(polygon))
                    .set(path(at, "camera"), camera);
            for (int rule = 0; rule < text.get("alerts", "rules").size(); rule++) {
                if (!was.isEmpty() && text.text("alerts", "rules", rule, "area").equals(was)) {
                    text = text.set(path("alerts", "rules", rule, "area"), name.strip());
                }
            }
            return text;
        }
    }

    record RemoveArea(String name) implements Draft.Edit {
        @Override
        public YamlText apply(Draft.Version before) {
            requireUnused(
                    "area",
                    rules(before.site(), rule -> rule.area().map(Area::name).equals(Optional.of(name))));
            return before.text().remove(entry(before.text(), path("areas"), name));
        }
    }

    /**
     * Adds or changes a rule. The values are those of the site file, and its reader judges them.
     *
     * @param was its name until now; empty for a new one
     */
    record SetRule(String was, Rule rule, String timeZone) implements Draft.Edit {
        @Override
        public YamlText apply(Draft.Version before) {
            Names.requireTitle("a rule's name", rule.name().strip());
            List<Object> at = entry(before.text(), path("alerts", "rules"), was);
            List<String> hours = rule.hours();
            YamlText text = before.text()
                    .set(path(at, "name"), rule.name().strip())
                    .set(path(at, "area"), rule.area())
                    .set(path(at, "camera"), rule.camera())
                    .set(path(at, "group-of"), rule.groupOf().strip())
                    .set(path(at, "more-people-than"), rule.morePeopleThan().strip())
                    .set(path(at, "longer-than"), rule.longerThan().strip())
                    .set(path(at, "hours"), hours.size() == 1 ? hours.get(0) : hours);
            return hours.isEmpty() ? text : text.set(path("alerts", "time-zone"), timeZone.strip());
        }
    }

    /** An alert rule as it is typed; empty text for what it leaves out. */
    record Rule(
            String name,
            String area,
            String camera,
            String groupOf,
            String morePeopleThan,
            String longerThan,
            List<String> hours) {
        static Rule at(YamlText text, List<Object> at) {
            JsonNode hours = text.get(at, "hours");
            return new Rule(
                    text.text(at, "name"),
                    text.text(at, "area"),
                    text.text(at, "camera"),
                    text.text(at, "group-of"),
                    text.text(at, "more-people-than"),
                    text.text(at, "longer-than"),
                    (hours.isArray() ? hours.valueStream() : Stream.of(hours))
                            .filter(JsonNode::isTextual)
                            .map(JsonNode::asText)
                            .toList());
        }
    }

    record RemoveRule(String name) implements Draft.Edit {
        @Override
        public YamlText apply(Draft.Version before) {
            return before.text().remove(entry(before.text(), path("alerts", "rules"), name));
        }
    }

    /**
     * Where alerts are sent. What is empty stays as it is, since the page is shown neither the address nor the secret.
     *
     * @param variable the environment variable that holds the secret instead
     */
    record WebhookForm(String url, String secret, String variable) {
        /** A secret is written to its file now. */
        Draft.Edit edit(SideFiles files) {
            String reference = !secret.isBlank()
                    ? files.secret("webhook", "secret", secret.strip())
                    : variable.isBlank() ? "" : CameraAddress.inVariable(variable.strip());
            List<Object> at = path("alerts", "webhook");
            return before -> {
                if (url.isBlank() && before.text().get(at).isEmpty()) {
                    throw new BadInputException("a webhook needs an address, such as https://example.edu/alerts");
                }
                YamlText text = url.isBlank() ? before.text() : before.text().set(path(at, "url"), url.strip());
                return reference.isEmpty() ? text : text.set(path(at, "secret"), reference);
            };
        }

        @Override
        public String toString() {
            return "the webhook's form";
        }
    }

    /**
     * The text for an edit that leaves a camera uncalibrated. That would give each camera a ground of its own, on which
     * the areas that all cameras share could not stand.
     */
    static YamlText keepingSharedGround(Draft.Version before) {
        return before.site().areas().stream().anyMatch(area -> area.camera().isEmpty())
                ? before.text().set(path("ground"), "shared")
                : before.text();
    }

    /** The place of a list's entry with a name, or with an empty name that of a new entry. */
    private static List<Object> entry(YamlText text, List<Object> list, String name) {
        int index = text.indexOf(list, "name", name);
        if (!name.isEmpty() && index == text.get(list).size()) {
            throw new BadInputException(Names.quote(name) + " is no longer in the site");
        }
        return path(list, index);
    }

    private static Stream<String> rules(Site site, Predicate<AlertRule> chosen) {
        return site.alerts().rules().stream().filter(chosen).map(rule -> "the rule " + Names.quote(rule.name()));
    }

    private static void requireUnused(String what, Stream<String> users) {
        users.findFirst().ifPresent(user -> {
            throw new BadInputException(user + " needs this " + what + "; change or remove that first");
        });
    }
}
