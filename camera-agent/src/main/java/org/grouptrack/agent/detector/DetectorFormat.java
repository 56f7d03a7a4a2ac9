package org.grouptrack.agent.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.regex.Pattern;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.ModelOptions;
import org.grouptrack.core.site.ModelOptions.Layout;
import org.grouptrack.core.site.ModelOptions.Normalisation;
import org.grouptrack.core.tracking.ImageSize;

/**
 * How a detector is fed and read. Each part comes from what the user states, else from the model's metadata, else from
 * its output for a trial picture. What is only the habit of a family of models is listed as assumed.
 *
 * @param person the index of the class that is the person
 * @param assumptions what the user should be told, and can correct by stating it
 */
record DetectorFormat(Layout layout, Normalisation normalisation, int person, List<String> assumptions) {
    private static final Pattern PERSON = Pattern.compile("(?i)persons?|people|pedestrians?|humans?");

    /**
     * Works out a model's format.
     *
     * @throws IllegalArgumentException if the output fits no layout, or several, or not the stated one
     */
    static DetectorFormat of(ModelOptions stated, ModelMetadata metadata, OutputTable trial, ImageSize input) {
        LayoutEvidence evidence = new LayoutEvidence(metadata, trial, input);
        Layout layout = stated.layout().orElseGet(evidence::recognise);
        int classes = evidence.classes(layout);
        List<String> assumptions = new ArrayList<>();
        Normalisation usual = layout == Layout.YOLOX ? Normalisation.BGR_0_255 : Normalisation.RGB_0_1;
        if (stated.normalisation().isEmpty() && (layout == Layout.YOLOX || !metadata.isUltralytics())) {
            assumptions.add("that it takes " + usual + " (--detector-normalisation)");
        }
        int person = stated.personClass().orElseGet(() -> person(metadata.classNames(), classes, assumptions));
        if (person >= classes) {
            throw new IllegalArgumentException(
                    "has scores for " + classes + " classes, counted from 0, and so no class " + person);
        }
        return new DetectorFormat(layout, stated.normalisation().orElse(usual), person, List.copyOf(assumptions));
    }

    private static int person(SortedMap<Integer, String> names, int classes, List<String> assumptions) {
        Optional<Integer> named = names.entrySet().stream()
                .filter(name -> PERSON.matcher(name.getValue().strip()).matches())
                .map(Map.Entry::getKey)
                .findFirst();
        if (named.isEmpty() && (classes > 1 || !names.isEmpty())) {
            String name = names.containsKey(0) ? ", " + Names.quote(names.get(0)) + "," : "";
            assumptions.add("that class 0" + name + " is the person (--detector-class)");
        }
        return named.orElse(0);
    }
}
