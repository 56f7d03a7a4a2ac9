package org.grouptrack.agent.detector;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.grouptrack.core.tracking.ImageSize;

/** What Ultralytics' and YOLOv5's exporters write into a model. Each value is as Python prints it. */
record ModelMetadata(Map<String, String> values) {
    private static final Pattern SIZE = Pattern.compile("[\\[(]\\s*([1-9]\\d{1,3})\\s*,\\s*([1-9]\\d{1,3})\\s*[\\])]");
    private static final Pattern NAME = Pattern.compile("(?:['\"]?(\\d{1,6})['\"]?\\s*:\\s*)?(['\"])(.*?)\\2");
    private static final Pattern NMS = Pattern.compile("['\"]nms['\"]\\s*:\\s*[Tt]rue");

    /** The size at which the model was exported. */
    Optional<ImageSize> inputSize() {
        Matcher size = SIZE.matcher(text("imgsz"));
        return size.matches()
                ? Optional.of(new ImageSize(Integer.parseInt(size.group(2)), Integer.parseInt(size.group(1))))
                : Optional.empty();
    }

    /** The classes' names by index, from a dictionary or a list; empty when the model has none. */
    SortedMap<Integer, String> classNames() {
        SortedMap<Integer, String> names = new TreeMap<>();
        for (Matcher name = NAME.matcher(text("names")); name.find(); ) {
            names.put(name.group(1) == null ? names.size() : Integer.parseInt(name.group(1)), name.group(3));
        }
        return names;
    }

    /** Such as {@code detect}, {@code pose} or {@code classify}; empty when not stated. */
    String task() {
        return text("task");
    }

    /** Whether one of these exporters made the model. All their YOLO models take RGB from 0 to 1. */
    boolean isUltralytics() {
        return text("author").equalsIgnoreCase("Ultralytics")
                || (values.containsKey("stride") && values.containsKey("names"));
    }

    /** Whether the model picks its final boxes itself. */
    boolean isEndToEnd() {
        return text("end2end").equalsIgnoreCase("true")
                || NMS.matcher(text("args")).find();
    }

    boolean isRtDetr() {
        return text("head").equals("RTDETRDecoder") || text("description").matches("(?is)Ultralytics rt-?detr.*");
    }

    private String text(String key) {
        return values.getOrDefault(key, "").strip();
    }
}
