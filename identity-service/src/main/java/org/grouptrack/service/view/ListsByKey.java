package org.grouptrack.service.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Short immutable lists by key. A reader sees a list wholly before or wholly after a change. */
final class ListsByKey<V> {
    private final Map<String, List<V>> lists = new ConcurrentHashMap<>();

    List<V> get(String key) {
        return lists.getOrDefault(key, List.of());
    }

    /** Takes one value out and puts another in, in one step. */
    void swap(String key, @Nullable V out, @Nullable V in) {
        List<V> changed = new ArrayList<>(get(key));
        changed.removeIf(value -> value == out);
        if (in != null) {
            changed.add(in);
        }
        if (changed.isEmpty()) {
            lists.remove(key);
        } else {
            lists.put(key, List.copyOf(changed));
        }
    }
}
