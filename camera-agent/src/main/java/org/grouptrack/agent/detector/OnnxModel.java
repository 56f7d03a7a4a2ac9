package org.grouptrack.agent.detector;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.grouptrack.agent.models.internal.ModelCache;
import org.grouptrack.agent.models.internal.SharedSession;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.ModelOptions.Provider;
import org.grouptrack.core.tracking.ImageSize;

/**
 * An ONNX model that takes a batch of colour images as 32-bit floats, run one image at a time. All that load the same
 * file share one copy of it.
 */
public final class OnnxModel implements AutoCloseable {
    private final Path file;
    private final SharedSession session;
    private final ModelMetadata metadata;
    private final String inputName;
    private final int batch;
    private FloatBuffer input = FloatBuffer.allocate(0);
    private final ImageSize inputSize;

    /** The first output for one image, with the batch dimension removed from its shape. */
    public record Output(long[] shape, float[] values) {}

    private OnnxModel(Path file, SharedSession session, ImageSize usualSize) throws OrtException {
        this.file = file;
        this.session = session;
        metadata = new ModelMetadata(session.session().getMetadata().getCustomMetadata());
        List<NodeInfo> inputs = List.copyOf(session.session().getInputInfo().values());
        if (inputs.size() != 1 || !(inputs.get(0).getInfo() instanceof TensorInfo tensor) || !takesImages(tensor)) {
            throw error("the model needs one input of 32-bit floats, shaped [n, 3, height, width]");
        }
        long[] stated = tensor.getShape();
        ImageSize open = metadata.inputSize().orElse(usualSize);
        inputName = inputs.get(0).getName();
        batch = (int) Math.max(1, stated[0]);
        inputSize = new ImageSize(
                stated[3] > 0 ? (int) stated[3] : open.width(), stated[2] > 0 ? (int) stated[2] : open.height());
    }

    /**
     * Loads a model to run on the processor. The usual size stands in where the model leaves its input's size open.
     *
     * @param file the model, or the name of one that {@code grouptrack models get} has fetched
     */
    public static OnnxModel load(Path file, ImageSize usualSize) {
        return load(file, usualSize, List.of());
    }

    /** Loads a model to run on the first of the providers that can, or else on the processor. */
    public static OnnxModel load(Path file, ImageSize usualSize, List<Provider> providers) {
        Path found = ModelCache.usual().find(file);
        try {
            SharedSession session = SharedSession.open(found, providers);
            try {
                return new OnnxModel(found, session, usualSize);
            } catch (OrtException | RuntimeException e) {
                session.close();
                throw e;
            }
        } catch (OrtException e) {
            throw BadInputException.in(found, "not a usable ONNX model: " + SharedSession.reason(e));
        }
    }

    private static boolean takesImages(TensorInfo tensor) {
        long[] shape = tensor.getShape();
        return tensor.type == OnnxJavaType.FLOAT && shape.length == 4 && (shape[1] == 3 || shape[1] < 0);
    }

    public ImageSize inputSize() {
        return inputSize;
    }

    /** Runs the model on three planes of the input's size. */
    public Output run(float[] planes) {
        Output all = runBatch(planes);
        return new Output(
                Arrays.copyOfRange(all.shape(), 1, all.shape().length),
                batch == 1 ? all.values() : Arrays.copyOf(all.values(), all.values().length / batch));
    }

    /** The first output as the model gives it, for a batch whose first image is the planes. */
    synchronized Output runBatch(float[] planes) {
        if (input.capacity() != batch * planes.length) {
            // ONNX Runtime would copy a heap buffer to a new direct one in every run, to be freed only by a collection.
            input = ByteBuffer.allocateDirect(Float.BYTES * batch * planes.length)
                    .order(ByteOrder.nativeOrder())
                    .asFloatBuffer();
        }
        input.put(0, planes);
        long[] shape = {batch, 3, inputSize.height(), inputSize.width()};
        try (OnnxTensor tensor = OnnxTensor.createTensor(OrtEnvironment.getEnvironment(), input, shape);
                OrtSession.Result result = session.run(Map.of(inputName, tensor))) {
            if (!(result.get(0) instanceof OnnxTensor output)
                    || output.getInfo().type != OnnxJavaType.FLOAT
                    || output.getInfo().getShape().length < 2) {
                throw error("the model's first output is not a batch of 32-bit floats");
            }
            // The buffer is a copy on the heap already.
            float[] values = output.getInfo().getNumElements() == 0
                    ? new float[0]
                    : output.getFloatBuffer().array();
            return new Output(output.getInfo().getShape(), values);
        } catch (OrtException e) {
            throw error("the model cannot be run: " + SharedSession.reason(e));
        }
    }

    Path file() {
        return file;
    }

    ModelMetadata metadata() {
        return metadata;
    }

    SharedSession session() {
        return session;
    }

    /** Blames the model's file. */
    public BadInputException error(String cause) {
        return BadInputException.in(file, cause);
    }

    @Override
    public void close() {
        session.close();
    }
}
