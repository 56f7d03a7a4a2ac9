package org.grouptrack.linker.state.internal;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Function;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.linker.state.RecordReader;

/** The bytes of a stored record: the version byte 2 and a message. Version 1 is what {@link RecordReader} reads. */
public final class RecordFormat {
    private static final int VERSION = 2;

    private RecordFormat() {}

    public static byte[] encode(MessageLite message) {
        byte[] bytes = new byte[1 + message.getSerializedSize()];
        bytes[0] = VERSION;
        try {
            message.writeTo(CodedOutputStream.newInstance(bytes, 1, bytes.length - 1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes;
    }

    /**
     * Decodes one whole record of either version.
     *
     * @param fromMessage throws an {@link IllegalArgumentException} for a message that makes no sense
     * @throws BadInputException when the record is damaged, or of a newer format than this program knows
     */
    public static <M, T> T decode(
            byte[] bytes, Function<RecordReader, T> version1Reader, Parser<M> parser, Function<M, T> fromMessage) {
        int version = bytes.length == 0 ? 0 : Byte.toUnsignedInt(bytes[0]);
        if (version < VERSION) {
            return RecordReader.decode(bytes, version1Reader);
        }
        if (version > VERSION) {
            throw new BadInputException("a linker record has format version " + version
                    + ", but this program reads up to " + VERSION + "; upgrade GroupTrack");
        }
        try {
            return fromMessage.apply(parser.parseFrom(bytes, 1, bytes.length - 1));
        } catch (InvalidProtocolBufferException e) {
            throw new BadInputException(
                    "a linker record is damaged: it ends too soon, or does not have the form of its version");
        } catch (IllegalArgumentException e) {
            throw new BadInputException("a linker record is damaged: " + e.getMessage());
        }
    }
}
