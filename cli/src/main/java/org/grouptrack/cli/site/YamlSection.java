package org.grouptrack.cli.site;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;

/** A section of a site file with known keys. Case, hyphens and underscores in a key make no difference. */
final class YamlSection {
    private final YamlValue whole;
    private final List<String> keys;
    private final Map<String, YamlValue> values = new HashMap<>();

    YamlSection(YamlValue whole, List<Map.Entry<YamlValue, YamlValue>> entries, List<String> keys) {
        this.whole = whole;
        this.keys = keys;
        for (Map.Entry<YamlValue, YamlValue> entry : entries) {
            YamlValue name = entry.getKey();
            String typed = name.text();
            String key = keys.stream()
                    .filter(known -> plain(known).equals(plain(typed)))
                    .findFirst()
                    .orElseThrow(() -> name.error("unknown key " + Names.quote(typed) + Names.suggestion(typed, keys)));
            if (values.put(key, entry.getValue()) != null) {
                throw name.error("the key " + key + " is given twice");
            }
        }
    }

    private static String plain(String key) {
        return key.replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
    }

    Optional<YamlValue> optional(String key) {
        if (!keys.contains(key)) {
            throw new IllegalStateException(key + " is not among the section's keys " + keys);
        }
        return Optional.ofNullable(values.get(key)).filter(value -> !value.isBlank());
    }

    YamlValue required(String key) {
        return optional(key).orElseThrow(() -> error(key + " is missing"));
    }

    /** A fault on the section's first line. */
    BadInputException error(String cause) {
        return whole.error(cause);
    }
}
