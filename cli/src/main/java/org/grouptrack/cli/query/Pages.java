package org.grouptrack.cli.query;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.function.Function;

/** Follows page tokens. Every list of the API has its records in field 1, so merging responses joins their pages. */
final class Pages {
    private Pages() {}

    /** One response with up to a limit of records, 0 being none; its token is set if more remain. */
    @SuppressWarnings("unchecked")
    static <Q extends Message, R extends Message> R join(Q request, int limit, Function<Q, R> call) {
        FieldDescriptor size = request.getDescriptorForType().findFieldByName("page_size");
        FieldDescriptor token = request.getDescriptorForType().findFieldByName("page_token");
        int wanted = limit == 0 ? Integer.MAX_VALUE : limit;
        Message.Builder next = request.toBuilder().setField(size, wanted);
        Message.Builder all = call.apply((Q) next.build()).toBuilder();
        FieldDescriptor records = all.getDescriptorForType().findFieldByNumber(1);
        FieldDescriptor nextToken = all.getDescriptorForType().findFieldByName("next_page_token");
        while (all.hasField(nextToken) && all.getRepeatedFieldCount(records) < wanted) {
            next.setField(token, all.getField(nextToken)).setField(size, wanted - all.getRepeatedFieldCount(records));
            all.clearField(nextToken).mergeFrom(call.apply((Q) next.build()));
        }
        return (R) all.build();
    }
}
