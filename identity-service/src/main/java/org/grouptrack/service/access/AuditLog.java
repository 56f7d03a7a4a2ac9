package org.grouptrack.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.grpc.Status;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.grouptrack.core.input.BadInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records who asked for what, one JSON object a line. All but printable ASCII is escaped, so that no text in a request
 * can forge a line or steer a terminal.
 */
public final class AuditLog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AuditLog.class);
    private static final ObjectMapper JSON =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    /** Longer than any id; it keeps a caller from filling the disk with long requests. */
    private static final int LONGEST_TEXT = 300;

    private final @Nullable OutputStream file;
    private final boolean recordsReads;
    private final Counter failures;

    /** Without a file or tokens nobody has a name, and only refusals and erasures are worth standard error. */
    AuditLog(Optional<Path> path, boolean hasTokens, MeterRegistry meters) {
        this.file = path.map(AuditLog::open).orElse(null);
        this.recordsReads = path.isPresent() || hasTokens;
        this.failures = meters.counter("grouptrack.service.audit.failures");
    }

    /** A plain stream, not a channel: interrupting one writer would close a channel for all. */
    private static OutputStream open(Path path) {
        try {
            if (!Files.exists(path)
                    && FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            return new FileOutputStream(path.toFile(), true);
        } catch (IOException e) {
            throw BadInputException.in(path, "the audit log cannot be written: " + FileFaults.describe(e));
        }
    }

    /** Whether {@link #record} wants to hear of calls that change nothing and were let in. */
    public boolean recordsReads() {
        return recordsReads;
    }

    public void record(ServiceRequestContext context, String call, Map<String, String> request, Status.Code outcome) {
        Caller caller = Caller.of(context);
        ObjectNode entry = JSON.createObjectNode()
                .put("time", Instant.now().toString())
                .put("caller", caller.name())
                .put("role", caller.role().name().toLowerCase(Locale.ROOT))
                .put("address", context.remoteAddress().getAddress().getHostAddress())
                .put("call", shorten(call));
        ObjectNode fields = entry.putObject("request");
        request.forEach((name, value) -> fields.put(name, shorten(value)));
        try {
            write(JSON.writeValueAsString(entry.put("status", outcome.name())));
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("a tree of strings could not be written as JSON", e);
        }
    }

    private synchronized void write(String line) {
        if (file == null) {
            LOG.info("{}", line);
            return;
        }
        try {
            file.write((line + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            failures.increment();
            LOG.error("The audit log cannot be written ({}): {}", e.getMessage(), line);
        }
    }

    private static String shorten(String text) {
        return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
    }

    @Override
    public synchronized void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            LOG.error("The audit log could not be closed: {}", e.getMessage());
        }
    }
}
