package org.grouptrack.agent.appearance;

import java.nio.file.Path;
import java.util.Arrays;
import org.grouptrack.agent.detector.OnnxModel;
import org.grouptrack.agent.models.internal.InputLevels;
import org.grouptrack.agent.models.internal.KnownModel;
import org.grouptrack.agent.models.internal.ModelCache;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.site.ModelOptions;
import org.grouptrack.core.site.ModelOptions.Normalisation;
import org.grouptrack.core.tracking.ImageSize;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A re-identification model, such as OSNet: a crop, by default standardised as for ImageNet, in; one vector out. */
final class Embedder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Embedder.class);
    private static final ImageSize USUAL_INPUT = new ImageSize(128, 256);

    /** Beyond any re-identification model in use; a longer output is a detector's or a feature map. */
    private static final int LONGEST = 4096;

    private final OnnxModel model;
    private final InputLevels levels;
    private final float[] planes;

    private Embedder(OnnxModel model, Normalisation normalisation) {
        this.model = model;
        levels = new InputLevels(normalisation);
        planes = new float[3 * model.inputSize().width() * model.inputSize().height()];
        OnnxModel.Output output = model.run(planes);
        if (output.values().length != output.shape()[0] || output.values().length > LONGEST) {
            throw model.error("an embedder gives one vector per image, but the model's output is "
                    + Arrays.toString(output.shape()));
        }
    }

    static Embedder load(Path file, ModelOptions options) {
        OnnxModel model = OnnxModel.load(file, USUAL_INPUT, options.providers());
        try {
            Embedder embedder = new Embedder(model, options.normalisation().orElse(Normalisation.IMAGENET));
            if (options.normalisation().isEmpty()
                    && !KnownModel.isAnyIn(ModelCache.usual().find(file))) {
                LOG.warn("{}: assuming that it takes imagenet; state what is right (--embedder-normalisation)", file);
            }
            return embedder;
        } catch (RuntimeException e) {
            model.close();
            throw e;
        }
    }

    /** A person's vector, of unit length. */
    float[] embed(Picture picture, Box box) {
        ImageSize size = model.inputSize();
        byte[] rgb = picture.resample(box, size.width(), size.height()).rgb();
        int pixels = rgb.length / 3;
        for (int c = 0; c < 3; c++) {
            float[] values = levels.values(c);
            int colour = levels.colour(c);
            for (int i = 0; i < pixels; i++) {
                planes[c * pixels + i] = values[rgb[3 * i + colour] & 0xff];
            }
        }
        return UnitVectors.normalise(model.run(planes).values());
    }

    @Override
    public void close() {
        model.close();
    }
}
