package org.grouptrack.cli.site;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Conventions;
import org.grouptrack.core.site.Conventions.BoxForm;
import org.grouptrack.core.site.Conventions.Length;
import org.grouptrack.core.site.Conventions.Ticks;
import org.grouptrack.core.site.Source;
import org.grouptrack.core.site.Source.Kind;
import org.grouptrack.core.site.Source.Timing;
import org.grouptrack.core.tracking.ImageSize;

/** Reads the {@code source} section of a site file. No message quotes an address, which may hold a password. */
final class SourceSection {
    private static final List<String> KEYS = List.of(
            "observations",
            "tracks",
            "video",
            "detections",
            "deepstream",
            "detector",
            "embedder",
            "fps",
            "start",
            "offset",
            "size",
            "sensor",
            "units",
            "time-unit",
            "boxes",
            "class",
            "stride",
            "first-frame",
            "keep-ids",
            "hardware-decoding",
            "certificate",
            "certificate-name");

    /** What a file of detections takes, alone or beside a video. */
    private static final List<String> DETECTION_FILE_KEYS =
            List.of("fps", "start", "offset", "size", "boxes", "class", "stride", "first-frame", "keep-ids");

    private SourceSection() {}

    static Source read(YamlValue value) {
        return value.section(KEYS, SourceSection::source);
    }

    /** The cameras, with recordings set to play from now if any of them is live. */
    static List<Camera> onOneClock(List<Camera> cameras) {
        if (cameras.stream().flatMap(camera -> camera.source().stream()).noneMatch(Source::isLive)) {
            return cameras;
        }
        return cameras.stream()
                .map(camera -> new Camera(
                        camera.id(),
                        camera.name(),
                        camera.zone(),
                        camera.view(),
                        camera.source().map(Source::besideLiveCameras),
                        camera.calibration(),
                        camera.tracking(),
                        camera.ignore()))
                .toList();
    }

    private static Source source(YamlSection section) {
        Kind kind = kind(section);
        boolean startsNow = section.optional("start")
                .filter(start -> start.text().equalsIgnoreCase("now"))
                .isPresent();
        ModelSection detector = ModelSection.detector(section);
        ModelSection embedder = ModelSection.embedder(section);
        Source source = new Source(
                kind,
                location(kind, section.required(key(kind))),
                new Timing(
                        optional(section.optional("fps").map(YamlValue::number)),
                        optional(section.optional("start")
                                .filter(start -> !startsNow)
                                .map(YamlValue::time)),
                        startsNow,
                        section.optional("offset")
                                .map(offset -> offset.signedDuration().toNanos() / 1e9)
                                .orElse(0.0)),
                kind == Kind.VIDEO ? path(section, "detections") : Optional.empty(),
                detector.model(),
                embedder.model(),
                section.optional("size").map(CalibrationSection::size).orElse(ImageSize.UNKNOWN),
                section.optional("sensor").map(YamlValue::text),
                conventions(kind, section),
                detector.options(),
                embedder.options(),
                VideoSection.read(section));
        List<String> useful = Stream.concat(usefulKeys(source).stream(), VideoSection.usefulKeys(source).stream())
                .toList();
        for (String key : KEYS) {
            if (!key.equals(key(kind))
                    && !useful.contains(key)
                    && section.optional(key).isPresent()) {
                throw section.required(key)
                        .error(key + " does not apply to this source; beside " + key(kind) + " it takes "
                                + String.join(", ", useful));
            }
        }
        return source;
    }

    private static Conventions conventions(Kind kind, YamlSection section) {
        Optional<Ticks> ticks = section.optional("time-unit").map(value -> value.as(Ticks::parse));
        Optional<YamlValue> fps = section.optional("fps");
        if ((kind == Kind.TRACKS || kind == Kind.OBSERVATIONS) && fps.isPresent()) {
            if (ticks.isPresent()) {
                throw fps.get().error("fps replaces time-unit; give one of them");
            }
            ticks = Optional.of(new Ticks(fps.get().number(), true));
        }
        return new Conventions(
                section.optional("units").map(value -> value.as(Length::parse)),
                ticks,
                section.optional("boxes").map(value -> value.as(BoxForm::parse)),
                section.optional("class").stream()
                        .flatMap(value -> value.isList() ? value.list().stream() : Stream.of(value))
                        .map(YamlValue::text)
                        .toList(),
                section.optional("stride")
                        .map(value -> value.integer(1, Conventions.LONGEST_STRIDE))
                        .orElse(1),
                section.optional("first-frame")
                        .map(value -> OptionalLong.of(value.integer(0, Integer.MAX_VALUE)))
                        .orElse(OptionalLong.empty()),
                section.optional("keep-ids").map(YamlValue::flag).orElse(false));
    }

    private static Kind kind(YamlSection section) {
        boolean hasVideo = section.optional("video").isPresent();
        List<Kind> named = List.of(Kind.values()).stream()
                .filter(kind -> section.optional(key(kind)).isPresent() && !(hasVideo && kind == Kind.DETECTIONS))
                .toList();
        if (named.size() != 1) {
            throw section.error("a source needs exactly one of observations, tracks, video, detections, deepstream");
        }
        return named.get(0);
    }

    private static String location(Kind kind, YamlValue value) {
        if (kind == Kind.VIDEO && value.isList()) {
            return VideoSection.clips(value).get(0);
        }
        String text = value.text();
        if (kind == Kind.DEEPSTREAM) {
            if (!text.matches("[A-Za-z0-9._-]{1,249}")) {
                throw value.error("deepstream needs the name of a Kafka topic");
            }
            return text;
        }
        if (!FrameSource.isAddress(text) && !text.matches("(?is)(rtsp|http)s?:.*")) {
            return value.path().toString();
        }
        if (kind != Kind.VIDEO || !text.matches("(?is)(rtsp|http)s?://.+")) {
            throw value.error(key(kind)
                    + (kind == Kind.VIDEO ? " needs a path, rtsp://HOST/PATH or http://HOST/PATH" : " needs a path"));
        }
        return value.textWithFiles();
    }

    private static List<String> usefulKeys(Source source) {
        return switch (source.kind()) {
            case OBSERVATIONS -> List.of("units", "time-unit", "fps", "offset");
            case TRACKS -> List.of("units", "time-unit", "fps", "offset", "class");
            case DETECTIONS ->
                Stream.concat(DETECTION_FILE_KEYS.stream(), Stream.of("time-unit"))
                        .toList();
            case DEEPSTREAM -> List.of("fps", "offset", "size", "sensor", "keep-ids");
            case VIDEO -> {
                if (source.isStream()) {
                    yield List.of("detector", "embedder", "fps", "offset");
                }
                yield source.detections().isEmpty()
                        ? List.of("detector", "embedder", "fps", "start", "offset")
                        : Stream.concat(Stream.of("detections", "embedder"), DETECTION_FILE_KEYS.stream())
                                .toList();
            }
        };
    }

    private static String key(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private static Optional<String> path(YamlSection section, String key) {
        return section.optional(key).map(value -> value.path().toString());
    }

    private static OptionalDouble optional(Optional<Double> number) {
        return number.map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }
}
