package org.grouptrack.agent.files;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.ObjLongConsumer;
import org.grouptrack.core.input.Names;

/** Cuts a file into the texts of its JSON objects: one for each line, or the elements of one array in any layout. */
final class JsonObjects {
    private JsonObjects() {}

    /** Hands over each text with the number of the line on which it starts. */
    static void read(Path file, ObjLongConsumer<String> objects) {
        try (TextFile text = TextFile.open(file)) {
            boolean first = true;
            for (int mark = text.peek(); mark >= 0; mark = text.peek()) {
                if (first && mark == '[') {
                    readArray(text, objects);
                    return;
                }
                String line = Objects.requireNonNullElse(text.nextLine(), "").strip();
                if (!line.isEmpty() && !isComment(line)) {
                    objects.accept(line, text.lineNumber());
                    first = false;
                }
            }
        }
    }

    private static boolean isComment(String line) {
        return line.startsWith("#") || line.startsWith("//");
    }

    private static void readArray(TextFile text, ObjLongConsumer<String> objects) {
        boolean open = false;
        text.beginLine();
        for (int next = text.nextCounted(); next >= 0; next = text.nextCounted()) {
            if (open && next == '{') {
                long line = text.lineNumber();
                objects.accept(restOfObject(text), line);
            } else if (next == (open ? ']' : '[')) {
                open = !open;
            } else if (next == '#' || (next == '/' && text.nextCounted() == '/')) {
                skipRestOfLine(text);
            } else if (!Character.isWhitespace(next) && !(open && next == ',')) {
                throw text.error(
                        "expected an array of JSON objects, but found " + Names.quote(Character.toString(next)));
            }
        }
        if (open) {
            throw text.error("the array is not closed; the file may have been cut off");
        }
    }

    private static void skipRestOfLine(TextFile text) {
        int next = text.nextCounted();
        while (next >= 0 && next != '\n') {
            next = text.nextCounted();
        }
    }

    private static String restOfObject(TextFile text) {
        StringBuilder object = new StringBuilder("{");
        boolean quoted = false;
        boolean escaped = false;
        for (int depth = 1; depth > 0; ) {
            int next = text.nextCounted();
            if (next < 0) {
                throw text.error("an object is not closed; the file may have been cut off");
            }
            boolean indents = !quoted && next == ' ' && Character.isWhitespace(object.charAt(object.length() - 1));
            if (!indents && object.append((char) next).length() > TextFile.MAX_LINE_CHARS) {
                throw text.error("the object is longer than the limit of " + TextFile.MAX_LINE_CHARS + " characters");
            }
            if (!quoted) {
                depth += next == '{' ? 1 : next == '}' ? -1 : 0;
            }
            quoted ^= next == '"' && !escaped;
            escaped = quoted && next == '\\' && !escaped;
        }
        return object.toString();
    }
}
