package org.grouptrack.agent.detector;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.grouptrack.agent.detector.OnnxModel.Output;
import org.grouptrack.agent.models.internal.InputLevels;
import org.grouptrack.agent.models.internal.KnownModel;
import org.grouptrack.core.site.ModelOptions;
import org.grouptrack.core.site.ModelOptions.Layout;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A YOLO model of any layout: planes of its input in, people out. It keeps no state between runs. */
final class DetectorModel implements AutoCloseable {
    /** The grey with which every family pads its input. */
    static final int PADDING_LEVEL = 114;

    private static final Logger LOG = LoggerFactory.getLogger(DetectorModel.class);
    private static final ImageSize USUAL_INPUT = new ImageSize(640, 640);

    /** Association uses weak boxes to follow half-hidden people; this is ByteTrack's floor. */
    private static final double LEAST_SCORE = 0.1;

    /** The overlap at which the families' reference code calls two boxes one person. */
    private static final double DUPLICATE_OVERLAP = 0.45;

    private final OnnxModel model;
    private final DetectorFormat format;
    private final InputLevels levels;
    private final OutputDecoder decoder;

    private DetectorModel(OnnxModel model, ModelOptions stated) {
        this.model = model;
        Output trial = model.runBatch(new float[3 * input().width() * input().height()]);
        try {
            OutputTable table = OutputTable.of(trial)
                    .orElseThrow(() -> new IllegalArgumentException(LayoutEvidence.unknown(input())));
            format = DetectorFormat.of(stated, model.metadata(), table, input());
        } catch (IllegalArgumentException e) {
            throw model.error("the model's output " + Arrays.toString(trial.shape()) + " " + e.getMessage());
        }
        levels = new InputLevels(format.normalisation());
        decoder = new OutputDecoder(format.layout(), format.person(), LEAST_SCORE);
        if (model.session().isOnlyHolder() && !KnownModel.isAnyIn(model.file())) {
            tellFormat();
        }
    }

    /** Loads a file, or a fetched model by its name. One that is missing or cannot be read is bad input. */
    static DetectorModel load(Path file, ModelOptions stated) {
        OnnxModel model = OnnxModel.load(file, USUAL_INPUT, stated.providers());
        try {
            return new DetectorModel(model, stated);
        } catch (RuntimeException e) {
            model.close();
            throw e;
        }
    }

    private void tellFormat() {
        if (format.assumptions().isEmpty()) {
            LOG.info(
                    "{}: read as layout {}, taking {}, with class {} as the person",
                    model.file(),
                    format.layout(),
                    format.normalisation(),
                    format.person());
        } else {
            LOG.warn(
                    "{}: read as layout {}, assuming {}; the model does not say, so state what is right",
                    model.file(),
                    format.layout(),
                    String.join(" and ", format.assumptions()));
        }
    }

    DetectorFormat format() {
        return format;
    }

    ImageSize input() {
        return model.inputSize();
    }

    /** How pixels become the planes of the input. */
    InputLevels levels() {
        return levels;
    }

    /** Whether the model was trained on pictures padded evenly, as opposed to right and below. */
    boolean isCentred() {
        return format.layout() != Layout.YOLOX;
    }

    /** The people in three planes of the input's size, in its pixels, each once and the surest first. */
    List<Detection> people(float[] planes) {
        OutputTable table = OutputTable.of(model.runBatch(planes))
                .orElseThrow(() -> model.error("the shape of the model's output has changed"));
        return withoutDuplicates(decoder.decode(table, input()));
    }

    /** Keeps each box, surest first, that overlaps no kept one much. */
    static List<Detection> withoutDuplicates(List<Detection> candidates) {
        List<Detection> kept = new ArrayList<>();
        candidates.stream()
                .sorted(Comparator.comparingDouble(Detection::score).reversed())
                .forEachOrdered(next -> {
                    if (kept.stream().noneMatch(surer -> surer.box().overlap(next.box()) > DUPLICATE_OVERLAP)) {
                        kept.add(next);
                    }
                });
        return kept;
    }

    @Override
    public void close() {
        model.close();
    }
}
