package org.grouptrack.cli.grouping;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.video.Images;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.groups.heads.HeadCrop;
import org.grouptrack.groups.heads.HeadTrainer;
import org.grouptrack.groups.heads.LabelledCrop;

/**
 * A folder of head crops. Either a table with {@code image,direction} labels them, or they lie in subfolders named by
 * their direction in degrees.
 */
final class CropFolder {
    static final String LABELS = "labels.csv";

    private static final Pattern DEGREES = Pattern.compile("-?\\d{1,3}(\\.\\d+)?");

    /** Each pixel of a crop averages this many samples each way, so that a large image does not alias. */
    private static final int OVERSAMPLING = 4;

    private CropFolder() {}

    /** Reads the crops, by the given table or else by what the folder holds. */
    static List<LabelledCrop> read(Path folder, Optional<Path> table) {
        Optional<Path> labels =
                table.or(() -> Optional.of(folder.resolve(LABELS)).filter(Files::exists));
        List<LabelledCrop> crops = labels.isPresent() ? byTable(folder, labels.get()) : bySubfolder(folder);
        if (crops.size() < HeadTrainer.LEAST_CROPS) {
            throw BadInputException.in(
                    folder,
                    "training needs " + HeadTrainer.LEAST_CROPS + " labelled crops, but there are " + crops.size()
                            + "; label them in " + LABELS
                            + " (image,direction), or put them in subfolders named by degrees");
        }
        return crops;
    }

    private static List<LabelledCrop> byTable(Path folder, Path labels) {
        List<LabelledCrop> crops = new ArrayList<>();
        try (CsvTable table = CsvTable.open(labels, "image", "direction")) {
            while (table.next()) {
                double degrees = HeadLabels.direction(table);
                String name = table.text("image");
                Picture picture = picture(folder, name)
                        .orElseThrow(() -> table.error(Names.quote(name) + " is not a readable image in " + folder));
                crops.add(new LabelledCrop(crop(picture), degrees));
            }
        }
        return crops;
    }

    private static Optional<Picture> picture(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name))
                    .filter(Files::isRegularFile)
                    .flatMap(Images::colour);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static List<LabelledCrop> bySubfolder(Path folder) {
        List<LabelledCrop> crops = new ArrayList<>();
        for (Path subfolder : subfolders(folder)) {
            String name = String.valueOf(subfolder.getFileName());
            if (name.startsWith(".")) {
                continue;
            }
            if (!DEGREES.matcher(name).matches() || Math.abs(Double.parseDouble(name)) > 360) {
                throw BadInputException.in(
                        subfolder, "without " + LABELS + ", a subfolder's name must be degrees, such as 90");
            }
            for (Path file : Images.in(subfolder)) {
                Picture picture = Images.colour(file)
                        .orElseThrow(() -> BadInputException.in(file, "this is not a readable image"));
                crops.add(new LabelledCrop(crop(picture), Double.parseDouble(name)));
            }
        }
        return crops;
    }

    private static List<Path> subfolders(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(Files::isDirectory).sorted().toList();
        } catch (IOException e) {
            throw BadInputException.in(folder, "the folder cannot be read");
        }
    }

    private static HeadCrop crop(Picture picture) {
        int side = OVERSAMPLING * HeadCrop.SIDE;
        Picture fine = picture.resample(picture.bounds(), side, side);
        float[] brightness = new float[HeadCrop.SIDE * HeadCrop.SIDE];
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                brightness[y / OVERSAMPLING * HeadCrop.SIDE + x / OVERSAMPLING] += fine.luma(x, y);
            }
        }
        return HeadCrop.of(brightness);
    }
}
