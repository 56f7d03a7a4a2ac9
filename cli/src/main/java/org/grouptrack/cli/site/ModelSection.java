package org.grouptrack.cli.site;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.grouptrack.agent.models.internal.KnownModel;
import org.grouptrack.core.site.ModelOptions;
import org.grouptrack.core.site.ModelOptions.Layout;
import org.grouptrack.core.site.ModelOptions.Normalisation;
import org.grouptrack.core.site.ModelOptions.Provider;

/**
 * A source's {@code detector} or {@code embedder}: a model alone, or a section that states more of it.
 *
 * @param model a path, or a known model's name. Only the machine that runs the camera needs to have it.
 */
record ModelSection(Optional<String> model, ModelOptions options) {
    static ModelSection detector(YamlSection source) {
        return read(source, "detector", List.of("model", "layout", "normalisation", "class", "providers"));
    }

    static ModelSection embedder(YamlSection source) {
        return read(source, "embedder", List.of("model", "normalisation", "providers"));
    }

    private static ModelSection read(YamlSection source, String role, List<String> keys) {
        Optional<YamlValue> value = source.optional(role);
        if (value.isEmpty() || !value.get().isSection()) {
            return new ModelSection(value.map(model -> location(model, role)), ModelOptions.USUAL);
        }
        return value.get()
                .section(
                        keys,
                        section -> new ModelSection(
                                Optional.of(location(section.required("model"), role)), options(section, keys)));
    }

    private static ModelOptions options(YamlSection section, List<String> keys) {
        Function<String, Optional<YamlValue>> ifAllowed =
                key -> keys.contains(key) ? section.optional(key) : Optional.empty();
        return new ModelOptions(
                ifAllowed.apply("layout").map(value -> value.as(Layout::parse)),
                section.optional("normalisation").map(value -> value.as(Normalisation::parse)),
                ifAllowed
                        .apply("class")
                        .map(value -> OptionalInt.of(value.integer(0, Integer.MAX_VALUE - 1)))
                        .orElse(OptionalInt.empty()),
                section.optional("providers").stream()
                        .flatMap(value -> value.isList() ? value.list().stream() : Stream.of(value))
                        .map(value -> value.as(Provider::parse))
                        .distinct()
                        .toList());
    }

    /** A file beside the site file goes before a known model of the same name. */
    private static String location(YamlValue value, String role) {
        Optional<KnownModel> known = KnownModel.named(value.text());
        if (known.isEmpty() || Files.isRegularFile(value.path())) {
            return value.path().toString();
        }
        if (!known.get().role().equals(role)) {
            throw value.error(value.text() + " is no " + role + "; give it as "
                    + known.get().role());
        }
        return value.text();
    }
}
