package org.grouptrack.service.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.grouptrack.service.internal.answers.Annotations;
import org.grouptrack.service.view.Position;

/**
 * Cuts one page from a list. A token holds the position of the last record given, never an index, so it works on any
 * replica and while records come and go. It also holds a hash of the filters, to catch a caller who changed them.
 */
final class Paging {
    static final int DEFAULT_SIZE = 100;
    static final int LARGEST_SIZE = 1_000;

    /** Inside the 4 MiB that gRPC clients accept by default. */
    private static final int MOST_BYTES = 3 << 20;

    private static final byte VERSION = 1;

    record Page<T>(List<T> records, String nextToken) {}

    private final int size;
    private final int filters;
    private final Position after;

    /** Reads {@code page_size} and {@code page_token}; the request's other fields are its filters. */
    Paging(Message request) {
        FieldDescriptor sizeField = Requests.field(request, "page_size");
        FieldDescriptor tokenField = Requests.field(request, "page_token");
        int asked = (int) request.getField(sizeField);
        this.size = asked == 0 ? DEFAULT_SIZE : Math.min(asked, LARGEST_SIZE);
        Message rest =
                request.toBuilder().clearField(sizeField).clearField(tokenField).build();
        this.filters = 31 * request.getDescriptorForType().getName().hashCode() + Arrays.hashCode(rest.toByteArray());
        String token = (String) request.getField(tokenField);
        this.after = token.isEmpty() ? Position.TOP : decode(token, filters);
    }

    /** The position that the page starts just after. */
    Position after() {
        return after;
    }

    /** The page at the head of a stream that starts just after {@link #after()}. */
    <T extends Message> Page<T> cut(Stream<T> rest, Function<T, Position> position) {
        List<T> records = new ArrayList<>();
        long[] bytes = {0};
        boolean more = rest.map(Annotations::addTo).anyMatch(record -> {
            bytes[0] += record.getSerializedSize();
            boolean full = records.size() == size || (bytes[0] > MOST_BYTES && !records.isEmpty());
            if (!full) {
                records.add(record);
            }
            return full;
        });
        return new Page<>(records, more ? encode(position.apply(records.get(records.size() - 1))) : "");
    }

    /** The page of a whole list, in the order of a key. */
    <T extends Message> Page<T> cutByKey(Stream<T> all, Function<T, String> key) {
        return cut(
                all.filter(record -> key.apply(record).compareTo(after.id()) > 0)
                        .sorted(Comparator.comparing(key)),
                record -> new Position(0, key.apply(record)));
    }

    private String encode(Position last) {
        byte[] id = last.id().getBytes(UTF_8);
        ByteBuffer token = ByteBuffer.allocate(1 + Integer.BYTES + Double.BYTES + id.length)
                .put(VERSION)
                .putInt(filters)
                .putDouble(last.seconds())
                .put(id);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(token.array());
    }

    private static Position decode(String token, int filters) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(token));
            if (bytes.get() == VERSION && bytes.getInt() == filters) {
                return new Position(bytes.getDouble(), UTF_8.decode(bytes).toString());
            }
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            throw Requests.invalid("page_token is damaged");
        }
        throw Requests.invalid("page_token does not belong to this call with these filters");
    }
}
