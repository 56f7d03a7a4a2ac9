package org.grouptrack.service.api;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** A place in the events topic as text: a version, the number of partitions, and the next offset of each. */
final class ResumeToken {
    private static final int VERSION = 1;

    private ResumeToken() {}

    static String of(List<Long> place) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CodedOutputStream out = CodedOutputStream.newInstance(bytes, 64);
        try {
            out.writeUInt32NoTag(VERSION);
            out.writeUInt32NoTag(place.size());
            for (long offset : place) {
                out.writeUInt64NoTag(offset);
            }
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    }

    /** The place that a token holds; empty for no token. */
    static List<Long> parse(String token) {
        if (token.isEmpty()) {
            return List.of();
        }
        try {
            CodedInputStream in =
                    CodedInputStream.newInstance(Base64.getUrlDecoder().decode(token));
            int version = in.readUInt32();
            int count = in.readUInt32();
            List<Long> place = new ArrayList<>();
            while (!in.isAtEnd()) {
                place.add(in.readUInt64());
            }
            if (version == VERSION && count > 0 && count == place.size()) {
                return place;
            }
        } catch (IOException | IllegalArgumentException e) {
            throw Requests.invalid("resume_token is damaged");
        }
        throw Requests.invalid("resume_token is not one that this version gave out");
    }
}
