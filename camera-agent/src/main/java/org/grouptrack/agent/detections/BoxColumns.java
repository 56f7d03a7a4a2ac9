package org.grouptrack.agent.detections;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.files.Numbers;
import org.grouptrack.agent.files.internal.Columns;
import org.grouptrack.agent.files.internal.Columns.Column;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Conventions.BoxForm;

/**
 * Where the parts of a detection stand in a table, by its header or else as in MOTChallenge. An absent part is at -1.
 *
 * @param box the four numbers' columns, or the one column that holds them all
 * @param kind the class's id, or its name
 * @param label the class's name, beside an id
 * @param outside CVAT's mark of a track that is out of view
 * @param isStandard whether frame and box stand as in MOTChallenge
 */
record BoxColumns(
        int frame,
        int time,
        int track,
        List<Integer> box,
        BoxForm form,
        int score,
        int kind,
        int label,
        int outside,
        boolean isStandard) {

    private static final List<String> STANDARD = List.of("frame", "track", "left", "top", "width", "height", "score");
    private static final List<String> CORNERS = List.of("left", "top", "right", "bottom");
    private static final List<String> CORNER_AND_SIZE = List.of("left", "top", "width", "height");
    private static final List<String> CENTRE_AND_SIZE = List.of("cx", "cy", "width", "height");
    private static final List<Integer> STANDARD_BOX = List.of(2, 3, 4, 5);
    static final int STANDARD_CLASS = 7;
    private static final int STANDARD_WIDTH_WITH_CLASS = 9;

    static final Columns NAMES = new Columns("frame,id,left,top,width,height[,score]", BoxColumns::missing)
            .with("frame", "framecount imageid")
            .with("time", "")
            .with("track", "")
            .with("left", ofBox("left xmin minx xtl topleftx x0 x1 x"))
            .with("top", ofBox("top ymin miny ytl toplefty y0 y1 y"))
            .with("right", ofBox("right xmax maxx xbr bottomrightx x2 x1"))
            .with("bottom", ofBox("bottom ymax maxy ybr bottomrighty y2 y1"))
            .with("cx", ofBox("cx xc xcenter xcentre centerx centrex"))
            .with("cy", ofBox("cy yc ycenter ycentre centery centrey"))
            .with("width", ofBox("width w"))
            .with("height", ofBox("height h"))
            .with("box", "xyxy bbox ltwh tlwh")
            .with("score", "conf confidence detscore detconf prob probability notignored")
            .with("class", "classid cls categoryid labelid category")
            .with("label", "classname name categoryname labelname")
            .with("outside", "")
            .withOnly("camera", "cameraid cameraname cam camid");

    private static String ofBox(String names) {
        return Stream.of("bb", "bbox", "box", "")
                .flatMap(prefix -> Stream.of(names.split(" ")).map(prefix::concat))
                .collect(Collectors.joining(" "));
    }

    private static List<String> missing(Collection<String> present) {
        List<String> missing = new ArrayList<>();
        if (!present.contains("frame") && !present.contains("time")) {
            missing.add("frame");
        }
        if (!present.contains("box") && !present.containsAll(CORNERS) && !present.containsAll(CENTRE_AND_SIZE)) {
            CORNER_AND_SIZE.stream().filter(name -> !present.contains(name)).forEach(missing::add);
        }
        return missing;
    }

    /** The columns of a table that stands on its first row. */
    static BoxColumns of(Path file, CsvTable table) {
        List<String> names =
                new ArrayList<>(table.header().stream().map(Column::name).toList());
        boolean inPlace = IntStream.range(0, names.size())
                .allMatch(i ->
                        standsInPlace(names.get(i), i, table.header().get(i).key()));
        if (inPlace) {
            // Names that are unknown, or absent, are those of the standard.
            for (int i = STANDARD.size(); i < names.size(); i++) {
                if (CORNERS.contains(names.get(i))) {
                    names.set(i, "");
                }
            }
            for (int i = 0; i < Math.min(STANDARD.size(), Math.max(6, table.width())); i++) {
                boolean vacant = !names.contains(STANDARD.get(i)) && (i < 6 || !isText(table.field(i)));
                if (i == names.size()) {
                    names.add(vacant ? STANDARD.get(i) : "");
                } else if (vacant && !NAMES.isKnown(names.get(i))) {
                    names.set(i, STANDARD.get(i));
                }
            }
        }
        List<String> missing = missing(names);
        if (!missing.isEmpty()) {
            throw BadInputException.at(
                    file,
                    Math.max(1, table.lineNumber() - 1),
                    "the header needs a frame or a time, and a box as left,top,width,height or x1,y1,x2,y2 or cx,cy,w,h,"
                            + " but lacks " + String.join(",", missing));
        }
        BoxForm form = form(names, table.header());
        List<String> parts = form == BoxForm.XYXY ? CORNERS : form == BoxForm.LTWH ? CORNER_AND_SIZE : CENTRE_AND_SIZE;
        List<Integer> box =
                names.containsAll(parts) ? parts.stream().map(names::indexOf).toList() : List.of(names.indexOf("box"));
        boolean standard = form == BoxForm.LTWH && box.equals(STANDARD_BOX) && names.indexOf("frame") == 0;
        int kind = names.indexOf("class");
        if (kind < 0 && standard && table.width() == STANDARD_WIDTH_WITH_CLASS && !table.has("label")) {
            kind = STANDARD_CLASS;
        }
        return new BoxColumns(
                names.indexOf("frame"),
                names.indexOf("time"),
                names.indexOf("track"),
                box,
                form,
                names.indexOf("score"),
                kind,
                names.indexOf("label"),
                names.indexOf("outside"),
                standard);
    }

    private static boolean isText(String field) {
        return !Numbers.isAbsent(field) && Character.isLetter(field.charAt(0));
    }

    /** The standard's last columns are a place on the ground, which is often headed x and y. */
    private static boolean standsInPlace(String name, int index, String key) {
        return switch (name) {
            case "left", "cx" -> index == 2 || (index > 6 && key.equals("x"));
            case "top", "cy" -> index == 3 || (index > 6 && key.equals("y"));
            case "width", "right" -> index == 4;
            case "height", "bottom" -> index == 5;
            default -> !name.equals("box");
        };
    }

    /** Beside two corners, a width and a height may be the image's; beside a centre, x and y may be on the ground. */
    private static BoxForm form(List<String> names, List<Column> header) {
        if (names.containsAll(CORNERS)) {
            return BoxForm.XYXY;
        }
        boolean bareX = header.stream()
                .anyMatch(column -> column.key().equals("x") && column.name().equals("left"));
        if (names.containsAll(CENTRE_AND_SIZE) && (bareX || !names.containsAll(CORNER_AND_SIZE))) {
            return BoxForm.CXCYWH;
        }
        boolean corners = !names.containsAll(CORNER_AND_SIZE)
                && Set.of("box", "xyxy")
                        .contains(header.get(names.indexOf("box")).key());
        return corners ? BoxForm.XYXY : BoxForm.LTWH;
    }
}
