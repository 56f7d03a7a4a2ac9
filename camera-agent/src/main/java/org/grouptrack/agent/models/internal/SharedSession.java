package org.grouptrack.agent.models.internal;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.site.ModelOptions.Provider;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One user's hold on the process's only loaded copy of a model. Any number of threads may run the session at once. It
 * is released when its last holder closes.
 */
public final class SharedSession implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SharedSession.class);

    /** Cameras run the model side by side on their own threads, and small models gain little from more. */
    private static final int THREADS =
            Math.max(1, Math.min(4, Runtime.getRuntime().availableProcessors() / 2));

    private static final Map<Key, Loaded> LOADED = new HashMap<>();

    /** A file that has been replaced is another model. */
    private record Key(Path file, FileTime modified, long bytes, List<Provider> providers) {}

    private static final class Loaded {
        final OrtSession session;
        final Provider provider;
        int holders;

        Loaded(OrtSession session, Provider provider) {
            this.session = session;
            this.provider = provider;
        }
    }

    private final Key key;
    private final Loaded loaded;
    private boolean closed;

    private SharedSession(Key key, Loaded loaded) {
        this.key = key;
        this.loaded = loaded;
    }

    /** Loads a model with the first of the providers that can, or else on the processor, unless it is loaded already. */
    public static SharedSession open(Path file, List<Provider> providers) throws OrtException {
        Key key;
        try {
            key = new Key(file.toRealPath(), Files.getLastModifiedTime(file), Files.size(file), providers);
        } catch (IOException e) {
            throw ModelCache.unreadable(file, e);
        }
        synchronized (LOADED) {
            Loaded loaded = LOADED.get(key);
            if (loaded == null) {
                loaded = load(file, providers);
                LOADED.put(key, loaded);
            }
            loaded.holders++;
            return new SharedSession(key, loaded);
        }
    }

    private static Loaded load(Path file, List<Provider> providers) throws OrtException {
        for (Provider provider : providers) {
            if (provider == Provider.CPU) {
                break;
            }
            try {
                Loaded loaded = load(file, provider);
                LOG.info("{}: runs on {}", file, provider);
                return loaded;
            } catch (OrtException e) {
                int next = providers.indexOf(provider) + 1;
                LOG.warn(
                        "{}: cannot run on {}, and falls back to {}: {}",
                        file,
                        provider,
                        next < providers.size() ? providers.get(next) : Provider.CPU,
                        reason(e));
            }
        }
        return load(file, Provider.CPU);
    }

    private static Loaded load(Path file, Provider provider) throws OrtException {
        OrtEnvironment environment = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
        environment.setTelemetry(false);
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(THREADS);
            // Otherwise the pool's threads poll for work between frames, each using a core.
            options.addConfigEntry("session.intra_op.allow_spinning", "0");
            options.addConfigEntry("session.inter_op.allow_spinning", "0");
            switch (provider) {
                case CPU -> options.addCPU(true);
                case CUDA -> options.addCUDA();
                case TENSORRT -> options.addTensorrt(0);
                case OPENVINO -> options.addOpenVINO("");
                case COREML -> options.addCoreML();
                case DIRECTML -> {
                    options.setMemoryPatternOptimization(false);
                    options.addDirectML(0);
                }
                case XNNPACK -> options.addXnnpack(Map.of("intra_op_num_threads", "1"));
            }
            return new Loaded(environment.createSession(file.toString(), options), provider);
        }
    }

    /** The first line of what ONNX Runtime says. */
    public static String reason(OrtException e) {
        return String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    }

    /** The session, which must be neither closed nor run directly. */
    public OrtSession session() {
        return loaded.session;
    }

    /** What runs the model. */
    public Provider provider() {
        return loaded.provider;
    }

    /** Whether nobody else holds the model, so that what is found out about it has not been logged yet. */
    public boolean isOnlyHolder() {
        synchronized (LOADED) {
            return loaded.holders == 1;
        }
    }

    public OrtSession.Result run(Map<String, OnnxTensor> inputs) throws OrtException {
        if (loaded.provider != Provider.DIRECTML) {
            return loaded.session.run(inputs);
        }
        // DirectML alone allows one run at a time.
        synchronized (loaded) {
            return loaded.session.run(inputs);
        }
    }

    @Override
    public void close() {
        synchronized (LOADED) {
            if (closed) {
                return;
            }
            closed = true;
            if (--loaded.holders == 0) {
                LOADED.remove(key);
                try {
                    loaded.session.close();
                } catch (OrtException e) {
                    throw new IllegalStateException("cannot release " + key.file(), e);
                }
            }
        }
    }
}
