package org.grouptrack.agent.detector;

import boofcv.struct.image.GrayU8;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Removes specks from a mask of zeros and ones, and closes its small gaps, by counting in each cell's 3 by 3 neighbourhood.
 * Eight cells are counted in one {@code long}, since BoofCV's filters cost as much as the background model itself. The
 * outermost cells stay as they are.
 */
final class MaskCleaning {
    private static final VarHandle EIGHT = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101_0101_0101_0101L;

    private MaskCleaning() {}

    /** A mask too small to have eight inner cells in a row is returned as it is. */
    static GrayU8 clean(GrayU8 mask) {
        if (mask.width < Long.BYTES + 2 || mask.height < 3) {
            return mask;
        }
        GrayU8 withoutSpecks = filter(mask, 3, 7);
        GrayU8 dilated = filter(withoutSpecks, 1, 1);
        return filter(dilated, 9, 9);
    }

    /**
     * Decides each inner cell by the ones in its neighbourhood, itself included.
     *
     * @param toStay how many a one needs to stay one
     * @param toBecome how many a zero needs to become one
     */
    private static GrayU8 filter(GrayU8 mask, int toStay, int toBecome) {
        GrayU8 result = mask.clone();
        int width = mask.width;
        for (int y = 1; y < mask.height - 1; y++) {
            for (int x = 1; x < width - 1; x += Long.BYTES) {
                int at = y * width + Math.min(x, width - 1 - Long.BYTES);
                long counts = across(mask.data, at - width) + across(mask.data, at) + across(mask.data, at + width);
                long own = (long) EIGHT.get(mask.data, at);
                EIGHT.set(result.data, at, (own & atLeast(counts, toStay)) | (~own & atLeast(counts, toBecome)));
            }
        }
        return result;
    }

    private static long across(byte[] cells, int at) {
        return (long) EIGHT.get(cells, at - 1) + (long) EIGHT.get(cells, at) + (long) EIGHT.get(cells, at + 1);
    }

    /** One in each byte that has reached a count: adding the rest of 128 then sets its top bit. */
    private static long atLeast(long counts, int least) {
        return ((counts + (128 - least) * ONES) >>> 7) & ONES;
    }
}
