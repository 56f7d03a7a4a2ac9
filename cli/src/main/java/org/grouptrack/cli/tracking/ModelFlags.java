package org.grouptrack.cli.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.ModelOptions;
import org.grouptrack.core.site.ModelOptions.Layout;
import org.grouptrack.core.site.ModelOptions.Normalisation;
import org.grouptrack.core.site.ModelOptions.Provider;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that state how the detector and the embedder are fed, read and run. */
final class ModelFlags {
    @Option(
            names = "--detector-layout",
            paramLabel = "LAYOUT",
            description = "yolox, yolov5, yolov8, corners or yolov7-nms. Default: from the model.")
    @Nullable
    String layout;

    @Option(
            names = "--detector-normalisation",
            paramLabel = "FORM",
            description = "rgb-0-1, rgb-0-255, bgr-0-1, bgr-0-255 or imagenet. Default: the layout's usual one.")
    @Nullable
    String normalisation;

    @Option(
            names = "--detector-class",
            paramLabel = "N",
            description = "The detector's class that is the person. Default: from its class names, or 0.")
    @Nullable
    Integer personClass;

    @Option(names = "--embedder-normalisation", paramLabel = "FORM", description = "Default: imagenet.")
    @Nullable
    String embedderNormalisation;

    @Option(
            names = "--providers",
            paramLabel = "NAME",
            split = ",",
            description = "What runs the models, in order of preference: cuda, tensorrt, openvino, coreml, directml,"
                    + " xnnpack or cpu. The last resort is always cpu.")
    List<String> providers = new ArrayList<>();

    /** Refuses an option that would have no effect. */
    void requireModels(boolean hasDetector, boolean hasEmbedder) {
        if (!hasDetector && (layout != null || normalisation != null || personClass != null)) {
            throw new BadInputException(
                    "--detector-layout, --detector-normalisation and --detector-class need --detector");
        }
        if (!hasEmbedder && embedderNormalisation != null) {
            throw new BadInputException("--embedder-normalisation needs --embedder");
        }
        if (!hasDetector && !hasEmbedder && !providers.isEmpty()) {
            throw new BadInputException("--providers needs --detector or --embedder");
        }
    }

    ModelOptions ofDetector() {
        if (personClass != null && personClass < 0) {
            throw new BadInputException("--detector-class must be 0 or more, but is " + personClass);
        }
        return new ModelOptions(
                parse(layout, Layout::parse),
                parse(normalisation, Normalisation::parse),
                personClass == null ? OptionalInt.empty() : OptionalInt.of(personClass),
                providers());
    }

    ModelOptions ofEmbedder() {
        return new ModelOptions(
                Optional.empty(), parse(embedderNormalisation, Normalisation::parse), OptionalInt.empty(), providers());
    }

    private List<Provider> providers() {
        return providers.stream()
                .flatMap(name -> parse(name, Provider::parse).stream())
                .distinct()
                .toList();
    }

    private static <T> Optional<T> parse(@Nullable String text, Function<String, T> parser) {
        try {
            return Optional.ofNullable(text).map(parser);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }
}
