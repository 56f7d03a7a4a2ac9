package org.grouptrack.linker.internal.layout;

import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.Stored;
import org.grouptrack.linker.state.internal.RecordFormat;

/** A record whose content is asked for when it is saved. */
final class Saved extends Stored {
    private final String key;
    private final Supplier<MessageLite> content;

    Saved(String key, Supplier<MessageLite> content) {
        this.key = key;
        this.content = content;
    }

    /** The saved messages whose keys have a prefix, in no order. */
    static <M> List<M> read(Map<String, byte[]> saved, String prefix, Parser<M> parser) {
        return saved.entrySet().stream()
                .filter(record -> record.getKey().startsWith(prefix))
                .map(record -> RecordFormat.<M, M>decode(record.getValue(), Saved::none, parser, Function.identity()))
                .toList();
    }

    private static <M> M none(RecordReader version1) {
        throw new BadInputException("a linker record is damaged: format version 1 had no record of a zone's layout");
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    protected MessageLite toMessage() {
        return content.get();
    }
}
