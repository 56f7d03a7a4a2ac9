package org.grouptrack.agent.detector;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.ImageSize;

/** An ONNX model that takes a batch of colour images as 32-bit floats, run on the CPU one image at a time. */
public final class OnnxModel implements AutoCloseable {
    /** Each camera has a model of its own, and small models gain little from more. */
    private static final int THREADS =
            Math.max(1, Math.min(4, Runtime.getRuntime().availableProcessors() / 2));

    private final Path file;
    private final OrtSession session;
    private final String inputName;
    private final long[] inputShape;

    /** The first output for one image, with the batch dimension removed from its shape. */
    public record Output(long[] shape, float[] values) {}

    private OnnxModel(Path file, OrtSession session, String inputName, long[] inputShape) {
        this.file = file;
        this.session = session;
        this.inputName = inputName;
        this.inputShape = inputShape;
    }

    /** Loads a model. The usual size stands in where the model leaves its input's size open. */
    public static OnnxModel load(Path file, ImageSize usualSize) {
        if (!Files.isRegularFile(file)) {
            throw BadInputException.in(file, "no such model file");
        }
        OrtEnvironment environment = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            environment.setTelemetry(false);
            options.setIntraOpNumThreads(THREADS);
            options.addConfigEntry("session.intra_op.allow_spinning", "0");
            OrtSession session = environment.createSession(file.toString(), options);
            for (NodeInfo input : session.getInputInfo().values()) {
                if (session.getNumInputs() == 1
                        && input.getInfo() instanceof TensorInfo tensor
                        && takesImages(tensor)) {
                    long[] stated = tensor.getShape();
                    long[] shape = {
                        Math.max(1, stated[0]),
                        3,
                        stated[2] > 0 ? stated[2] : usualSize.height(),
                        stated[3] > 0 ? stated[3] : usualSize.width()
                    };
                    return new OnnxModel(file, session, input.getName(), shape);
                }
            }
            session.close();
            throw BadInputException.in(
                    file, "the model needs one input of 32-bit floats, shaped [n, 3, height, width]");
        } catch (OrtException e) {
            throw BadInputException.in(file, "not a usable ONNX model: " + firstLine(e));
        }
    }

    private static boolean takesImages(TensorInfo tensor) {
        long[] shape = tensor.getShape();
        return tensor.type == OnnxJavaType.FLOAT && shape.length == 4 && (shape[1] == 3 || shape[1] < 0);
    }

    public ImageSize inputSize() {
        return new ImageSize((int) inputShape[3], (int) inputShape[2]);
    }

    /** Runs the model on three planes of the input's size. */
    public Output run(float[] planes) {
        int batch = (int) inputShape[0];
        FloatBuffer input = FloatBuffer.wrap(batch == 1 ? planes : Arrays.copyOf(planes, batch * planes.length));
        try (OnnxTensor tensor = OnnxTensor.createTensor(OrtEnvironment.getEnvironment(), input, inputShape);
                OrtSession.Result result = session.run(Map.of(inputName, tensor))) {
            if (!(result.get(0) instanceof OnnxTensor output)
                    || output.getInfo().type != OnnxJavaType.FLOAT
                    || output.getInfo().getShape().length < 2) {
                throw error("the model's first output is not a batch of 32-bit floats");
            }
            FloatBuffer buffer = output.getFloatBuffer();
            float[] values = new float[buffer.remaining() / batch];
            buffer.get(values);
            long[] shape = output.getInfo().getShape();
            return new Output(Arrays.copyOfRange(shape, 1, shape.length), values);
        } catch (OrtException e) {
            throw error("the model cannot be run: " + firstLine(e));
        }
    }

    /** Blames the model's file. */
    public BadInputException error(String cause) {
        return BadInputException.in(file, cause);
    }

    private static String firstLine(OrtException e) {
        return String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    }

    @Override
    public void close() {
        try {
            session.close();
        } catch (OrtException e) {
            throw new IllegalStateException("cannot release " + file, e);
        }
    }
}
