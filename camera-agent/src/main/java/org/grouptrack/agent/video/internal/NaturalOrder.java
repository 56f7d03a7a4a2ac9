package org.grouptrack.agent.video.internal;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The order of files in which frame2 comes before frame10. */
public final class NaturalOrder {
    public static final Comparator<Path> OF_NAMES =
            Comparator.comparing(file -> String.valueOf(file.getFileName()), NaturalOrder::naturally);

    private static final Pattern PART = Pattern.compile("(\\d+)|\\D");

    private NaturalOrder() {}

    private static int naturally(String first, String second) {
        Matcher a = PART.matcher(first);
        Matcher b = PART.matcher(second);
        while (a.find() && b.find()) {
            int order = a.group(1) != null && b.group(1) != null
                    ? new BigInteger(a.group()).compareTo(new BigInteger(b.group()))
                    : a.group().compareTo(b.group());
            if (order != 0) {
                return order;
            }
        }
        return first.compareTo(second);
    }
}
