package org.grouptrack.cli.query;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.service.api.Json;
import org.grouptrack.service.internal.answers.Annotations;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.RejectedRecord;
import org.grouptrack.v1.Tracklet;
import org.grouptrack.v1.Visit;
import org.grouptrack.wire.Topics;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code grouptrack decode}. */
@Command(
        name = "decode",
        description = "Prints a topic's values as JSON, one to a line. It reads them from kcat, each after its length.",
        footer =
                "%nExample:%n  kcat -C -b 127.0.0.1:9092 -t grouptrack.campus.alerts -uq -f '%%R%%s' | grouptrack decode alerts")
final class DecodeCommand implements Callable<Integer> {

    private static final Map<String, Message> TYPES = new TreeMap<>(Map.of(
            "tracklets", Tracklet.getDefaultInstance(),
            "observations", CameraRecord.getDefaultInstance(),
            "identities", Identity.getDefaultInstance(),
            "visits", Visit.getDefaultInstance(),
            "identity-events", IdentityEvent.getDefaultInstance(),
            "cameras", CameraStatus.getDefaultInstance(),
            "rejected", RejectedRecord.getDefaultInstance(),
            "erasures", Erasure.getDefaultInstance(),
            "alerts", Alert.getDefaultInstance()));

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "TOPIC", description = "The topic's name, or its last part, such as identity-events.")
    private String topic;

    @Override
    public Integer call() throws IOException {
        decode(topic, new BufferedInputStream(System.in), spec.commandLine().getOut());
        return ExitCode.OK;
    }

    /** Tombstones, which kcat gives a length of -1, are passed over. */
    static void decode(String topic, InputStream in, PrintWriter out) throws IOException {
        String name = topic.substring(topic.lastIndexOf('.') + 1);
        Message type = TYPES.get(name);
        if (type == null) {
            throw new BadInputException(
                    "there is no topic " + Names.quote(name) + Names.suggestion(name, TYPES.keySet()));
        }
        // Checking for errors flushes, and ends the command when its reader has gone.
        for (long record = 1; !out.checkError() && !System.out.checkError(); record++) {
            byte[] head = in.readNBytes(Integer.BYTES);
            if (head.length == 0) {
                return;
            }
            int length = head.length < Integer.BYTES
                    ? Integer.MIN_VALUE
                    : ByteBuffer.wrap(head).getInt();
            if (length < -1 || length > Topics.MAX_BATCH_BYTES) {
                throw fault(record, "does not start with its length; give kcat -f '%R%s'");
            }
            byte[] value = in.readNBytes(Math.max(0, length));
            if (value.length < length) {
                throw fault(record, "is cut short");
            }
            try {
                if (length > 0) {
                    out.println(Json.of(
                            Annotations.addTo((Message) type.getParserForType().parseFrom(value))));
                }
            } catch (InvalidProtocolBufferException e) {
                throw fault(record, "is no " + type.getDescriptorForType().getName());
            }
        }
    }

    private static BadInputException fault(long record, String cause) {
        return BadInputException.in("standard input", "record " + record + " " + cause);
    }
}
