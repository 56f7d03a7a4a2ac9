package org.grouptrack.cli.site;

import java.util.List;
import org.grouptrack.core.site.Source;

/** Reads the {@code source} section of a site file. */
final class SourceSection {
    private SourceSection() {}

    static Source read(YamlValue value) {
        return value.section(List.of("observations", "tracks"), section -> {
            if (section.optional("observations").isPresent()
                    == section.optional("tracks").isPresent()) {
                throw section.error("a source needs exactly one of observations, tracks");
            }
            return section.optional("tracks")
                    .map(file -> new Source(Source.Kind.TRACKS, file.path().toString()))
                    .orElseGet(() -> new Source(
                            Source.Kind.OBSERVATIONS,
                            section.required("observations").path().toString()));
        });
    }
}
