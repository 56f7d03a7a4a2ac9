package org.grouptrack.cli.site;

import java.util.List;
import java.util.Locale;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.core.site.Source;
import org.grouptrack.core.site.VideoOptions;

/** Reads the keys of a {@code source} that say how its video is fetched and decoded. */
final class VideoSection {
    private VideoSection() {}

    static VideoOptions read(YamlSection source) {
        return new VideoOptions(
                source.optional("video")
                        .filter(YamlValue::isList)
                        .map(VideoSection::clips)
                        .orElse(List.of()),
                source.optional("hardware-decoding")
                        .map(YamlValue::text)
                        .filter(text -> !text.matches("(?i)none|off|no|false")),
                source.optional("certificate").map(VideoSection::certificate),
                source.optional("certificate-name").map(YamlValue::text));
    }

    /** Those of the keys that do something for a source. */
    static List<String> usefulKeys(Source source) {
        if (source.kind() != Source.Kind.VIDEO) {
            return List.of();
        }
        return source.location().matches("(?is)(rtsp|http)s://.*")
                ? List.of("hardware-decoding", "certificate", "certificate-name")
                : List.of("hardware-decoding");
    }

    static List<String> clips(YamlValue list) {
        if (list.list().isEmpty() || list.list().stream().anyMatch(clip -> FrameSource.isAddress(clip.text()))) {
            throw list.error("a list under video needs the paths of one or more clips");
        }
        return list.list().stream().map(clip -> clip.path().toString()).toList();
    }

    private static String certificate(YamlValue value) {
        String word = value.text().toLowerCase(Locale.ROOT);
        return word.equals(VideoOptions.SYSTEM) || word.equals(VideoOptions.UNCHECKED)
                ? word
                : value.path().toAbsolutePath().toString();
    }
}
