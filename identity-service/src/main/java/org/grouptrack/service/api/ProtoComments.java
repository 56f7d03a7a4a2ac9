package org.grouptrack.service.api;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.DescriptorProtos.SourceCodeInfo;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.GenericDescriptor;
import com.google.protobuf.Message;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.v1.ServiceProto;

/** The comments of the protos. Generated classes have none, so the build puts a descriptor set with them beside those. */
record ProtoComments(Map<String, String> byName) {

    static ProtoComments load() {
        try (InputStream in = ServiceProto.class.getResourceAsStream("/grouptrack.binpb")) {
            if (in == null) {
                throw new IllegalStateException("the protos' descriptor set is missing from this build");
            }
            Map<String, String> comments = new HashMap<>();
            for (FileDescriptorProto file : FileDescriptorSet.parseFrom(in).getFileList()) {
                for (SourceCodeInfo.Location place : file.getSourceCodeInfo().getLocationList()) {
                    if (place.hasLeadingComments()) {
                        String text = place.getLeadingComments()
                                .replaceAll("(?m)^ ", "")
                                .strip();
                        comments.put(name(file, place.getPathList()), text.replaceAll("(?<!\n)\n(?!\n)", " "));
                    }
                }
            }
            return new ProtoComments(comments);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The full name of what a path leads to. A path is pairs of a field's number and an index into that field. */
    private static String name(FileDescriptorProto file, List<Integer> path) {
        StringBuilder name = new StringBuilder(file.getPackage());
        Message at = file;
        for (int i = 0; i < path.size(); i += 2) {
            FieldDescriptor field = at.getDescriptorForType().findFieldByNumber(path.get(i));
            if (i + 1 == path.size()
                    || !field.isRepeated()
                    || !(at.getRepeatedField(field, path.get(i + 1)) instanceof Message next)
                    || next.getDescriptorForType().findFieldByName("name") == null) {
                return "";
            }
            at = next;
            name.append('.').append(Requests.text(at, "name"));
        }
        return name.toString();
    }

    /** The comment above a service, call, message, field, enum or value; empty if it has none. */
    String of(GenericDescriptor element) {
        return byName.getOrDefault(element.getFullName(), "");
    }
}
