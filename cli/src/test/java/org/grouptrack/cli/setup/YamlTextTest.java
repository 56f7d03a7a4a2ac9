package org.grouptrack.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.cli.setup.YamlText.path;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

class YamlTextTest {
    private static final String SITE = """
            # The north campus 🎓
            site: north   # also names the topics

            cameras:
            # by the road
            - id: gate
              Source: &usual {video: gate.mp4, fps: 7}  # old box
              calibration:
                size: [640, 480]
                points:
                  - [1, 2, 3, 4]   # lamp
                  - [5, 6, 7, 8]   # bench
                  - [9, 10, 11.50, 12]   # drain
              #zone: east

            - name: |
                Hall
              id: hall
              source:
                <<: *usual
                video: hall.mp4
            - {id: yard, source: *usual}

            # Kept for a week.
            retention: {identities: 7d}
            areas:   # none yet
            """;

    private final YamlText site = new YamlText(SITE);

    @Test
    void aChangedValueLeavesEveryOtherCharacter() {
        assertThat(site.set(path("site"), "south")).hasToString(SITE.replace("site: north", "site: south"));
        assertThat(site.set(path("cameras", 1, "name"), "Aula")).hasToString(SITE.replace("|\n    Hall", "Aula"));
        assertThat(site.set(path("retention", "descriptors"), "1h"))
                .hasToString(SITE.replace("7d}", "7d, descriptors: 1h}"));
    }

    @Test
    void aValueThatIsThereAlreadyChangesNothingHoweverItIsSpelled() {
        assertThat(site.set(path("cameras", 0, "source", "fps"), 7.0)
                        .set(path("cameras", 0, "calibration", "points", 2), List.of(9, 10, 11.5, 12))
                        .remove(path("cameras", 0, "view")))
                .hasToString(SITE);
    }

    @Test
    void aNewEntryFollowsTheCommentsOfItsOwnParent() {
        assertThat(site.set(path("cameras", 0, "name"), "Gate"))
                .hasToString(SITE.replace("#zone: east\n", "#zone: east\n  name: Gate\n"));
        assertThat(site.set(path("cameras", 3, "id"), "lab"))
                .hasToString(SITE.replace("*usual}\n", "*usual}\n- id: lab\n"));
        assertThat(site.set(path("areas", 0, "name"), "Steps")).hasToString(SITE + "  - name: Steps\n");
        assertThat(site.set(path("alerts", "rules", 0, "group-of"), 3))
                .hasToString(SITE + "\nalerts:\n  rules:\n    - group-of: 3\n");
    }

    @Test
    void theRowsThatStayKeepTheirComments() {
        List<List<Double>> rows =
                List.of(List.of(1., 2., 3., 4.5), List.of(5., 6., 7., 8.), List.of(9., 10., 11.5, 12.));
        List<Object> points = path("cameras", 0, "calibration", "points");
        assertThat(site.set(points, rows)).hasToString(SITE.replace("3, 4]", "3, 4.5]"));
        assertThat(site.set(points, List.of(List.of(1, 2, 3, 4), rows.get(2))))
                .hasToString(SITE.replace("      - [5, 6, 7, 8]   # bench\n", ""));
    }

    @Test
    void aChangeDoesNotSpreadThroughAliasesOrMerges() {
        YamlText anchored = site.set(path("cameras", 0, "source", "fps"), 10);
        YamlText merged = site.remove(path("cameras", 1, "source", "fps"));
        YamlText aliased = site.set(path("cameras", 2, "source", "fps"), 25);

        assertThat(rates(anchored)).containsExactly("10", "7", "7");
        assertThat(rates(merged)).containsExactly("7", "", "7");
        assertThat(rates(aliased)).containsExactly("7", "7", "25");
        assertThat(rates(site.remove(path("cameras", 0)))).containsExactly("7", "7");
        assertThat(aliased.toString()).contains("<<: *usual");
    }

    private static List<String> rates(YamlText text) {
        return IntStream.range(0, text.get("cameras").size())
                .mapToObj(i -> text.text("cameras", i, "source", "fps"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a: b",
                "a #b",
                "<img src=x onerror=alert(1)>",
                "*x",
                "&x",
                "!!x",
                "- x",
                "\"'\\",
                "null",
                "~",
                "no",
                "[a, b]",
                "{a}",
                "a,b",
                "two\nlines",
                "Å 🎓\u00A0\u2028",
                "${env:A}",
                "22:00-06:00",
                "? x",
                "%x",
                "| x",
                " x ",
                "---"
            })
    void anyTextIsReadBackAsThatText(String text) {
        YamlText changed = site.set(path("site"), text).set(path("retention", "identities"), text);
        Map<String, Object> read = new Yaml().load(changed.toString());
        assertThat(read).containsEntry("site", text).containsEntry("retention", Map.of("identities", text));
    }

    /** The library's own loader is the judge, so this does not rest on the parser that the edits use. */
    @Test
    void randomEditsMeanWhatTheSameEditsOfATreeMean() {
        JsonMapper json = new JsonMapper();
        SplittableRandom random = new SplittableRandom(16);
        List<Object> values =
                List.of("x", "a: b", List.of("p", "q"), Map.of("k", "v"), List.of(Map.of("k", List.of(List.of("r")))));
        for (int round = 0; round < 60; round++) {
            YamlText text = site;
            JsonNode tree = json.valueToTree(new Yaml().load(SITE));
            for (int edit = 0; edit < 6; edit++) {
                List<Object> at = new ArrayList<>();
                JsonNode parent = tree;
                Object step = anyStep(parent, random);
                while (YamlNode.child(parent, step).size() > 0 && random.nextInt(4) > 0) {
                    at.add(step);
                    parent = YamlNode.child(parent, step);
                    step = anyStep(parent, random);
                }
                at.add(step);
                boolean removes = parent.size() > 1 && random.nextInt(3) == 0;
                JsonNode value = json.valueToTree(values.get(random.nextInt(values.size())));
                String before = text.toString();
                text = removes ? text.remove(at) : text.set(at, value);
                change(parent, step, removes ? null : value);
                assertThat(withoutBlanks(json.valueToTree(new Yaml().load(text.toString()))))
                        .as("%s at %s in%n%s", removes ? "nothing" : value, at, before)
                        .isEqualTo(withoutBlanks(tree));
            }
            assertThat(text.toString()).startsWith("# The north campus 🎓\n");
        }
    }

    private static Object anyStep(JsonNode parent, SplittableRandom random) {
        int index = random.nextInt(parent.size() + 1);
        return parent.isArray()
                ? (Object) index
                : parent.propertyStream()
                        .map(Map.Entry::getKey)
                        .skip(index)
                        .findFirst()
                        .orElse("new");
    }

    private static void change(JsonNode parent, Object step, JsonNode value) {
        if (parent instanceof ObjectNode mapping) {
            mapping.remove((String) step);
            Optional.ofNullable(value).ifPresent(given -> mapping.set((String) step, given));
        } else {
            ((ArrayNode) parent).remove((Integer) step);
            Optional.ofNullable(value).ifPresent(given -> ((ArrayNode) parent).insert((Integer) step, given));
        }
    }

    private static Object withoutBlanks(JsonNode value) {
        if (value.isObject()) {
            return value.propertyStream()
                    .filter(field -> !field.getValue().isNull())
                    .collect(Collectors.toMap(Map.Entry::getKey, field -> withoutBlanks(field.getValue())));
        }
        return value.isArray()
                ? value.valueStream().map(YamlTextTest::withoutBlanks).toList()
                : value.asText();
    }
}
