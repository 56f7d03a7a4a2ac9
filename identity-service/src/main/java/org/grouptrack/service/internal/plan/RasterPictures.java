package org.grouptrack.service.internal.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.protobuf.ByteString;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Checks PNG and JPEG pictures. The size is checked before anything is decoded, as a small file can unpack to gigabytes. */
final class RasterPictures {

    /** 200 MB in a browser, which a phone can still show. */
    private static final long MOST_PIXELS = 50_000_000;

    private static final int LONGEST_SIDE = 16_384;
    private static final int EXIF_ORIENTATION = 0x0112;

    private RasterPictures() {}

    /** Empty when the content starts as neither format does. */
    static Optional<PlanPicture> check(byte[] content) {
        String start = new String(content, 0, Math.min(content.length, 4), ISO_8859_1);
        boolean jpeg = start.startsWith("\u00FF\u00D8\u00FF");
        if (!jpeg && !start.equals("\u0089PNG")) {
            return Optional.empty();
        }
        String extension = jpeg ? "jpg" : "png";
        ImageReader reader = ImageIO.getImageReadersBySuffix(extension).next();
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(content))) {
            reader.setInput(in, true, true);
            int width = reader.getWidth(0);
            int height = reader.getHeight(0);
            if ((long) width * height > MOST_PIXELS || Math.max(width, height) > LONGEST_SIDE) {
                throw new IllegalArgumentException("the plan is too large: it has " + width + " by " + height
                        + " pixels, and the limits are " + LONGEST_SIDE + " a side and " + MOST_PIXELS / 1_000_000
                        + " million in all");
            }
            decode(reader, jpeg);
            boolean turned = jpeg && isOnItsSide(content);
            return Optional.of(new PlanPicture(
                    ByteString.copyFrom(content), extension, turned ? height : width, turned ? width : height));
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "the plan is no picture that can be shown: it is damaged or cut short", e);
        } finally {
            reader.dispose();
        }
    }

    /** Goes through all of the picture and keeps little. Of a JPEG that is cut short, the reader only warns. */
    private static void decode(ImageReader reader, boolean jpeg) throws IOException {
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        ImageReadParam sparse = reader.getDefaultReadParam();
        sparse.setSourceSubsampling(16, 16, 0, 0);
        try {
            // A raster needs no colour model, which the reader lacks for CMYK.
            if (jpeg) {
                reader.readRaster(0, sparse);
            } else {
                reader.read(0, sparse);
            }
        } catch (RuntimeException e) {
            throw new IOException(e);
        }
        if (warnings.stream().anyMatch(warning -> warning.matches("(?is).*(premature|truncated).*"))) {
            throw new IOException(warnings.toString());
        }
    }

    /** Whether the Exif orientation of a photograph makes a browser swap its sides. */
    private static boolean isOnItsSide(byte[] jpeg) {
        int exif = new String(jpeg, 0, Math.min(jpeg.length, 1 << 16), ISO_8859_1).indexOf("Exif\0\0");
        if (exif < 0) {
            return false;
        }
        try {
            ByteBuffer tiff = ByteBuffer.wrap(jpeg).position(exif + 6).slice();
            tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            int directory = tiff.getInt(4);
            for (int i = 0; i < tiff.getShort(directory); i++) {
                int entry = directory + 2 + 12 * i;
                if (tiff.getShort(entry) == EXIF_ORIENTATION) {
                    return tiff.getShort(entry + 8) >= 5;
                }
            }
            return false;
        } catch (IndexOutOfBoundsException damaged) {
            return false;
        }
    }
}
