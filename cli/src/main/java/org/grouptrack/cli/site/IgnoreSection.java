package org.grouptrack.cli.site;

import java.util.List;
import java.util.Optional;
import org.grouptrack.agent.video.internal.IgnoredRegions;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.Source.Kind;

/** Reads a camera's {@code ignore}: a list of regions, each a polygon or the two opposite corners of a rectangle. */
final class IgnoreSection {
    private IgnoreSection() {}

    static List<List<Vec2>> read(YamlSection camera) {
        Optional<YamlValue> regions = camera.optional("ignore");
        if (regions.isEmpty()) {
            return List.of();
        }
        if (camera.optional("source")
                .map(SourceSection::read)
                .filter(source -> source.kind() == Kind.TRACKS || source.kind() == Kind.OBSERVATIONS)
                .isPresent()) {
            throw regions.get().error("ignore is in pixels, and this camera's source is in metres already");
        }
        return regions.get().list().stream().map(IgnoreSection::region).toList();
    }

    private static List<Vec2> region(YamlValue region) {
        if (!region.isList() || !region.list().stream().allMatch(YamlValue::isList)) {
            throw region.error("ignore needs a list of regions, each a list of corners: [[[0, 380], [160, 540]]]");
        }
        try {
            return IgnoredRegions.polygon(region.list().stream()
                    .map(corner -> corner.numbers(2))
                    .map(xy -> new Vec2(xy[0], xy[1]))
                    .toList());
        } catch (IllegalArgumentException e) {
            throw region.error("ignore: " + e.getMessage());
        }
    }
}
