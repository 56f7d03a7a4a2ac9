package org.grouptrack.cli.site;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.AlertRule;
import org.grouptrack.core.site.AlertRule.Kind;
import org.grouptrack.core.site.AlertSettings;
import org.grouptrack.core.site.AlertSettings.Webhook;
import org.grouptrack.core.site.Area;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Hours;

/** Reads the {@code alerts} section of a site file. No message quotes the webhook's address or its secret. */
record AlertsSection(List<Camera> cameras, List<Area> areas) {

    private static final List<String> RULE_KEYS =
            List.of("name", "area", "camera", "group-of", "more-people-than", "longer-than", "hours");
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{(env|file):([^}]+)}");
    private static final int MOST_PEOPLE = 1_000_000;

    AlertSettings read(YamlValue value) {
        return value.section(List.of("rules", "time-zone", "webhook"), section -> {
            Optional<ZoneId> zone = section.optional("time-zone").map(name -> name.as(AlertsSection::zone));
            Map<String, AlertRule> rules = new LinkedHashMap<>();
            for (YamlValue entry :
                    section.optional("rules").map(YamlValue::list).orElse(List.of())) {
                AlertRule rule = entry.section(RULE_KEYS, keys -> rule(keys, zone));
                if (rules.put(rule.name(), rule) != null) {
                    throw entry.error("the rule's name " + Names.quote(rule.name()) + " is used twice");
                }
            }
            return new AlertSettings(
                    List.copyOf(rules.values()), section.optional("webhook").map(AlertsSection::webhook));
        });
    }

    private AlertRule rule(YamlSection rule, Optional<ZoneId> zone) {
        Optional<Integer> group = rule.optional("group-of").map(size -> size.integer(1, MOST_PEOPLE));
        Optional<Integer> crowd = rule.optional("more-people-than").map(count -> count.integer(0, MOST_PEOPLE));
        Optional<Duration> time = rule.optional("longer-than").map(YamlValue::duration);
        if (group.isPresent() && crowd.isPresent()) {
            throw rule.error("a rule takes group-of or more-people-than, not both");
        }
        if (group.isEmpty() && crowd.isEmpty() && time.isEmpty()) {
            throw rule.error("a rule needs group-of, longer-than or more-people-than");
        }
        return new AlertRule(
                rule.required("name").text(),
                crowd.isPresent() ? Kind.CROWD : time.isPresent() ? Kind.STAY : Kind.GROUP,
                crowd.map(most -> most + 1).or(() -> group).orElse(1),
                time.orElse(Duration.ZERO),
                rule.optional("area").map(this::area),
                rule.optional("camera").map(id -> PlanSection.camera(id, cameras)),
                rule.optional("hours").map(hours -> hours(hours, zone)).orElse(List.of()));
    }

    private Area area(YamlValue name) {
        return areas.stream()
                .filter(area -> area.name().equals(name.text()))
                .findFirst()
                .orElseThrow(() -> name.error("the site has no area " + Names.quote(name.text())
                        + Names.suggestion(
                                name.text(), areas.stream().map(Area::name).toList())));
    }

    /** There is no default zone: replicas' own may differ, and UTC is seldom what was meant. */
    private static List<Hours> hours(YamlValue value, Optional<ZoneId> zone) {
        ZoneId known = zone.orElseThrow(() -> value.error("hours need alerts.time-zone, such as Europe/Paris or UTC"));
        List<YamlValue> each = value.isList() ? value.list() : List.of(value);
        if (each.isEmpty()) {
            throw value.error("hours cannot be an empty list; leave them out for a rule that always applies");
        }
        return each.stream()
                .map(one -> one.as(text -> Hours.parse(text, known)))
                .toList();
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            String hint = Names.suggestion(name, ZoneId.getAvailableZoneIds());
            throw new IllegalArgumentException(Names.quote(name) + " is no time zone"
                    + (hint.endsWith("?") ? hint : "; write one such as Europe/Paris or UTC"));
        }
    }

    private static Webhook webhook(YamlValue value) {
        return value.section(List.of("url", "secret"), section -> {
            URI url = section.required("url").as(AlertsSection::url);
            YamlValue secret = section.optional("secret").orElse(null);
            if (secret == null) {
                return new Webhook(url, Optional.empty(), Optional.empty());
            }
            Matcher reference = REFERENCE.matcher(secret.text());
            if (!reference.matches()) {
                throw secret.error("a secret does not belong in the site file; write ${env:NAME} or ${file:PATH}");
            }
            return reference.group(1).equals("env")
                    ? new Webhook(url, Optional.of(reference.group(2)), Optional.empty())
                    : new Webhook(
                            url,
                            Optional.empty(),
                            Optional.of(secret.pathOf(reference.group(2)).toString()));
        });
    }

    private static URI url(String text) {
        try {
            return new URI(text);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("it is no valid address: " + e.getReason());
        }
    }
}
